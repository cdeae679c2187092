package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.SharedHBase;
import dev.portrait.cli.harness.Shop;
import dev.portrait.cli.harness.WriteGate;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.PublishLock;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Admin;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.client.TableDescriptor;
import org.apache.hadoop.hbase.client.TableDescriptorBuilder;
import org.apache.hadoop.hbase.util.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishIT {
  @TempDir Path folder;

  private static String run(Shop shop, long seed, int users, Object... more) throws IOException {
    Path log = shop.write("log" + seed + ".csv", Logs.random(seed, users));
    return shop.portrait(
            Stream.concat(Stream.of("run", "--json", "--behavior", log), Stream.of(more)).toArray())
        .json()
        .get("id")
        .asText();
  }

  private static void put(Shop shop, String user, String family, String qualifier, String value)
      throws IOException {
    try (Table table = shop.schema().open(TableKind.PROFILE)) {
      table.put(
          new Put(Bytes.toBytes(user))
              .addColumn(Bytes.toBytes(family), Bytes.toBytes(qualifier), Bytes.toBytes(value)));
    }
  }

  @Test
  void replacesItsOwnColumnsAndNoOthers() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.hbase.rows-per-region", 8);
    run(shop, 1, 30);
    assertThat(shop.schema().regionStarts(TableKind.PROFILE).stream().map(Bytes::toString))
        .containsExactly("", "u15", "u22", "u29");
    put(shop, "u29", "tag", "vip", "yes");
    put(shop, "u29", "live", "cate_top", "c1");
    Map<String, Map<String, String>> before = shop.tags();

    String withoutBrands = Logs.random(2, 28).replaceAll("(?m),[^,]*$", "");
    shop.portrait("run", "--behavior", shop.write("cates.csv", withoutBrands)).ok();

    Map<String, Map<String, String>> after = shop.tags();
    assertThat(after.get("u29"))
        .containsKeys("vip", "brand_top", "brand_fav")
        .doesNotContainKeys("cate_top", "cate_top_scores", "cate_fav");
    assertThat(after.get("u0").get("brand_top_scores"))
        .isEqualTo(before.get("u0").get("brand_top_scores"));
    assertThat(after.get("u0").get("cate_fav_scores"))
        .isNotEqualTo(before.get("u0").get("cate_fav_scores"));
    assertThat(shop.portrait("get", "u29", "--json").ok().out())
        .startsWith("{\"id\":\"u29\",\"tag\":{")
        .endsWith("\"live\":{\"cate_top\":\"c1\"}}\n");
    assertThat(shop.portrait("get", "nobody").failure(1)).contains("nobody has no profile");
  }

  @Test
  void stopsBeforeMostUsersLoseTheirTagsUnlessForced() throws IOException {
    Shop shop = Shop.quick(folder);
    run(shop, 1, 20);
    Map<String, Map<String, String>> before = shop.tags();
    Path partial = shop.write("partial.csv", Logs.random(2, 9));

    assertThat(shop.portrait("run", "--behavior", partial).failure(1))
        .contains("11 of 20 users", "--force");
    assertThat(shop.tags()).isEqualTo(before);

    assertThat(shop.portrait("run", "--behavior", partial, "--force").ok().err())
        .doesNotContainPattern("score +started");
    assertThat(shop.tags()).hasSize(9);
  }

  @Test
  void verifiesRollsBackAndPrunes() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.runs.keep", 2);
    String first = run(shop, 1, 20);
    assertThat(shop.portrait("rollback").failure(1)).contains("no run");
    String second = run(shop, 2, 18);
    Map<String, Map<String, String>> good = shop.tags();
    String third = run(shop, 3, 22);
    assertThat(shop.portrait("runs").ok().out().lines().map(line -> line.split(" ")[0]))
        .containsExactly("RUN", second, third)
        .doesNotContain(first);
    assertThat(shop.portrait("verify").ok().out()).contains(third, "all 22 rows of profile");
    assertThat(shop.portrait("verify", second).out()).contains("has another value");

    shop.portrait("rollback").ok();
    assertThat(shop.tags()).isEqualTo(good);
    shop.portrait("verify").ok();

    put(shop, "intruder", "tag", "cate_top", "c1");
    Outcome tampered = shop.portrait("verify");
    assertThat(tampered.failure(1)).contains("1 cells differ");
    assertThat(tampered.out())
        .isEqualTo("profile intruder tag:cate_top: in HBase but not in the run\n");
  }

  @Test
  void aPublishedRunStaysAsItIs() throws IOException {
    Shop shop = Shop.quick(folder);
    run(shop, 1, 20, "--run", "night-1");
    Map<String, Map<String, String>> first = shop.tags();
    run(shop.set("portrait.top.n", "auto"), 1, 20, "--run", "night-2");

    shop.set("portrait.top.n", 2);
    assertThat(shop.portrait("recommend", "--run", "night-1").failure(2))
        .contains("kept for rollback");
    assertThat(shop.portrait("recommend").ok().err()).contains("going on in a copy");
    shop.portrait("publish").ok();
    assertThat(ListCell.split(shop.tags().get("u0").get("cate_top"))).hasSize(2);
    shop.portrait("rollback", "night-1").ok();
    assertThat(shop.tags()).isEqualTo(first);
  }

  @Test
  void aForgottenUserStaysForgotten() throws IOException {
    Shop shop = Shop.quick(folder);
    run(shop, 1, 20);
    run(shop, 2, 20);
    put(shop, "u3", "live", "cate_top", "c1");

    shop.portrait("forget", "u3").ok();
    shop.portrait("get", "u3").failure(1);
    shop.portrait("verify").ok();
    assertThat(shop.portrait("export", "--scores", "cate").ok().out())
        .contains("\nu4,")
        .doesNotContain("\nu3,");
    shop.portrait("rollback").ok();
    assertThat(shop.tags()).hasSize(19).doesNotContainKey("u3");
    run(shop, 3, 20);
    assertThat(shop.tags()).hasSize(19).doesNotContainKey("u3");
    assertThat(Files.readAllLines(shop.lastRun().resolve("train-cate/users.ids")))
        .hasSize(19)
        .doesNotContain("u3");
  }

  @Test
  void aSecondPublisherWaitsForTheFirst() throws Exception {
    Shop shop = Shop.quick(folder.resolve("a"));
    Shop other = Shop.quick(folder.resolve("b")).set("portrait.hbase.namespace", shop.namespace());
    Path log = shop.write("log.csv", Logs.random(1, 10));
    for (Object[] stage :
        List.of(
            new Object[] {"score", "--behavior", other.write("log.csv", Logs.random(2, 12))},
            new Object[] {"train"},
            new Object[] {"recommend"})) {
      other.portrait(stage).ok();
    }
    WriteGate.Hold hold = WriteGate.hold(shop, WriteGate.Point.BEFORE_PROFILE_LOAD, 0);
    CompletableFuture<Outcome> first =
        CompletableFuture.supplyAsync(
            () -> shop.portrait("run", "--behavior", log, "--run", "first"));
    hold.awaitReached();
    try (Launched second = Launched.portrait(folder, other.arguments("publish").toArray())) {
      second.await("waiting for run first to finish publishing");
      hold.release(true);
      first.join().ok();
      second.finish().ok();
    }
    assertThat(other.portrait("verify").ok().out()).contains("all 12 rows of profile");
  }

  @Test
  void theLockOfASilentHolderIsTakenOver() throws IOException {
    Schema schema = new Shop(folder).schema();
    PublishLock stalled = PublishLock.acquire(schema, "stalled", Duration.ofHours(1), holder -> {});
    List<String> awaited = new ArrayList<>();
    try (PublishLock next =
        PublishLock.acquire(schema, "next", Duration.ofMillis(400), awaited::add)) {
      assertThat(awaited).containsExactly("stalled");
      assertThat(next.timestamp()).isGreaterThan(stalled.timestamp());
      assertThatThrownBy(stalled::confirm).hasMessageContaining("took over");
      stalled.close();
      next.confirm();
    }
  }

  @Test
  void aNewerSchemaOrRunFolderIsRefused() throws IOException {
    Shop shop = Shop.quick(folder);
    run(shop, 1, 5);
    assertThat(shop.portrait("schema").ok().out()).contains("Schema version 1", "tag:cate_top");
    try (Admin admin = SharedHBase.connection().getAdmin()) {
      TableDescriptor table = shop.schema().describe(TableKind.PROFILE).orElseThrow();
      admin.modifyTable(
          TableDescriptorBuilder.newBuilder(table)
              .setValue("portrait.schema.version", "99")
              .build());
    }
    assertThat(shop.portrait("get", "u0").failure(1)).contains("schema version 99", "upgrade");

    Path report = shop.lastRun().resolve("run.json");
    Files.writeString(
        report, Files.readString(report).replace("\"format\" : 3", "\"format\" : 99"));
    assertThat(shop.portrait("runs").failure(1)).contains("format 99", "upgrade");
  }
}
