package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import dev.portrait.stream.KafkaAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The ranker from a log to the API, on a seeded shop whose 600 users fall into 12 tastes of 20
 * categories.
 */
class RankerIT {
  private static final int USERS = 600;
  private static final long CUT = Logs.START + 10 * 86_400;
  private static final String HEADER = "user,time,btag,cate,item\n";

  private record Visit(String user, long time, String btag, int cate, int item) {
    String line() {
      return user + "," + time + "," + btag + ",c" + cate + ",i" + item;
    }
  }

  private static final List<Visit> VISITS = visits();

  @TempDir static Path folder;
  private static Shop shop;
  private static Path log;
  private static JsonNode report;
  private static Map<String, Map<String, String>> tags;

  private static List<Visit> visits() {
    Random random = new Random(3);
    List<Visit> visits = new ArrayList<>();
    for (int user = 0; user < USERS; user++) {
      for (int events = 10 + random.nextInt(12); events > 0; events--) {
        int taste = random.nextInt(5) == 0 ? random.nextInt(12) : user % 12;
        int cate = 20 * taste + (int) (20 * Math.pow(random.nextDouble(), 1.5));
        visits.add(
            new Visit(
                "u" + user,
                Logs.START + random.nextInt(13 * 86_400),
                random.nextInt(6) == 0 ? "buy" : "pv",
                cate,
                2 * cate + random.nextInt(2)));
      }
    }
    return visits;
  }

  private static String csv(Stream<Visit> visits) {
    return visits.map(Visit::line).collect(Collectors.joining("\n", HEADER, "\n"));
  }

  private static ListScores scores(List<Visit> visits) {
    Map<Boolean, List<ListScores.Pair>> parts =
        visits.stream()
            .collect(
                Collectors.partitioningBy(
                    visit -> visit.time >= CUT,
                    Collectors.mapping(
                        visit -> new ListScores.Pair(visit.user, "c" + visit.cate),
                        Collectors.toList())));
    return new ListScores(parts.get(false), parts.get(true));
  }

  @BeforeAll
  static void run() throws IOException {
    shop = new Shop(folder).set("portrait.kafka.partitions", 1);
    log = shop.write("log.csv", csv(VISITS.stream()));
    String ads =
        IntStream.range(0, 120)
            .mapToObj(ad -> "ad" + 2 * ad + ",c" + 2 * ad)
            .collect(Collectors.joining("\n"));
    shop.portrait(
            "run",
            "--behavior",
            log,
            "--as-of=2019-06-29",
            "--ads",
            shop.write("ads.csv", "adgroup_id,cate_id\n" + ads))
        .ok();
    report = Outcome.parse(Files.readString(shop.lastRun().resolve("run.json")));
    tags = shop.tags();
  }

  @Test
  void theListsBeatMostPopularFivefoldAndAreWhatEvaluateMeasures() {
    ListScores scores = scores(VISITS);
    double published = scores.ndcg(ListScores.column(tags, "cate_next"), 10, false);
    assertThat(published)
        .isGreaterThan(0.3)
        .isGreaterThan(5 * scores.ndcg(user -> scores.popular(), 10, false));

    JsonNode evaluated =
        shop.portrait("evaluate", "cate", "--behavior", log, "--split-time", CUT, "--json").json();
    JsonNode measured = evaluated.get("all");
    for (JsonNode visit : List.of(evaluated.get("visit"), report.at("/quality/cate_visit/ndcg"))) {
      ToDoubleFunction<String> ndcg =
          list -> visit.get(list).path("ndcg").asDouble(visit.get(list).asDouble());
      assertThat(ndcg.applyAsDouble("next")).isGreaterThan(3 * ndcg.applyAsDouble("popular"));
      assertThat(ndcg.applyAsDouble("knn")).isPositive().isLessThan(ndcg.applyAsDouble("next"));
    }
    assertThat(measured.at("/next/ndcg").asDouble()).isCloseTo(published, within(1e-9));
    for (String baseline : List.of("knn", "own", "popular")) {
      assertThat(measured.get(baseline).get("ndcg").asDouble()).isPositive().isLessThan(published);
    }
    assertThat(report.at("/quality/cate/rankedBy").asText()).isEqualTo("ranker");
    assertThat(report.at("/quality/item/ndcg/next").asDouble())
        .isGreaterThan(3 * report.at("/quality/item/ndcg/popular").asDouble());
  }

  @Test
  void anAudienceCanAskAboutAListAndNotAboutItsReasons() {
    shop.portrait("audience", "cate_next has c0", "--count").ok();
    assertThat(shop.portrait("audience", "cate_next_reasons has als", "--count").err())
        .contains("there is no tag `cate_next_reasons`");
  }

  @Test
  void theyFallToChanceWhenTheUsersAreShuffled() throws IOException {
    List<String> users = new ArrayList<>(VISITS.stream().map(Visit::user).toList());
    Collections.shuffle(users, new Random(4));
    Iterator<String> next = users.iterator();
    Path shuffled =
        shop.write(
            "shuffled.csv",
            csv(
                VISITS.stream()
                    .map(
                        visit ->
                            new Visit(
                                next.next(), visit.time, visit.btag, visit.cate, visit.item))));
    JsonNode measured =
        shop.portrait("evaluate", "cate", "--behavior", shuffled, "--split-time", CUT, "--json")
            .json()
            .get("all");
    // With no tastes left, popularity is all that there is to know.
    assertThat(measured.at("/next/ndcg").asDouble())
        .isLessThan(0.08)
        .isLessThan(measured.at("/popular/ndcg").asDouble() + 0.015);
  }

  @Test
  void otherRowsInTheTestPeriodChangeNoListAndRollbackRemovesTheRankers(@TempDir Path other)
      throws IOException {
    Shop changed = new Shop(other).set("portrait.reducers", 3);
    Path tampered =
        changed.write(
            "log.csv",
            csv(
                VISITS.stream()
                    .map(
                        visit ->
                            visit.time < CUT
                                ? visit
                                : new Visit(visit.user, visit.time, "buy", 7, 999))));
    Object[] run = {
      "run", "--behavior", tampered, "--as-of=2019-06-29", "--ads", folder.resolve("ads.csv")
    };
    changed.set("portrait.ranker", "off").portrait(run).ok();
    Map<String, Map<String, String>> without = changed.tags();
    assertThat(without.get("u1"))
        .containsKeys("cate_next", "item_top")
        .doesNotContainKeys("item_next", "cate_next_reasons");

    assertThat(changed.set("portrait.ranker", "on").portrait(run).ok().out())
        .containsPattern(
            "quality +NDCG@10 on held-back users: cate_next 0.\\d+ \\(n=[1-9]\\d+\\), cate_visit .*, item_next 0.\\d+ \\(n=[1-9]\\d+\\), item_visit .*\n +most popular / own history: cate 0");
    assertThat(changed.tags()).isEqualTo(tags);

    changed.portrait("rollback").ok();
    assertThat(changed.tags()).isEqualTo(without);
  }

  @Test
  void adsFollowTheCategoriesOfCateNext() {
    assertThat(tags).hasSize(USERS);

    for (Map<String, String> user : tags.values()) {
      List<String> stocked =
          ListCell.split(user.get("cate_next")).stream()
              .filter(cate -> cate.matches(".*[02468]"))
              .map(cate -> cate.replace("c", "ad"))
              .toList();
      List<String> ads = ListCell.split(user.get("ads"));
      assertThat(ads).hasSize(20).filteredOn(stocked::contains).isEqualTo(stocked);
    }
  }

  @Test
  void theConsumerGivesTheSameHistoryTheBatchsListsAndTheApiServesThem() throws IOException {
    KafkaAccess kafka = SharedKafka.connect(shop);
    Stream<Visit> twins =
        VISITS.stream()
            .filter(visit -> visit.time < CUT && visit.user.matches("u\\d"))
            .map(
                visit ->
                    new Visit(
                        "twin-" + visit.user, visit.time, visit.btag, visit.cate, visit.item));
    Stream<Visit> again =
        VISITS.stream().filter(visit -> visit.time < CUT && visit.user.equals("u10"));
    Stream<Visit> turn =
        IntStream.range(0, 6).mapToObj(i -> new Visit("u11", CUT + 4000 * i, "buy", i, 2 * i));
    SharedKafka.send(
        kafka,
        kafka.behaviorTopic(),
        Stream.of(twins, again, turn).flatMap(part -> part).map(Visit::line).toList());
    shop.portrait("consume", "--drain").ok();

    try (Served server = new Served(shop, "--no-consume")) {
      for (int user = 0; user <= 10; user++) {
        JsonNode live =
            server.get("users/" + (user < 10 ? "twin-u" : "u") + user).json().get("live");
        for (String column :
            List.of(
                "cate_next",
                "cate_next_scores",
                "cate_next_reasons",
                "item_next",
                "item_next_scores")) {
          assertThat(live.path(column).asText()).isEqualTo(tags.get("u" + user).get(column));
        }
      }
      Served.Answer products = server.get("users/u20/recommendations/products");
      assertThat(products.each("id")).isEqualTo(ListCell.split(tags.get("u20").get("item_next")));
      assertThat(products.each("from")).containsOnly("tag:item_next");
      Served.Answer turned = server.get("users/u11/recommendations/categories");
      assertThat(turned.each("from")).containsOnly("live:cate_next");
      assertThat(turned.each("id")).anyMatch(cate -> cate.matches("c1?\\d"));
      assertThat(tags.get("u11").get("cate_next")).doesNotContainPattern("\\bc[0-5]\\b");
    }
  }
}
