package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.TableKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadInputIT {
  @TempDir Path folder;

  @Test
  void aMissingEmptyOrHeaderOnlyFileIsOneLine() throws IOException {
    Shop shop = Shop.quick(folder);
    for (Path file :
        List.of(
            folder.resolve("absent.csv"),
            shop.write("empty.csv", ""),
            shop.write("header.csv", Logs.HEADER),
            Files.createDirectory(folder.resolve("bare")))) {
      Outcome outcome = shop.portrait("run", "--behavior", file);
      assertThat(outcome.failure(2)).contains(file.toString());
      assertThat(outcome.err()).hasLineCount(1);
      assertThat(outcome.out()).isEmpty();
    }
    assertThat(shop.home()).doesNotExist();
    assertThat(shop.portrait("run", "--behavior", "absent.csv", "--stacktrace").err())
        .contains("\tat ");
  }

  @Test
  void tooManyBadRowsStopTheRunAndAreKeptWithTheirLines() throws IOException {
    List<String> rows = new ArrayList<>(Logs.rows(4, 30));
    List<Integer> badLines = List.of(3, 100, 200, 300, 400, 401, 402, 500);
    badLines.forEach(line -> rows.set(line - 2, "u1,yesterday,pv,c1,b1"));
    Shop shop = Shop.quick(folder).set("mapreduce.input.fileinputformat.split.maxsize", 3000);
    Path log = shop.write("log.csv", Logs.HEADER + String.join("\n", rows) + "\n");

    assertThat(shop.portrait("run", "--behavior", log).failure(2))
        .contains("8 of " + rows.size(), log + ":3: ", "yesterday", "portrait.rejects.max-percent");
    assertThat(shop.schema().exists(TableKind.PROFILE)).isFalse();
    assertThat(shop.portrait("runs").ok().out()).contains("failed");
    List<Integer> kept = new ArrayList<>();
    for (String line : Files.readAllLines(shop.lastRun().resolve("rejected/behavior.jsonl"))) {
      kept.add(new ObjectMapper().readTree(line).get("line").asInt());
    }
    assertThat(kept).isEqualTo(badLines);

    JsonNode counts =
        shop.set("portrait.rejects.max-percent", 5)
            .portrait("run", "--behavior", log, "--json")
            .json()
            .at("/inputs/behavior");
    assertThat(counts.get("rejected").asInt()).isEqualTo(8);
    assertThat(counts.get("accepted").asInt() + counts.get("duplicates").asInt() + 8)
        .isEqualTo(counts.get("read").asInt())
        .isEqualTo(rows.size());
  }

  @Test
  void aCutOffLastLineNeverStopsARun() throws IOException {
    Shop shop = Shop.quick(folder);
    String good = Logs.of("1,pv,a,x", "2,pv,b,y", "3,pv,b,y");
    assertThat(
            shop.portrait("score", "--behavior", shop.write("cut.csv", good + "3,15609"))
                .ok()
                .out())
        .contains("3 accepted + 0 duplicates + 1 rejected");
    assertThat(
            shop.portrait("score", "--behavior", shop.write("bad.csv", good + "3,15609\n"))
                .failure(2))
        .contains("1 of 4");
  }

  @Test
  void anArchiveThatIsCutOffFarFromItsStartIsNamed() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new java.util.zip.GZIPOutputStream(bytes)) {
      out.write(Logs.random(5, 10_000).getBytes(UTF_8));
    }
    Path log =
        Files.write(
            folder.resolve("log.gz"), Arrays.copyOf(bytes.toByteArray(), bytes.size() - 1000));
    assertThat(Shop.quick(folder).portrait("run", "--behavior", log).failure(2))
        .contains(log.toString())
        .hasLineCount(1);
  }

  @Test
  void theWindowReportsWhatItLeavesOut() throws IOException {
    Shop shop =
        Shop.quick(folder)
            .set("portrait.time.zone", "Asia/Shanghai")
            .set("portrait.window.days", 2);
    Path log =
        shop.write(
            "log.csv",
            """
            user,time,btag,cate
            1,2019-06-18 23:59:59,pv,early
            1,2019-06-19 00:00:00,pv,first
            1,2019-06-20 23:59:59,pv,last
            1,2019-06-21 00:00:00,pv,late
            1,2031-01-01 00:00:01,pv,wild
            """);
    assertThat(shop.portrait("score", "--behavior", log, "--as-of", "2019-06-20").ok().out())
        .contains("5 accepted", "3 outside the window");
    assertThat(shop.portrait("export", "--scores", "cate").ok().out())
        .isEqualTo("user,id,pv,fav,cart,buy,score\n1,first,1,0,0,0,0.2\n1,last,1,0,0,0,0.2\n");

    assertThat(shop.portrait("score", "--behavior", log).ok().err())
        .contains("the log's last day, 2019-06-21");
    assertThat(shop.portrait("export", "--scores", "cate").ok().out())
        .contains("last", "late")
        .hasLineCount(3);
    assertThat(shop.portrait("score", "--behavior", log, "--as-of", "2020-01-01").failure(2))
        .contains("no event is left", "--as-of");
  }

  @Test
  void aModelThatCannotFitIsRefusedWithTheHeapItNeeds() throws IOException {
    Shop shop = new Shop(folder).set("portrait.als.rank", 1024).set("portrait.models", "cate");
    String[] rows =
        IntStream.range(0, 200_000)
            .mapToObj(n -> "u" + n + ",pv,c" + n + ",b")
            .toArray(String[]::new);
    assertThat(shop.portrait("run", "--behavior", shop.write("log.csv", Logs.of(rows))).failure(1))
        .containsPattern("needs a heap of \\d{4} MB")
        .contains("PORTRAIT_OPTS=-Xmx");
  }
}
