package dev.portrait.stream;

import dev.portrait.hbase.Waiting;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes Kafka's clients: Portrait's defaults, then the user's settings, then what must hold. */
public record KafkaAccess(String brokers, Settings settings) {
  public String behaviorTopic() {
    return settings.get(LiveKeys.BEHAVIOR_TOPIC);
  }

  public String ratingsTopic() {
    return settings.get(LiveKeys.RATINGS_TOPIC);
  }

  public String ordersTopic() {
    return settings.get(LiveKeys.ORDERS_TOPIC);
  }

  /** The topics of events, less that of orders where a shop has not allowed it. */
  List<String> topics(Set<String> visible) {
    return visible.contains(ordersTopic())
        ? List.of(behaviorTopic(), ratingsTopic(), ordersTopic())
        : List.of(behaviorTopic(), ratingsTopic());
  }

  public String deadLetterTopic() {
    return settings.get(LiveKeys.DEAD_TOPIC);
  }

  /** Creates those of the four topics that do not exist. */
  public void createTopics() throws IOException {
    var unused = openTopics();
  }

  /** The same; returns the topics of events that can be used. */
  List<String> openTopics() throws IOException {
    List<String> all = List.of(behaviorTopic(), ratingsTopic(), ordersTopic(), deadLetterTopic());
    if (Set.copyOf(all).size() < all.size()) {
      throw new UsageException("the portrait.kafka.topic settings must name different topics");
    }
    try (Admin admin = admin(Duration.ofSeconds(15))) {
      Set<String> existing = new HashSet<>(Waiting.result(admin.listTopics().names()));
      List<NewTopic> missing =
          all.stream()
              .filter(topic -> !existing.contains(topic))
              .map(
                  topic ->
                      new NewTopic(
                          topic, Optional.of(settings.get(LiveKeys.PARTITIONS)), Optional.empty()))
              .toList();
      for (var creation : admin.createTopics(missing).values().entrySet()) {
        if (awaitTopic(creation.getKey(), creation.getValue())) {
          existing.add(creation.getKey());
        }
      }
      return topics(existing);
    } catch (KafkaException e) {
      throw failure(e);
    }
  }

  private boolean awaitTopic(String topic, Future<Void> creation) throws IOException {
    try {
      Waiting.result(creation);
      return true;
    } catch (TopicExistsException createdMeanwhile) {
      return true;
    } catch (TopicAuthorizationException e) {
      if (topic.equals(deadLetterTopic()) || topic.equals(ordersTopic())) {
        // Other events can flow without it, and each message that it refuses is reported.
        return false;
      }
      throw new IOException(
          "Kafka at " + brokers + ": not authorised to see or to create the topic " + topic, e);
    }
  }

  /** One line on why Kafka cannot be used. */
  public IOException failure(KafkaException e) {
    Throwable cause = e;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return new IOException("Kafka at " + brokers + ": " + cause.getMessage(), e);
  }

  /** Takes the longest that a call may wait for the broker before it fails. */
  public Admin admin(Duration patience) {
    int millis = (int) patience.toMillis();
    return Admin.create(
        config(Map.of("default.api.timeout.ms", millis, "request.timeout.ms", millis * 2 / 3)));
  }

  public KafkaConsumer<byte[], byte[]> consumer() {
    Map<String, Object> config =
        config(
            Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2_000,
                // How long a killed consumer's partitions lie idle.
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000,
                ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
                ConsumerConfig.GROUP_ID_CONFIG, settings.get(LiveKeys.GROUP)));
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    // Kafka's own reset would jump over expired offsets without a word.
    config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /**
   * Takes the longest that a send may wait for the broker before it fails.
   *
   * <p>It has one request in flight. With more, a partition that gets its leader between two of
   * them takes the second batch as this producer's first, and then refuses the real first one as
   * out of sequence until that expires. Large batches make up for the waiting.
   */
  public KafkaProducer<byte[], byte[]> producer(Duration patience) {
    int millis = (int) patience.toMillis();
    return new KafkaProducer<>(
        config(
            Map.of(
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 << 10,
                ProducerConfig.LINGER_MS_CONFIG,
                10,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                millis,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                millis / 2,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                millis)),
        new ByteArraySerializer(),
        new ByteArraySerializer());
  }

  private Map<String, Object> config(Map<String, Object> defaults) {
    Map<String, Object> config = new HashMap<>(defaults);
    config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    config.putAll(settings.kafkaClient());
    config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, brokers);
    return config;
  }
}
