package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.Waiting;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.stream.KafkaAccess;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.ItemIndex;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsumerIT {
  private static final long LATER = Logs.START + 10 * 86_400;

  @TempDir Path folder;
  private Shop shop;
  private KafkaAccess kafka;

  @BeforeEach
  void makeShop() throws IOException {
    shop = Shop.quick(folder).set("portrait.kafka.partitions", 1);
    kafka = SharedKafka.connect(shop);
  }

  private Outcome consume(String... behavior) {
    SharedKafka.send(kafka, kafka.behaviorTopic(), List.of(behavior));
    return shop.portrait("consume", "--drain").ok();
  }

  private JsonNode live(String user) {
    return shop.portrait("get", user, "--json").json().get("live");
  }

  private ModelFiles model() {
    return new ModelFiles(
        new Folders(new Configuration()),
        new org.apache.hadoop.fs.Path(shop.lastRun().resolve("train-cate").toUri()));
  }

  @Test
  void foldInEqualsTheBatchSolver() throws IOException {
    Path log = shop.write("log.csv", Logs.random(1, 40));
    shop.set("portrait.als.rank", 12).portrait("run", "--behavior", log).ok();
    // A stranger repeats all that u7 did, and so must get the vector that the next iteration gives
    // u7.
    consume(
        Logs.rows(1, 40).stream()
            .filter(row -> row.startsWith("u7,"))
            .map(row -> row.replace("u7,", "twin,"))
            .toArray(String[]::new));
    Factors items = model().itemFactors(model().describe());
    shop.set("portrait.als.iterations", 3).portrait("train", "cate").ok();
    Factors users = model().userFactors(model().describe());
    int user = model().users().indexOf("u7".getBytes(UTF_8), 0, 2);

    TopList best = new TopList(10);
    new TopSearch(new ItemIndex(items), Kernels.fastest()).search(users, user, item -> true, best);
    ListCell expected = new ListCell();
    IdTable ids = model().items();
    IntStream.range(0, best.size())
        .forEach(place -> expected.add(ids.id(best.index(place)), best.score(place)));
    assertThat(live("twin").get("cate_top").asText()).isEqualTo(expected.ids());
    assertThat(live("twin").get("cate_top_scores").asText()).isEqualTo(expected.scores());
  }

  @Test
  void aNewUserGetsListsAndAnUnknownCategoryCountsAsAFavourite() throws IOException {
    shop.portrait("run", "--behavior", shop.write("log.csv", Logs.random(1, 40))).ok();
    consume(
        "new," + LATER + ",pv,c0,unheard-of",
        "{\"user\":\"u1\",\"time\":" + LATER + ",\"btag\":\"buy\",\"cate\":\"tents\"}");

    assertThat(live("new").get("cate_fav").asText()).isEqualTo("c0");
    assertThat(live("new").get("brand_fav").asText()).isEqualTo("unheard-of");
    assertThat(ListCell.split(live("new").get("cate_top").asText())).hasSize(10).contains("c0");
    assertThat(live("new").has("brand_top")).isFalse();
    assertThat(ListCell.split(live("u1").get("cate_fav").asText())).contains("tents");
  }

  @Test
  void aLateEventCountsIfItIsWithinWhatTheBatchRemembers() throws IOException {
    shop.set("portrait.live.recent-events", 3)
        .portrait(
            "run",
            "--behavior",
            shop.write(
                "log.csv", Logs.of("1,pv,a,x", "1,pv,a,x", "1,pv,a,x", "1,pv,a,x", "1,pv,a,x")))
        .ok();
    consume(
        "1," + (Logs.START + 4) + ",pv,a,x",
        "1," + (Logs.START + 3) + ",buy,late,x",
        "1," + (Logs.START + 2) + ",buy,too-late,x");
    assertThat(live("1").get("cate_fav").asText() + " " + live("1").get("cate_fav_scores").asText())
        .isEqualTo("a,late 1.0,1.0");

    shop.portrait("run", "--behavior", folder.resolve("log.csv"), "--stored-events").ok();
    assertThat(shop.tags().get("1"))
        .containsEntry("cate_fav", "a,late,too-late")
        .containsEntry("cate_fav_scores", "1.0,1.0,1.0");
  }

  @Test
  void aShopWithOnlyKafkaNeedsNoLog() {
    consume("1," + LATER + ",pv,a,x", "2," + LATER + ",buy,b,y");
    assertThat(live("2").toString()).contains("\"cate_fav\":\"b\"").doesNotContain("cate_top");

    shop.portrait("run", "--stored-events").ok();
    assertThat(shop.portrait("get", "2").ok().out())
        .contains("tag:cate_top")
        .containsPattern("live:cate_fav +out of date");
    consume();
    assertThat(shop.portrait("get", "2").ok().out())
        .containsPattern("live:cate_fav +b \\(1.00\\)")
        .contains("live:cate_top");
  }

  @Test
  void storedEventsExpire() throws IOException {
    shop.set("portrait.live.keep-days", 0.00003);
    consume("1," + LATER + ",pv,old,x");
    assertThat(live("1").get("cate_fav").asText()).isEqualTo("old");
    Waiting.pause(Duration.ofMillis(2700));
    shop.set("portrait.live.keep-days", 1);
    consume("1," + (LATER + 1) + ",pv,new,x");
    assertThat(live("1").get("cate_fav").asText()).isEqualTo("new");
  }

  @Test
  void badMessagesGoToTheDeadLetterTopic() {
    SharedKafka.send(
        kafka,
        kafka.ratingsTopic(),
        List.of("INFO started", "PRODUCT_RATING_PREFIX:1|2|great|1560988800"));
    assertThat(consume("1,soon,pv,a,x", "x".repeat(900_000), "1," + LATER + ",pv,a,x").out())
        .isEqualTo("1 applied, 1 skipped, 3 rejected\n");
    assertThat(live("1").get("cate_fav").asText()).isEqualTo("a");

    Map<String, String> reasons = new HashMap<>();
    try (var reader = kafka.consumer()) {
      reader.assign(List.of(new TopicPartition(kafka.deadLetterTopic(), 0)));
      reader.seekToBeginning(reader.assignment());
      for (int polls = 0; polls < 60 && reasons.size() < 3; polls++) {
        reader
            .poll(Duration.ofSeconds(1))
            .forEach(
                letter ->
                    reasons.put(
                        new String(letter.headers().lastHeader("source").value(), UTF_8),
                        new String(letter.headers().lastHeader("reason").value(), UTF_8)));
      }
    }
    assertThat(reasons)
        .containsOnlyKeys(
            kafka.ratingsTopic() + "/0/1",
            kafka.behaviorTopic() + "/0/0",
            kafka.behaviorTopic() + "/0/1");
    assertThat(reasons.get(kafka.ratingsTopic() + "/0/1")).contains("great");
  }

  @Test
  void expiredOffsetsAreReportedAsAGap() throws Exception {
    consume("1," + LATER + ",pv,a,x");
    SharedKafka.send(
        kafka,
        kafka.behaviorTopic(),
        List.of("1," + LATER + ",pv,lost,x", "1," + LATER + ",pv,gone,x"));
    try (var admin =
        org.apache.kafka.clients.admin.Admin.create(Map.of("bootstrap.servers", kafka.brokers()))) {
      admin
          .deleteRecords(
              Map.of(new TopicPartition(kafka.behaviorTopic(), 0), RecordsToDelete.beforeOffset(3)))
          .all()
          .get();
    }
    Outcome outcome = consume("1," + LATER + ",pv,b,x");

    assertThat(outcome.err()).contains("gap in " + kafka.behaviorTopic() + "-0: offsets 1 to 2");
    assertThat(outcome.out()).contains("1 applied", "2 expired");
    assertThat(live("1").get("cate_fav").asText()).isEqualTo("a,b");
  }

  @Test
  void replayedEventsDoNotBringBackAForgottenUser() {
    consume("1," + LATER + ",pv,a,x", "2," + LATER + ",pv,a,x");
    shop.portrait("forget", "1").ok();
    assertThat(consume("1," + LATER + ",pv,a,x", "1," + LATER + ",buy,b,x").out())
        .contains("2 forgotten");

    shop.portrait("get", "1").failure(1);
    assertThat(
            shop.portrait("run", "--stored-events", "--json")
                .json()
                .at("/inputs/behavior/read")
                .asInt())
        .isEqualTo(1);
  }

  @Test
  void ratingsRefreshTheProductList() throws IOException {
    Path ratings =
        shop.write(
            "ratings.csv",
            "userId,productId,score,timestamp\n"
                + Stream.of(
                        "1,tent", "1,stove", "1,lamp", "2,tent", "2,stove", "2,lamp", "3,lamp",
                        "4,wok")
                    .map(pair -> pair + ",5," + Logs.START + "\n")
                    .collect(Collectors.joining()));
    shop.set("portrait.live.similarity", "cooccurrence").portrait("run", "--ratings", ratings).ok();
    SharedKafka.send(
        kafka,
        kafka.ratingsTopic(),
        List.of(
            "new|tent|4|" + LATER,
            "12:00 INFO PRODUCT_RATING_PREFIX:3|tent|1|" + LATER,
            "5|wok|5|" + LATER));
    consume();

    // Co-occurrence is 1 for tent and stove, and 2/sqrt(6) for lamp and either of them.
    assertThat(
            live("new").get("product_recs").asText()
                + " "
                + live("new").get("product_recs_scores").asText())
        .isEqualTo("stove,lamp 4.0,3.26599");
    assertThat(
            live("3").get("product_recs").asText()
                + " "
                + live("3").get("product_recs_scores").asText())
        .isEqualTo("stove 2.54124");
    assertThat(live("5").has("product_recs")).isFalse();
  }

  @Test
  void clientSettingsReachKafkaAndAreNeverShown() throws IOException {
    shop.set("portrait.kafka.client.ssl.key.password", "hunter2");
    assertThat(shop.portrait("config").ok().out()).doesNotContain("hunter2");
    shop.portrait("score", "--behavior", shop.write("log.csv", Logs.of("1,pv,a,x"))).ok();
    assertThat(Files.readString(shop.lastRun().resolve("run.json"))).doesNotContain("hunter2");

    assertThat(
            shop.set("portrait.kafka.client.security.protocol", "PIGEON")
                .portrait("consume", "--drain")
                .failure(1))
        .contains("security.protocol");
  }
}
