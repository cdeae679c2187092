package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.SharedHBase;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.cli.harness.WriteGate;
import dev.portrait.stream.ConsumerMain;
import dev.portrait.stream.KafkaAccess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A batch on the first part of a log, plus a stream of the rest, gives the favourites of a batch on
 * the whole, whatever happens on the way. With {@code -Pcluster} the log is Taobao's, where that is
 * at hand.
 */
class CountsOnceIT {
  private static String header;
  private static List<String> first;
  private static List<String> rest;
  private static Map<String, String> expected;

  @TempDir Path folder;
  private Shop shop;
  private KafkaAccess kafka;

  @BeforeAll
  static void runOnTheWhole(@TempDir Path whole) throws IOException {
    Optional<Path> real =
        Boolean.getBoolean("portrait.slow")
            ? Logs.ifPresent("taobao-2017/UserBehavior.csv")
            : Optional.empty();
    header = real.isPresent() ? "" : Logs.HEADER;
    List<String> rows =
        real.isPresent()
            ? Files.readAllLines(real.get()).stream()
                .filter(row -> row.split(",").length == 5)
                .toList()
            : Logs.rows(1, 800);
    Predicate<String> early =
        real.isPresent()
            ? row -> Long.parseLong(row.split(",")[4]) < 1_512_144_000
            : row -> Long.parseLong(row.split(",")[1]) < Logs.START + 3 * 86_400;
    first = rows.stream().filter(early).toList();
    rest = rows.stream().filter(early.negate()).toList();
    Shop shop = Shop.quick(whole);
    shop.portrait("run", "--behavior", log(shop, "whole.csv", rows)).ok();
    expected = favourites(shop);
  }

  private static Path log(Shop shop, String name, List<String> rows) throws IOException {
    return shop.write(name, header + String.join("\n", rows) + "\n");
  }

  /** What a reader sees: the live list where there is one, else the batch's. */
  private static Map<String, String> favourites(Shop shop) {
    Map<String, String> favourites = new TreeMap<>();
    for (JsonNode row : shop.portrait("export").ok().out().lines().map(Outcome::parse).toList()) {
      JsonNode family = row.get("live").has("cate_fav") ? row.get("live") : row.get("tag");
      favourites.put(
          row.get("id").asText(),
          Stream.of("cate_fav", "cate_fav_scores", "brand_fav", "brand_fav_scores")
              .map(name -> family.path(name).asText())
              .toList()
              .toString());
    }
    return favourites;
  }

  @BeforeEach
  void makeShop() throws IOException {
    shop = Shop.quick(folder);
    kafka = SharedKafka.connect(shop);
  }

  private void runOnTheFirstPart() throws IOException {
    shop.portrait("run", "--behavior", log(shop, "first.csv", first)).ok();
    assertThat(favourites(shop)).isNotEqualTo(expected);
  }

  private void send(List<String> lines) {
    SharedKafka.send(kafka, kafka.behaviorTopic(), lines);
  }

  private void assertDrainsToTheWhole() {
    assertThat(shop.portrait("consume", "--drain").ok().out()).contains(" 0 rejected");
    assertThat(favourites(shop)).isEqualTo(expected);
  }

  /** The consumer in a process of its own, with nothing but its module's jars. */
  private Launched consumerAlone() throws IOException {
    Path module = Path.of(System.getProperty("portrait.root"), "streaming-consumer/target");
    String jars = Files.readString(module.resolve("classpath"));
    assertThat(jars).contains("kafka-clients").doesNotContain("mapreduce", "mahout", "mr-jobs");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1"));
    command.addAll(
        List.of(
            "-cp",
            module.resolve("classes") + File.pathSeparator + jars,
            ConsumerMain.class.getName()));
    shop.arguments().stream().filter(argument -> argument.startsWith("-D")).forEach(command::add);
    return new Launched(folder, Map.of(), command);
  }

  @Test
  void sentTwiceShuffledWithoutKeysAndOverlappingTheLog() throws IOException {
    runOnTheFirstPart();
    shop.portrait("replay", "--behavior", log(shop, "rest.csv", rest)).ok();
    List<String> again = new ArrayList<>(rest);
    IntStream.range(0, first.size() / 10).forEach(i -> again.add(first.get(10 * i)));
    Collections.shuffle(again, new Random(1));
    send(again);
    assertDrainsToTheWhole();
  }

  @Test
  void killedBeforeAndAfterTheWrite() throws Exception {
    runOnTheFirstPart();
    send(rest);
    for (WriteGate.Point point :
        List.of(
            WriteGate.Point.BEFORE_EVENTS_ARE_STORED, WriteGate.Point.AFTER_PROFILES_ARE_WRITTEN)) {
      WriteGate.Hold hold = WriteGate.hold(shop, point, 1);
      try (Launched consumer = consumerAlone()) {
        hold.awaitReached();
      } finally {
        hold.release(point == WriteGate.Point.AFTER_PROFILES_ARE_WRITTEN);
      }
    }
    assertDrainsToTheWhole();
  }

  @Test
  void withASecondConsumerJoiningAndLeaving() throws IOException {
    runOnTheFirstPart();
    int third = rest.size() / 3;
    try (Launched one = consumerAlone()) {
      one.await("consuming 12 partitions");
      try (Launched two = consumerAlone()) {
        send(rest.subList(0, third));
        two.await("consuming 6 partitions");
        send(rest.subList(third, 2 * third));
        two.awaitMetric("portrait_consumer_events_total\\{outcome=\"applied\"} [1-9]");
        assertThat(two.terminate().out()).contains("applied");
      }
      send(rest.subList(2 * third, rest.size()));
      one.await("(?s)consuming 6 partitions.*consuming 12 partitions").terminate();
    }
    assertDrainsToTheWhole();
  }

  @Test
  void acrossARestartOfHBase() throws IOException {
    Configuration client = new Configuration(false);
    EmbeddedHBase hbase = SharedHBase.another(folder.resolve("hbase"));
    try {
      hbase.configure(client);
      client.forEach(entry -> shop.set(entry.getKey(), entry.getValue()));
      runOnTheFirstPart();
      try (Launched consumer = consumerAlone()) {
        send(rest.subList(0, rest.size() / 2));
        consumer.awaitMetric("portrait_consumer_events_total\\{outcome=\"applied\"} [1-9]");
        hbase.close();
        hbase = null;
        send(rest.subList(rest.size() / 2, rest.size()));
        consumer.await("pausing and retrying").awaitMetric("portrait_consumer_healthy 0");
        hbase = SharedHBase.another(folder.resolve("hbase"));
        String said = consumer.await("writing works again").terminate().err();
        assertThat(said.lines().filter(line -> line.startsWith("consuming")))
            .as("it stayed in its group")
            .hasSize(1);
      }
      assertDrainsToTheWhole();
    } finally {
      if (hbase != null) {
        hbase.close();
      }
    }
  }

  @Test
  void withAPublishInTheMiddleAndThenOneFromTheStoredEvents() throws IOException {
    runOnTheFirstPart();
    List<String> byTime =
        rest.stream()
            .sorted(Comparator.comparing(row -> row.split(",")[header.isEmpty() ? 4 : 1]))
            .toList();
    int third = byTime.size() / 3;
    try (Launched consumer = consumerAlone()) {
      send(byTime.subList(0, 2 * third));
      shop.portrait(
              "run",
              "--run",
              "middle",
              "--behavior",
              folder.resolve("first.csv"),
              log(shop, "more.csv", byTime.subList(0, third)))
          .ok();
      send(byTime.subList(2 * third, byTime.size()));
      consumer.awaitMetric("portrait_consumer_model\\{run=\"middle\"}").terminate();
    }
    assertDrainsToTheWhole();

    shop.portrait("run", "--behavior", folder.resolve("first.csv"), "--stored-events").ok();
    shop.tags()
        .forEach(
            (user, tags) ->
                assertThat(expected.get(user))
                    .startsWith("[" + tags.get("cate_fav") + ", " + tags.get("cate_fav_scores")));
    assertDrainsToTheWhole();
  }
}
