package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Postgres;
import dev.portrait.cli.harness.Shop;
import dev.portrait.cli.serve.HomeRuns;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Waiting;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Night after night, beside a run on all the files. */
class UpdateIT {
  @TempDir Path folder;

  private Shop shop;
  private DailyExports exports;

  @BeforeEach
  void openTheShop() {
    shop = Shop.quick(folder);
    exports = new DailyExports(shop, Long.getLong("seed", 1));
  }

  private JsonNode update(Object... more) {
    return shop.portrait(Stream.concat(Stream.of("update", "--json"), Stream.of(more)).toArray())
        .json();
  }

  /** Only a log, and no ranker: for tests of what is kept. */
  private void addLog(int days) throws IOException {
    shop.set("portrait.ranker", "off").set("portrait.models", "cate");
    for (int day = 0; day < days; day++) {
      shop.write("behavior/" + day + ".csv", DailyExports.LOG + exports.events(day, 150));
    }
    exports.add("behavior");
  }

  private static long rows(JsonNode report, String input) {
    return report.at("/inputs/" + input + "/read").asLong();
  }

  private String keptText() throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(shop.home().resolve("kept"))) {
      for (Path part :
          files.filter(file -> file.getFileName().toString().startsWith("part-")).toList()) {
        try (SequenceFile.Reader reader =
            new Folders(new Configuration())
                .readSequence(new org.apache.hadoop.fs.Path(part.toUri()))) {
          for (Packed block = new Packed(); reader.next(new Text(), block); ) {
            text.append(new String(block.bytes(), 0, block.limit(), UTF_8));
          }
        }
      }
    }
    return text.toString();
  }

  @Test
  void aColdUpdateGivesTheExportOfARunAfterAnyMishap() throws Exception {
    for (int day = 0; day < 3; day++) {
      exports.export(day);
    }
    shop.write(
        "behavior/secret.csv",
        DailyExports.LOG + "erased-user,2024-03-02T10:00:00Z,buy,c1,b1,p1\nu1,0,pv,c2,b1,p2\n");
    exports.add("behavior", "orders", "ratings", "visits");
    shop.set("portrait.score.half-life-days", 4).set("portrait.reducers", 3);
    update();
    assertThat(keptText()).contains("erased-user");

    shop.schema().create(TableKind.SHOP, List.of());
    Random random = exports.random();
    List<Callable<?>> mishaps =
        new ArrayList<>(
            List.of(
                () ->
                    shop.write(
                        "behavior/late.csv",
                        DailyExports.LOG + exports.events(random.nextInt(3), 40)),
                () ->
                    Files.copy(exports.path("behavior/1.csv"), exports.path("behavior/again.csv")),
                () -> Files.copy(exports.path("orders/2.csv"), exports.path("orders/again.csv")),
                () -> shop.write("behavior/2.csv", DailyExports.LOG + exports.events(2, 90)),
                () -> shop.write("orders/0.csv", DailyExports.ORDERS + exports.orders(0, 7)),
                () ->
                    shop.write(
                        "orders/changes.csv",
                        Files.readString(exports.path("orders/1.csv"))
                            .replaceAll("(o1-[0-3],.*),paid,", "$1,cancelled,")
                            .replaceAll("(o1-[4-6],.*),paid,", "$1,shipped,3")),
                () ->
                    shop.write(
                        "orders/long.csv",
                        DailyExports.ORDERS
                            + "x,u3,2024-03-02T10:00:00Z,p1,商品 1,1,6.50,paid,,"
                            + "n".repeat(20_000)
                            + "\n"),
                () ->
                    new Aliases(shop.schema())
                        .linkAll(Map.of("u7", "u8", "u9", "u8", "u10", "newcomer")),
                () -> shop.portrait("forget", "erased-user").ok(),
                () -> shop.set("portrait.behavior.btags", "fav=cart")));
    Collections.shuffle(mishaps, random);
    for (int night = 0; night < 2; night++) {
      exports.export(3 + night);
      for (Callable<?> mishap : mishaps.subList(5 * night, 5 * night + 5)) {
        mishap.call();
      }
      shop.set("portrait.reducers", 2 + 2 * night);
      if (night == 0) {
        update();
      }
    }
    try (Launched killed = Launched.portrait(folder, shop.arguments("update").toArray())) {
      killed.await("keep-\\w+ +started");
      Waiting.pause(Duration.ofMillis(random.nextInt(1500)));
    }
    shop.set("portrait.window.days", 4);
    JsonNode updated = update("--cold");
    String export = shop.portrait("export").ok().out();
    JsonNode run = shop.portrait("run", "--json").json();

    assertThat(export)
        .contains("purchase_next", "newcomer")
        .isEqualTo(shop.portrait("export").ok().out());
    assertThat(updated.get("inputs").get("orders")).isEqualTo(run.get("inputs").get("orders"));
    assertThat(updated.at("/inputs/behavior/duplicates"))
        .isEqualTo(run.at("/inputs/behavior/duplicates"));
    assertThat(updated.at("/inputs/behavior/outsideWindow").asLong()).isPositive();
    assertThat(updated.get("days")).hasSize(4).isEqualTo(run.get("days"));
    assertThat(keptText()).doesNotContain("erased-user");
  }

  @Test
  void onlyNewFilesAreReadAndDeletedOnesStay() throws IOException {
    addLog(3);
    update();
    Files.delete(exports.path("behavior/0.csv"));
    shop.write("behavior/latest.csv", DailyExports.LOG + exports.events(3, 100));
    JsonNode second = update();
    assertThat(second.at("/stages/keep-behavior/counts/rows").asLong()).isEqualTo(100);
    assertThat(rows(second, "behavior")).isEqualTo(550);

    shop.write("behavior/latest.csv", DailyExports.LOG + exports.events(4, 80));
    JsonNode overwritten = update();
    assertThat(rows(overwritten, "behavior")).isEqualTo(630);
    assertThat(overwritten.get("notes").toString()).contains("its earlier rows stay");

    FileUtil.fullyDelete(exports.path("behavior").toFile());
    JsonNode nothing = update("--drop", exports.path("behavior/0.csv"));
    assertThat(rows(nothing, "behavior")).isEqualTo(480);
    assertThat(nothing.get("notes").toString()).contains("has nothing new");
    assertThat(shop.portrait("update", "--drop", "other.csv").failure(2))
        .contains("no rows are kept of");
  }

  @Test
  void daysOutsideTheWindowGoAndComeBackFromTheirFiles() throws IOException {
    addLog(6);
    update();
    shop.set("portrait.window.days", 2);
    assertThat(rows(update(), "behavior")).as("after one try of a window").isEqualTo(900);
    assertThat(rows(update(), "behavior")).isEqualTo(300);
    int before = keptText().length();
    assertThat(update().at("/stages/keep-behavior/counts/files").asLong()).isZero();
    assertThat(keptText().length()).isLessThan(before / 2);

    shop.set("portrait.window.days", 0);
    assertThat(rows(update(), "behavior")).isEqualTo(900);
  }

  @Test
  void aBrokenDayIsHeldBack() throws IOException {
    addLog(22);
    String good = update().get("id").asText();
    shop.write("behavior/22.csv", DailyExports.LOG + exports.events(22, 9));

    assertThat(shop.portrait("update").failure(1))
        .contains(
            "--behavior looks broken on Saturday 2024-03-23",
            "distinct rows where about 14",
            "Nothing was published");
    assertThat(shop.portrait("runs", "--json").json().findValuesAsText("state"))
        .containsExactly("published", "failed");
    assertThat(
            new HomeRuns(
                    new Home(
                        new Folders(new Configuration()),
                        new org.apache.hadoop.fs.Path(shop.home().toUri())))
                .metrics())
        .contains(
            "portrait_last_run_state{state=\"failed\"} 1",
            "portrait_source_newest_day_seconds{input=\"behavior\"} 1.711152E9");
    assertThat(update("--force").get("id").asText()).isNotEqualTo(good);
    assertThat(shop.portrait("run").ok().err()).contains("looks broken on Saturday 2024-03-23");
    assertThat(shop.portrait("update", "--as-of=2024-03-24").failure(1))
        .contains("2024-03-24: 0 distinct rows")
        .doesNotContain("03-23");
  }

  @Test
  void aDatabaseIsReadFromTheOverlapOn() throws Exception {
    try (Postgres database = new Postgres()) {
      database.execute(
          "CREATE TABLE orders AS SELECT n AS order_id, n % 7 AS customer_id, timestamp '2024-01-01 12:00' + n * interval '1 day' AS \"Created At\","
              + " 10 AS amount, 'paid' AS status FROM generate_series(0, 29) n");
      shop.set("portrait.orders.query", "SELECT * FROM orders;")
          .set("portrait.orders.password-file", database.passwordFile())
          .set("portrait.update.overlap-days", 5);
      shop.portrait("add", "--orders", database.url()).ok();
      update();
      database.execute(
          "UPDATE orders SET status = 'cancelled' WHERE order_id IN (3, 27); DELETE FROM orders WHERE order_id = 26;"
              + " INSERT INTO orders VALUES (30, 1, '2024-01-31 09:00', 500, 'paid')");

      JsonNode night = update();
      assertThat(night.at("/stages/keep-orders/counts/rows").asLong()).isEqualTo(7);
      assertThat(night.at("/stages/tag-orders/counts/totals.revenueCents").asLong())
          .isEqualTo(78_000);
      assertThat(update("--cold").at("/stages/tag-orders/counts/totals.revenueCents").asLong())
          .isEqualTo(77_000);
    }
  }

  @Test
  void aWarmNightTakesOverWhatWasLearnt() throws IOException {
    shop = new Shop(folder).set("portrait.als.rank", 8).set("portrait.models", "cate");
    shop.write("behavior/all.csv", Logs.random(1, 1500));
    exports.add("behavior");
    JsonNode cold = update();
    shop.write("behavior/more.csv", Logs.random(2, 40));
    JsonNode warm = update();

    assertThat(warm.at("/stages/train-cate/counts/iterations").asInt())
        .isLessThan(cold.at("/stages/train-cate/counts/iterations").asInt());
    assertThat(warm.at("/stages/fit-cate/counts/fitted").asInt(-1)).isZero();
    assertThat(warm.at("/quality/cate")).isEqualTo(cold.at("/quality/cate"));
    shop.write("behavior/many.csv", Logs.random(3, 3000));
    assertThat(update().at("/stages/fit-cate/counts/fitted").asInt())
        .as("once the data has moved")
        .isOne();
  }

  @Test
  void whatCannotBeUpdatedIsNamed() throws IOException {
    assertThat(shop.portrait("update").failure(2)).contains("no source is saved");
    addLog(1);
    update();
    shop.write(
        "behavior/bad.csv",
        DailyExports.LOG + exports.events(1, 20) + "u1,soon,pv,c1,b1,p1\n".repeat(2));
    assertThat(shop.portrait("update").err()).contains("2 of 22 behavior rows were rejected");

    Path manifest = shop.home().resolve("kept/behavior/manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("\"format\" : 1", "\"format\" : 2"));
    assertThat(shop.portrait("update").failure(1)).contains("has format 2", "upgrade Portrait");
  }
}
