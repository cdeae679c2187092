package dev.portrait.settings;

import java.util.List;

/** The settings of Kafka, the consumer and the API. */
public final class LiveKeys {
  /** What follows this in a key is a setting of Kafka's own clients. */
  public static final String CLIENT_PREFIX = "portrait.kafka.client.";

  private static final String TOPIC = "[A-Za-z0-9._-]{1,249}";

  public static final Setting<String> BROKERS =
      Setting.text(
          "portrait.kafka.bootstrap.servers",
          "",
          "(\\S+:\\d+(, *\\S+:\\d+)*)?",
          "host:port,…",
          "The Kafka cluster. Empty starts a single broker in the home. Any key of Kafka's clients can be set after "
              + CLIENT_PREFIX.replaceAll("\\.$", "")
              + ".");
  public static final Setting<String> BEHAVIOR_TOPIC =
      Setting.text(
          "portrait.kafka.topic.behavior",
          "portrait-behavior",
          TOPIC,
          "a topic",
          "The topic of behaviour events.");
  public static final Setting<String> RATINGS_TOPIC =
      Setting.text(
          "portrait.kafka.topic.ratings",
          "portrait-ratings",
          TOPIC,
          "a topic",
          "The topic of ratings, or of an application log with ratings in it.");
  public static final Setting<String> ORDERS_TOPIC =
      Setting.text(
          "portrait.kafka.topic.orders",
          "portrait-orders",
          TOPIC,
          "a topic",
          "The topic of orders.");
  public static final Setting<String> DEAD_TOPIC =
      Setting.text(
          "portrait.kafka.topic.dead-letters",
          "portrait-dead-letters",
          TOPIC,
          "a topic",
          "The topic for messages that cannot be read.");
  public static final Setting<String> GROUP =
      Setting.text("portrait.kafka.group", "portrait", TOPIC, "a name", "The consumers' group.");
  public static final Setting<Integer> PARTITIONS =
      Setting.whole(
          "portrait.kafka.partitions",
          4,
          1,
          10_000,
          "Partitions of a topic that Portrait has to create; as many consumers can share it.");
  public static final Setting<Boolean> ENABLED =
      Setting.flag(
          "portrait.live.enabled",
          true,
          "Publish the counts and factors that the consumer builds on. Without Kafka, false saves their time and space.");
  public static final Setting<Integer> RECENT_EVENTS =
      Setting.whole(
          "portrait.live.recent-events",
          100,
          0,
          100_000,
          "How many of each user's newest events a batch remembers. A streamed event that is older than those is taken to be in the batch.");
  public static final Setting<Double> KEEP_DAYS =
      Setting.number(
          "portrait.live.keep-days",
          30,
          0.00001,
          36_500,
          "Days after its arrival at which a stored event expires.");
  public static final Setting<String> SIMILARITY =
      Setting.choice(
          "portrait.live.similarity",
          "The similar products from which live:product_recs is made.",
          "als",
          "cooccurrence",
          "content");
  public static final Setting<Double> MIN_SIMILARITY =
      Setting.number(
          "portrait.live.min-similarity",
          0.6,
          0,
          1,
          "A rating counts toward a candidate if their products are at least this similar.");
  public static final Setting<Integer> RECENT_RATINGS =
      Setting.whole(
          "portrait.live.recent-ratings",
          20,
          1,
          1000,
          "How many of a user's newest ratings decide a candidate's priority.");
  public static final Setting<Integer> CANDIDATES =
      Setting.whole(
          "portrait.live.candidates",
          20,
          1,
          1000,
          "The candidates of each rating, and the length of live:product_recs.");
  public static final Setting<Double> LIKED =
      Setting.number(
          "portrait.live.liked-score", 3, -1e6, 1e6, "A rating of at least this is a like.");
  public static final Setting<String> METRICS_ADDRESS =
      Setting.text(
          "portrait.live.metrics-address",
          "127.0.0.1:0",
          "\\S+:\\d{1,5}",
          "host:port",
          "Where a consumer serves /health and /metrics. Port 0 takes a free one, which is printed.");

  public static final Setting<String> KEY_STORE =
      Setting.text(
          "portrait.serve.tls.keystore",
          "",
          ".*",
          "a local file",
          "A PKCS12 or JKS key store with the server's key and certificates. With it, serve speaks only HTTPS.");
  public static final Setting<String> KEY_STORE_PASSWORD_FILE =
      Setting.text(
          "portrait.serve.tls.password-file",
          "",
          ".*",
          "a local file",
          "A file whose first line is the password of that key store and its key. No setting holds the password itself.");

  private LiveKeys() {}

  static List<Setting<?>> declared() {
    return List.of(
        BROKERS,
        BEHAVIOR_TOPIC,
        RATINGS_TOPIC,
        ORDERS_TOPIC,
        DEAD_TOPIC,
        GROUP,
        PARTITIONS,
        ENABLED,
        RECENT_EVENTS,
        KEEP_DAYS,
        SIMILARITY,
        MIN_SIMILARITY,
        RECENT_RATINGS,
        CANDIDATES,
        LIKED,
        METRICS_ADDRESS,
        KEY_STORE,
        KEY_STORE_PASSWORD_FILE);
  }
}
