package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.portrait.cli.demo.internal.DemoEvents;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.Interests;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.live.LiveStore;
import dev.portrait.hbase.live.LiveUpdate;
import dev.portrait.jobs.demo.internal.DemoRuns;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.evaluate.Quality;
import dev.portrait.jobs.evaluate.SavedQuality;
import dev.portrait.jobs.run.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a new user does first: the demo, a small trial, and inputs that give nothing. */
class FirstDayIT {
  @TempDir Path folder;

  private static List<String> keys(Shop shop, TableKind table) throws IOException {
    return new RowStore(shop.schema(), table).keys("", Integer.MAX_VALUE);
  }

  private static String orders(int users, int priceLevel) {
    Random random = new Random(users);
    StringBuilder orders = new StringBuilder("user,order,amount,discount,time\n");
    for (int user = 0, order = 0; user < users; user++) {
      for (int left = 1 + random.nextInt(5); left > 0; left--) {
        orders.append(
            "u%d,o%d,%d,%d,%d\n"
                .formatted(
                    user,
                    order++,
                    priceLevel * (20 + random.nextInt(80)),
                    priceLevel * (1 + random.nextInt(15)),
                    Logs.START + random.nextInt(90 * 86_400)));
      }
    }
    return orders.toString();
  }

  @Test
  void ownDataRemovesTheDemoAndNothingElse() throws IOException {
    Shop shop = Shop.quick(folder);
    assertThat(shop.portrait("demo").ok().out())
        .contains("synthetic", "tag:cate_next", "tag:buy_chance", "tag:lifecycle")
        .containsPattern("cate_next +NDCG@10 0")
        .matches(out -> out.lines().count() < 25, "fits one screen");
    Folders folders = new Folders(new Configuration());
    // The demo of 0.1.0 also saved an evaluation.
    SavedQuality.save(
        new Home(folders, folders.resolve(shop.home().toString())),
        DemoRuns.EVALUATED,
        new Quality(1, "cate", 10, Map.of(), 1, 1, 0, Map.of(), Map.of(), null));
    LiveStore live = new LiveStore(shop.schema());
    live.store(DemoEvents.of("demo-001"), Duration.ofDays(1));
    live.store(
        List.of(new Event.Behavior("visitor", 1000 * Logs.START, "buy", "c1", "b1", "")),
        Duration.ofDays(1));
    LiveUpdate lists = new LiveUpdate("demo-001", live.drawTickets(List.of("demo-001"))[0]);
    lists.set(LiveColumns.favourites("brand"), "Pixelhorn");
    live.write(List.of(lists));
    shop.schema().create(TableKind.SHOP, List.of());
    Interests interests = new Interests(shop.schema());
    interests.set("demo-003", List.of("tents"));
    interests.set("demo-002", List.of("c1"));
    try (Table items = shop.schema().open(TableKind.ITEM)) {
      items.put(
          new Put(Bytes.toBytes("product:mine"))
              .addColumn(Bytes.toBytes("info"), Bytes.toBytes("name"), Bytes.toBytes("By hand")));
    }

    // The shop has a user and a category whose ids the demo uses too.
    Path log = shop.write("log.csv", Logs.random(1, 3) + "demo-002,1560988801,buy,tents,b1\n");
    assertThat(shop.portrait("run", "--behavior", log, "--stored-events").ok().err())
        .contains("removed the demo's");

    assertThat(keys(shop, TableKind.PROFILE))
        .containsExactly("demo-002", "u0", "u1", "u2", "visitor");
    assertThat(shop.tags().get("demo-002"))
        .containsEntry("cate_fav", "tents")
        .doesNotContainKeys("psm", "gender", "ads", "product_top");
    assertThat(keys(shop, TableKind.STATE))
        .filteredOn(key -> key.startsWith("demo-"))
        .containsExactly("demo-002");
    assertThat(keys(shop, TableKind.SHOP)).containsExactly("user:demo-002");
    assertThat(keys(shop, TableKind.ITEM))
        .contains("product:mine")
        .allMatch(
            key ->
                key.matches("product:mine|cate:(c\\d+|tents)|brand:b\\d+|ranking:(cate|brand):.*"));
    assertThat(shop.portrait("export", "--table", "item").ok().out())
        .doesNotContain("boots", "Fernpeak", "-ad1");
    assertThat(shop.portrait("tags").ok().out())
        .contains("Engagement / 活跃度", "Very active / 非常活跃")
        .doesNotContain("psm", "gender", "ads");
    assertThat(
            shop.portrait("audience", "not engagement = very active or 活跃度 = 非常活跃", "--count")
                .ok()
                .out())
        .isEqualTo("5\n");
    assertThat(new PublishLog(shop.schema()).sources().values())
        .noneMatch(run -> run.startsWith("demo-"));
    assertThat(shop.home().resolve("centres/psm.json")).doesNotExist();
    assertThat(shop.home().resolve("quality/cate.json")).doesNotExist();
    assertThat(shop.portrait("recommend", "product", "--all-users").failure(1))
        .contains("has a product model");
    shop.portrait("verify").ok();
    assertThat(shop.portrait("demo").failure(2)).contains("holds real profiles");
  }

  @Test
  void centresAreRefittedWhenTheShopOutgrowsThemOrChanges() throws IOException {
    Shop shop = Shop.quick(folder);
    // A run's name does not make it the demo's.
    shop.portrait("run", "--orders", shop.write("trial.csv", orders(18, 1)), "--run", "demo-trial")
        .ok();
    Path centres = shop.home().resolve("centres/rfm.json");
    ObjectNode withoutUsers = (ObjectNode) Outcome.parse(Files.readString(centres));
    assertThat(withoutUsers.remove("users").asInt()).isEqualTo(18);
    Files.writeString(centres, withoutUsers.toString());

    assertThat(shop.portrait("run", "--orders", shop.write("all.csv", orders(300, 1))).ok().err())
        .contains("rfm was fitted on only 18 users", "psm was fitted on only 18 users")
        .doesNotContain("removed the demo");
    assertThat(Outcome.parse(Files.readString(centres)).get("users").asInt()).isEqualTo(300);

    assertThat(
            shop.portrait("tag", "--orders", shop.write("cents.csv", orders(320, 100))).ok().err())
        .containsPattern("rfm has users whom the levels of run \\S+ no longer describe")
        .contains("psm keeps the levels");
  }

  @Test
  void stagesThatYieldNothingLeaveTheRestPublished() throws IOException {
    Shop shop = Shop.quick(folder);
    Path orders = shop.write("orders.csv", orders(6, 1));
    Path visits =
        shop.write(
            "visits.csv", "user_id,url,time\nu1,https://shop.example/about,2019-07-05 10:00:00\n");
    Path noRatings = shop.write("ratings.csv", "user,product,score,time\n");
    assertThat(
            shop.portrait(
                    "run",
                    "--orders",
                    orders,
                    "--visits",
                    visits,
                    "--ratings",
                    noRatings,
                    "--behavior",
                    shop.write("later.csv", Logs.HEADER + "u1,1700000000,buy,c1,b1\n"),
                    "--as-of",
                    "2019-12-31")
                .ok()
                .err())
        .contains("model is empty", "going on without --ratings", "going on without --behavior");
    assertThat(shop.tags().get("u1")).containsKey("rfm").doesNotContainKey("visit_top");
    shop.portrait("verify").ok();

    Path ads = shop.write("ads.csv", "adgroup_id,cate_id,brand\na1,c1,b1\n");
    assertThat(shop.portrait("run", "--ratings", noRatings, "--ads", ads).failure(2))
        .contains("ratings.csv");
  }

  @Test
  void evaluateSaysThatEveryTestPairIsInTraining() throws IOException {
    Shop shop = Shop.quick(folder);
    Path ratings =
        shop.write(
            "ratings.csv", "user_id,item_id,rating\n1,a,5\n1,b,4\n2,a,4\n2,c,5\n3,b,3\n3,c,4\n");
    assertThat(
            shop.portrait("evaluate", "product", "--ratings", ratings, "--test", ratings)
                .ok()
                .err())
        .contains("every test pair is in training", "can find none");
  }
}
