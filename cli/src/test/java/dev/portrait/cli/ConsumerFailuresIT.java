package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.embedded.EmbeddedKafka;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Waiting;
import dev.portrait.settings.Settings;
import dev.portrait.stream.ConsumerMetrics;
import dev.portrait.stream.KafkaAccess;
import dev.portrait.stream.LiveConsumer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the consumer does when HBase or Kafka is away, refuses, or has forgotten. */
class ConsumerFailuresIT {
  private static final String EVENT = "1," + Logs.START + ",pv,a,x";

  @TempDir Path folder;
  private Shop shop;
  private KafkaAccess kafka;

  @BeforeEach
  void makeShop() throws IOException {
    shop = Shop.quick(folder).set("portrait.kafka.partitions", 1);
    kafka = SharedKafka.connect(shop);
  }

  private Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", kafka.brokers()));
  }

  private Outcome consume(String... behavior) {
    SharedKafka.send(kafka, kafka.behaviorTopic(), List.of(behavior));
    return shop.portrait("consume", "--drain").ok();
  }

  private void deadLettersWith(Map<String, String> config) throws IOException {
    String topic = shop.namespace() + "-strict";
    try (Admin admin = admin()) {
      Waiting.result(
          admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1).configs(config))).all());
    }
    kafka =
        new KafkaAccess(
            kafka.brokers(),
            new Settings(shop.set("portrait.kafka.topic.dead-letters", topic).conf()));
  }

  @Test
  void aDeadLetterIsMadeToFitItsTopic() throws IOException {
    deadLettersWith(Map.of("cleanup.policy", "compact", "max.message.bytes", "3000"));
    List<String> messages = new ArrayList<>(Collections.nCopies(40, "1,soon,pv,a,x"));
    messages.addAll(List.of("x".repeat(50_000), EVENT));
    assertThat(consume(messages.toArray(String[]::new)).out())
        .isEqualTo("1 applied, 41 rejected\n");

    Map<String, Integer> sizes = new HashMap<>();
    try (var reader = kafka.consumer()) {
      reader.assign(List.of(new TopicPartition(kafka.deadLetterTopic(), 0)));
      reader.seekToBeginning(reader.assignment());
      for (int polls = 0; polls < 30 && sizes.size() < 41; polls++) {
        reader
            .poll(Duration.ofSeconds(1))
            .forEach(letter -> sizes.put(new String(letter.key(), UTF_8), letter.value().length));
      }
    }
    assertThat(sizes).hasSize(41).containsEntry(kafka.behaviorTopic() + "/0/0", 13);
    assertThat(sizes.get(kafka.behaviorTopic() + "/0/40")).isBetween(500, 3000);
  }

  @Test
  void aDeadLetterThatIsRefusedAnywayIsNamedAndPassed() throws IOException {
    deadLettersWith(Map.of("max.message.bytes", "20"));
    Outcome outcome = consume("1,soon,pv,a,x", EVENT);
    assertThat(outcome.out()).isEqualTo("1 applied, 1 rejected\n");
    assertThat(outcome.err()).contains(kafka.behaviorTopic() + "/0/0", "soon", "refuses");
    assertThat(consume().out()).isEqualTo("0 applied, 0 rejected\n");
  }

  @Test
  void aGapIsReportedWhenTheGroupsOffsetsHaveExpiredToo() throws IOException {
    assertThat(consume(EVENT).err()).doesNotContain("gap", "ignored");
    SharedKafka.send(kafka, kafka.behaviorTopic(), List.of(EVENT.replace(",a,", ",lost,")));
    try (Admin admin = admin()) {
      Waiting.result(admin.deleteConsumerGroups(List.of(shop.namespace())).all());
      Waiting.result(
          admin
              .deleteRecords(
                  Map.of(
                      new TopicPartition(kafka.behaviorTopic(), 0),
                      RecordsToDelete.beforeOffset(2)))
              .all());
    }
    Outcome outcome = consume();
    assertThat(outcome.err()).contains("gap in " + kafka.behaviorTopic() + "-0", "offsets 0 to 1");
    assertThat(outcome.out()).contains("2 expired");
    assertThat(consume().err()).doesNotContain("gap");
  }

  @Test
  void aClientSettingThatCannotHoldIsNamed() {
    shop.set("portrait.kafka.client.enable.auto.commit", true)
        .set("portrait.kafka.client.auto.offset.reset", "latest");
    Outcome outcome = consume(EVENT);
    assertThat(outcome.err())
        .contains(
            "portrait.kafka.client.enable.auto.commit is ignored",
            "portrait.kafka.client.auto.offset.reset is ignored");
    assertThat(outcome.out()).startsWith("1 applied");
  }

  @Test
  @Tag("slow")
  void aDrainWaitsForADisabledTableAndThenForTheBroker() throws IOException {
    shop.set("portrait.kafka.client.default.api.timeout.ms", 3000)
        .set("portrait.kafka.client.request.timeout.ms", 2000);
    Schema schema = shop.schema();
    schema.create(TableKind.PROFILE, List.of());
    ConsumerMetrics metrics = new ConsumerMetrics();
    List<String> notes = new CopyOnWriteArrayList<>();
    KafkaAccess own;
    Future<Boolean> drain;
    try (var hbase = schema.connection().getAdmin()) {
      hbase.disableTable(schema.name(TableKind.PROFILE));
      try (EmbeddedKafka broker = EmbeddedKafka.open(folder.resolve("kafka"), true, notes::add)) {
        own = new KafkaAccess(broker.brokers(), new Settings(shop.conf()));
        LiveConsumer consumer =
            new LiveConsumer(own, schema.connection().getConfiguration(), metrics, notes::add);
        drain =
            Waiting.inBackground(
                "drain",
                () -> {
                  consumer.run(true);
                  return true;
                });
        await(drain, notes, "is disabled");
        await(drain, notes, "consuming 3 partitions");
        SharedKafka.send(own, own.behaviorTopic(), List.of(EVENT));
      }
      hbase.enableTable(schema.name(TableKind.PROFILE));
    }
    await(drain, notes, "waiting for Kafka");
    try (EmbeddedKafka again = EmbeddedKafka.open(folder.resolve("kafka"), true, notes::add)) {
      assertThat(again.brokers()).isEqualTo(own.brokers());
      assertThat(drain).succeedsWithin(Duration.ofMinutes(2));
    }
    assertThat(shop.portrait("get", "1").ok().out()).contains("live:cate_fav");
  }

  private static void await(Future<Boolean> drain, List<String> notes, String text)
      throws IOException {
    for (int polls = 0; !notes.toString().contains(text); polls++) {
      assertThat(polls < 2400 && !(drain.isDone() && Waiting.result(drain)))
          .as("waiting for '%s' after %s", text, notes)
          .isTrue();
      Waiting.pause(Duration.ofMillis(50));
    }
  }
}
