package dev.portrait.cli.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.cli.embedded.EmbeddedKafka;
import dev.portrait.settings.Settings;
import dev.portrait.stream.KafkaAccess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** One real Kafka for all tests of this JVM. Each shop has topics of its own in it. */
public final class SharedKafka {
  private static final String BROKERS = start();

  private SharedKafka() {}

  private static String start() {
    Path folder = WorkFolder.fresh("kafka");
    try {
      return EmbeddedKafka.open(folder, true, System.err::println).brokers();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Points a shop at this Kafka, and returns its way to it. */
  public static KafkaAccess connect(Shop shop) throws IOException {
    shop.set("portrait.kafka.bootstrap.servers", BROKERS)
        .set("portrait.kafka.group", shop.namespace());
    shop.set("portrait.kafka.client.session.timeout.ms", 4000);
    for (String topic : List.of("behavior", "ratings", "orders", "dead-letters")) {
      shop.set("portrait.kafka.topic." + topic, shop.namespace() + "-" + topic);
    }
    KafkaAccess kafka = new KafkaAccess(BROKERS, new Settings(shop.conf()));
    kafka.createTopics();
    return kafka;
  }

  /** Sends lines as they are, without keys, and spread over all partitions. */
  public static void send(KafkaAccess kafka, String topic, List<String> lines) {
    try (var producer = kafka.producer(Duration.ofMinutes(1))) {
      int partitions = producer.partitionsFor(topic).size();
      for (int i = 0; i < lines.size(); i++) {
        producer.send(
            new org.apache.kafka.clients.producer.ProducerRecord<>(
                topic, i % partitions, null, lines.get(i).getBytes(UTF_8)));
      }
    }
  }
}
