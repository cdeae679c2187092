package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One log gives one result, however it is stored, split, buffered or staged. */
class SameResultIT {
  private static final List<String> ROWS = Logs.rows(3, 40);
  private static Map<String, Map<String, String>> expected;

  @TempDir Path folder;

  @BeforeAll
  static void runPlainly(@TempDir Path plain) throws IOException {
    Shop shop = Shop.quick(plain);
    shop.portrait("run", "--behavior", shop.write("log.csv", Logs.random(3, 40))).ok();
    expected = shop.tags();
    assertThat(expected).hasSize(40);
  }

  @Test
  void shuffledOverManySplitsAndReducersWithATinyBuffer() throws IOException {
    List<String> rows = new ArrayList<>(ROWS);
    Collections.shuffle(rows, new Random(1));
    Shop shop =
        Shop.quick(folder)
            .set("mapreduce.input.fileinputformat.split.maxsize", 4000)
            .set("portrait.reducers", 3)
            .set("portrait.dedup.buffer", "1k");
    JsonNode report =
        shop.portrait(
                "run",
                "--json",
                "--behavior",
                shop.write("log.csv", Logs.HEADER + String.join("\n", rows)))
            .json();

    assertThat(report.at("/inputs/behavior/accepted").asInt()).isEqualTo(Set.copyOf(ROWS).size());
    assertThat(shop.tags()).isEqualTo(expected);
  }

  @Test
  void asFoldersAndGlobsOfFilesInDifferentForms() throws IOException {
    Shop shop = Shop.quick(folder.resolve("a [shop], 店"));
    shop.write("日志 [1]/part-0", Logs.HEADER + String.join("\r\n", ROWS.subList(0, 300)));
    shop.write("日志 [1]/part-1", Logs.HEADER);
    shop.write("日志 [1]/_SUCCESS", "not a log");
    Path first = shop.write("日志 [1]/.hidden/x", "not a log").getParent().getParent();
    Path more = Files.createDirectories(folder.resolve("more"));
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(more.resolve("12:00.tsv.gz"))), UTF_8)) {
      out.write("brand\tevent_type\tuserId\tcategory_id\tevent_time\n");
      for (String row : ROWS.subList(300, 600)) {
        String[] f = row.split(",");
        out.write(
            String.join(
                    "\t",
                    f[4],
                    f[2],
                    f[0],
                    f[3],
                    Instant.ofEpochSecond(Long.parseLong(f[1])).toString())
                + "\n");
      }
    }
    Path last =
        Files.writeString(
            folder.resolve("last.csv"),
            Logs.HEADER + String.join("\n", ROWS.subList(600, ROWS.size())));
    JsonNode report =
        shop.portrait("run", "--json", "--behavior", first, more + "/*.{gz,bz2}," + last, last)
            .json();

    assertThat(report.at("/inputs/behavior/read").asInt()).isEqualTo(ROWS.size());
    assertThat(shop.tags()).isEqualTo(expected);
  }

  @Test
  void withLineBreaksInQuotesAcrossSplits() throws IOException {
    Shop shop = Shop.quick(folder).set("mapreduce.input.fileinputformat.split.maxsize", 7001);
    String remark =
        ",\"" + "a long remark\n".repeat(2) + "u0," + Logs.START + ",buy,fake,fake,x\n\"\n";
    Path log =
        shop.write(
            "log.csv", Logs.HEADER.replace("\n", ",remark\n") + String.join(remark, ROWS) + remark);
    JsonNode report = shop.portrait("run", "--json", "--behavior", log).json();

    assertThat(report.at("/inputs/behavior/read").asInt()).isEqualTo(ROWS.size());
    assertThat(shop.tags()).isEqualTo(expected);
  }

  @Test
  void stageByStage() throws IOException {
    Shop shop = Shop.quick(folder);
    Path distinct = folder.resolve("distinct.csv");
    shop.portrait(
            "dedup", "--behavior", shop.write("log.csv", Logs.random(3, 40)), "--out", distinct)
        .ok();
    assertThat(Files.readAllLines(distinct)).hasSize(1 + Set.copyOf(ROWS).size());
    assertThat(shop.portrait("train").failure(2)).contains("run `portrait score` first");
    shop.portrait("score").ok();
    assertThat(shop.portrait("publish").failure(2)).contains("portrait recommend");
    CompletableFuture<Outcome> brand =
        CompletableFuture.supplyAsync(() -> shop.portrait("train", "brand"));
    shop.portrait("train", "cate").ok();
    brand.join().ok();
    shop.portrait("recommend").ok();
    shop.portrait("tag").ok();
    JsonNode report = shop.portrait("publish", "--json").json();

    assertThat(report.at("/inputs/behavior/duplicates").asInt())
        .isEqualTo(ROWS.size() - Set.copyOf(ROWS).size());
    assertThat(shop.tags()).isEqualTo(expected);
  }

  @Test
  void butNotWithAnotherSeedOrWithoutDedup() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.cate.als.seed", 7);
    Path log = shop.write("log.csv", Logs.random(3, 40));
    shop.portrait("run", "--behavior", log).ok();
    Map<String, String> tags = shop.tags().get("u0");
    assertThat(tags.get("cate_top_scores")).isNotEqualTo(expected.get("u0").get("cate_top_scores"));
    assertThat(tags.get("brand_top_scores")).isEqualTo(expected.get("u0").get("brand_top_scores"));

    assertThat(shop.set("portrait.dedup", false).portrait("score", "--behavior", log).ok().out())
        .contains(ROWS.size() + " accepted + 0 duplicates");
  }
}
