package dev.portrait.stream;

import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** Where the consumer departs from the user's settings of Kafka's clients. */
final class ClientSettings {
  private ClientSettings() {}

  /** A line for each setting that has no effect. */
  static List<String> ignored(Settings settings) {
    List<String> lines = new ArrayList<>();
    new TreeMap<>(settings.kafkaClient())
        .forEach(
            (key, value) ->
                whyIgnored(key, value)
                    .ifPresent(
                        why -> lines.add(LiveKeys.CLIENT_PREFIX + key + " is ignored: " + why)));
    return lines;
  }

  private static Optional<String> whyIgnored(String key, String value) {
    return switch (key) {
      case ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG ->
          Optional.of("offsets are committed only after HBase has the write")
              .filter(why -> !value.equalsIgnoreCase("false"));
      case ConsumerConfig.AUTO_OFFSET_RESET_CONFIG ->
          Optional.of("reading starts from the oldest message, and any gap is reported");
      case ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG -> Optional.of("set " + LiveKeys.BROKERS.key());
      default ->
          Optional.of("messages are read as bytes")
              .filter(why -> key.matches("(key|value)\\.(de)?serializer"));
    };
  }

  /**
   * The same Kafka, for a producer that sends each message as a batch of its own. It needs several
   * requests in flight, and so does without sequence numbers: a message may arrive twice.
   */
  static KafkaAccess unbatched(KafkaAccess kafka) {
    Configuration conf = new Configuration(false);
    kafka
        .settings()
        .kafkaClient()
        .forEach((key, value) -> conf.set(LiveKeys.CLIENT_PREFIX + key, value));
    conf.setInt(LiveKeys.CLIENT_PREFIX + ProducerConfig.BATCH_SIZE_CONFIG, 0);
    conf.setBoolean(LiveKeys.CLIENT_PREFIX + ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, false);
    conf.setIfUnset(
        LiveKeys.CLIENT_PREFIX + ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, "5");
    return new KafkaAccess(kafka.brokers(), new Settings(conf));
  }
}
