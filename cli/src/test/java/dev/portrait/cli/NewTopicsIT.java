package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewTopicsIT {
  private static final int EVENTS = 20_000;

  /** With this many partitions, the broker is still opening them when the first batches arrive. */
  @Test
  void theFirstReplayLosesNothing(@TempDir Path folder) throws IOException {
    Shop shop = new Shop(folder).set("portrait.kafka.partitions", 1);
    SharedKafka.connect(shop);
    String topic = shop.namespace() + "-new";
    shop.set("portrait.kafka.topic.behavior", topic)
        .set("portrait.kafka.partitions", 60)
        .set("portrait.kafka.client.batch.size", 500)
        .set("portrait.kafka.client.retry.backoff.ms", 1)
        .set("portrait.kafka.client.request.timeout.ms", 10_000)
        .set("portrait.kafka.client.delivery.timeout.ms", 30_000);
    Path log =
        shop.write(
            "log.csv",
            Logs.of(
                IntStream.range(0, EVENTS)
                    .mapToObj(user -> user + ",pv,c,b")
                    .toArray(String[]::new)));

    assertThat(shop.portrait("replay", "--behavior", log).ok().out())
        .startsWith("20,000 read = 20,000 sent");
    try (var consumer = SharedKafka.connect(shop).consumer()) {
      List<TopicPartition> partitions =
          IntStream.range(0, 60).mapToObj(part -> new TopicPartition(topic, part)).toList();
      assertThat(consumer.endOffsets(partitions).values().stream().mapToLong(end -> end).sum())
          .isEqualTo(EVENTS);
    }
  }
}
