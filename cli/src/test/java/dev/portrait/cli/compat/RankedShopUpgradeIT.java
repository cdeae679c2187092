package dev.portrait.cli.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.tags.audience.Holdout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.io.compress.Compression;
import org.apache.hadoop.hbase.util.Bytes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What releases store from 0.2.0 on, in a shop that is large enough for it: fitted rankers,
 * timelines, neighbours, predictions, aliases, saved audiences, backups and compressed tables.
 */
@Tag("slow")
class RankedShopUpgradeIT {
  private static final int USERS = 400;
  private static final long DAY = 86_400;

  /** The lists with a filter are computed on request from the ranker's cells. */
  private static final List<String> ROUTES =
      List.of(
          "users/u1/summary",
          "users/cookie7/summary",
          "users/cookie7/recommendations/categories",
          "users/u2/recommendations/categories",
          "users/u2/recommendations/brands?category=c41",
          "users/u2/recommendations/categories?seen=exclude",
          "products/p0/similar/bought_together",
          "rankings/best-sellers",
          "rankings/trending",
          "audiences/saved",
          "audiences/users?where=control:likely&limit=100",
          "audiences/count?where=audience:both",
          "audiences/insight?where=audience:likely",
          "runs/ranked");

  private static final List<String> COMMANDS =
      List.of("export", "export --table item", "audiences --json");

  @TempDir Path folder;
  private Path home;
  private SampleInputs inputs;
  private Path backup;

  @ParameterizedTest
  @MethodSource("dev.portrait.cli.compat.Release#sinceSecond")
  void todaysProgramTakesOverTheRankedShopOf(Release release) throws Exception {
    home = folder.resolve("home");
    backup = folder.resolve("shop.backup");
    inputs = new SampleInputs(folder);
    Answers released = makeAHomeWith(release.build());

    Walkthrough today =
        new Walkthrough(
            command ->
                Shop.bare(Stream.concat(Stream.of("--home", home), Stream.of(command)).toArray()),
            inputs);
    try (Launched server = Build.today().serve(home, today)) {
      answers(today).assertKeep(released);
      assertThat(today.run("verify").out()).contains("HBase equals run ranked ");
      ranksWithTheReleasesWeights(today, released);
      ranksAnAliasesNewEventsForItsMember(today);
      restoresTheBackupElsewhere(today);

      today.run("run", "--run", "upgraded", sources());
      assertThat(today.run("verify").out()).contains("HBase equals run upgraded ");
      answers(today)
          .names()
          .assertContains(released.names(), "a new run lacks what the release's had");
    }
  }

  private List<Object> sources() {
    return List.of("--behavior", inputs.file("log.csv"), "--orders", inputs.file("lines.csv"));
  }

  /** Twelve tastes, over enough months for predictions. */
  private void writeSources() throws IOException {
    Random random = new Random(3);
    StringBuilder log = new StringBuilder(SampleInputs.LOG_HEADER);
    StringBuilder lines =
        new StringBuilder("order_id,customer_id,order_date,sku,description,quantity,unit_price\n");
    for (int row = 0; row < 16 * USERS; row++) {
      int user = row % USERS;
      int cate = 20 * (user % 12) + (int) (20 * Math.pow(random.nextDouble(), 1.5));
      long time = SampleInputs.LATER - (1 + random.nextInt(150)) * DAY;
      log.append(
          "u%d,%d,pv,c%d,b%d,p%d\n"
              .formatted(user, time, cate, cate / 4, 2 * cate + random.nextInt(2)));
      for (int line = 0; line < 2 && random.nextInt(8) <= user % 4; line++) {
        lines.append(
            "%d,u%d,%d,p%4$d,Product %4$d,1,9.5\n".formatted(row, user, time, 2 * cate + line));
      }
    }
    lines.append("first,u0," + SampleInputs.MIDWAY + ",p1,Product 1,1,9.5\n");
    inputs.write("log.csv", log.toString());
    inputs.write("lines.csv", lines.toString());
  }

  private Answers makeAHomeWith(Build build) throws IOException {
    writeSources();
    Walkthrough old = new Walkthrough(command -> build.launch(home, command).finish(), inputs);
    old.run("run", "--run", "ranked", sources());
    try (Launched server = build.serve(home, old)) {
      old.call("POST", "users/u1/aliases", "{'alias':'cookie7'}").is(204);
      old.call(
              "PUT",
              "audiences/saved/likely",
              "{'where':'buy_chance > 0.2','holdout':0.2,'seed':7}")
          .is(200);
      old.call("PUT", "audiences/saved/both", "{'where':'audience:likely and cate_fav has c20'}")
          .is(200);
      send(old, "c21", 0);
      old.run("backup", "--out", backup);
      Answers released = answers(old);

      assertThat(released.get("GET /users/u2/recommendations/categories?seen=exclude"))
          .contains("ranker:");
      assertThat(
              Outcome.parse(released.get("GET /runs/ranked"))
                  .at("/run/quality/cate/rankedBy")
                  .asText())
          .isEqualTo("ranker");
      assertThat(compression()).isEqualTo(Compression.Algorithm.ZSTD);
      server.terminate();
      return released;
    }
  }

  private static void send(Walkthrough shop, String cate, int second) throws IOException {
    shop.call(
            "POST",
            "events",
            "{'user':'cookie7','btag':'buy','cate':'"
                + cate
                + "','time':"
                + (SampleInputs.LATER + second)
                + "}")
        .is(202);
    shop.run("consume", "--drain");
  }

  private static Answers answers(Walkthrough shop) throws IOException {
    Answers answers = new Answers();
    for (String route : ROUTES) {
      answers.put("GET /" + route, shop.call("GET", route, null).is(200).text());
    }
    for (String command : COMMANDS) {
      answers.put(command, shop.run(List.of(command.split(" "))).out());
    }
    return answers;
  }

  /** Shorter lists need the run's {@code ranker.json}, neighbours and timelines, and no new fit. */
  private void ranksWithTheReleasesWeights(Walkthrough today, Answers released) throws IOException {
    assertThat(today.run("recommend", "cate", "-Dportrait.cate.top.n=3").err())
        .containsPattern("fit-cate +already done")
        .containsPattern("neighbours-cate +already done")
        .containsPattern("rank-cate +started");
    today.run("publish");
    List<JsonNode> before = Answers.documents(released.get("export"));
    List<JsonNode> after = Answers.documents(today.run("export").out());
    assertThat(after).hasSize(before.size());
    for (int user = 0; user < before.size(); user++) {
      List<String> list = ListCell.split(before.get(user).at("/tag/cate_next").asText());
      assertThat(ListCell.split(after.get(user).at("/tag/cate_next").asText()))
          .isEqualTo(list.subList(0, Math.min(3, list.size())));
    }
    today.run("rollback", "ranked");
  }

  private static void ranksAnAliasesNewEventsForItsMember(Walkthrough today) throws IOException {
    send(today, "c21", 0);
    send(today, "c200", 1);
    JsonNode live = today.run("get", "u1", "--json").json().get("live");
    assertThat(live.get("cate_fav").asText()).startsWith("c200,c21,");
    assertThat(live.get("cate_fav_scores").asText()).as("one purchase each").startsWith("1.0,1.0,");
    assertThat(live.get("cate_next_reasons").asText()).isNotEmpty();
  }

  private void restoresTheBackupElsewhere(Walkthrough today) throws IOException {
    assertThat(today.run("restore", backup, "-Dportrait.hbase.namespace=restored").out())
        .contains("1 stored events");
    try (Connection hbase = Build.connect(home)) {
      Schema restored = new Schema(hbase, "restored");
      assertThat(new Aliases(restored).idsOf("u1")).containsExactly("cookie7", "u1");
      assertThat(new SavedAudiences(restored).list())
          .extracting(SavedAudiences.Report::name, SavedAudiences.Report::holdout)
          .containsExactly(tuple("both", null), tuple("likely", new Holdout(0.2, 7)));
    }
  }

  private Compression.Algorithm compression() throws IOException {
    try (Connection hbase = Build.connect(home);
        Table profiles = new Schema(hbase, "portrait").open(TableKind.PROFILE)) {
      return profiles.getDescriptor().getColumnFamily(Bytes.toBytes("tag")).getCompressionType();
    }
  }
}
