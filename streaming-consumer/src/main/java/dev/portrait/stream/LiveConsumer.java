package dev.portrait.stream;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.InputException;
import dev.portrait.settings.Keys;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * The consumer's loop: poll, write to HBase, commit.
 *
 * <p>Offsets are committed only after the write, so a crash leads to messages being read again and
 * never to their loss. While HBase fails, the partitions are paused and the write is retried on a
 * new connection; polling goes on, so that the consumer stays in its group.
 */
public final class LiveConsumer {
  private static final Duration IDLE_POLL = Duration.ofMillis(200);
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

  private final KafkaAccess kafka;
  private final Configuration hbase;
  private final ConsumerMetrics metrics;
  private final Consumer<String> notes;
  private volatile boolean stopping;
  private @Nullable Connection connection;
  private @Nullable ProfileUpdater profiles;
  private long announcedBatch = -1;

  /** Takes the configuration of an HBase client. */
  public LiveConsumer(
      KafkaAccess kafka, Configuration hbase, ConsumerMetrics metrics, Consumer<String> notes) {
    this.kafka = kafka;
    this.hbase = Schema.impatient(hbase, Duration.ofSeconds(15));
    this.metrics = metrics;
    this.notes = notes;
  }

  /** Makes {@link #run} finish the messages in hand, commit them, and leave the group. */
  public void stop() {
    stopping = true;
  }

  /** Runs until stopped or, with {@code drain}, until it has caught up. */
  public void run(boolean drain) throws IOException {
    List<String> topics = kafka.openTopics();
    if (!topics.contains(kafka.ordersTopic())) {
      notes.accept(
          "not authorised for the topic " + kafka.ordersTopic() + ", so orders are not consumed");
    }
    ClientSettings.ignored(kafka.settings()).forEach(notes);
    try (Partitions partitions = new Partitions(kafka, topics, metrics, notes);
        DeadLetters deadLetters = new DeadLetters(kafka, metrics, notes)) {
      List<ConsumerRecord<byte[], byte[]>> inHand = new ArrayList<>();
      boolean failing = false;
      boolean refreshing = false;
      while (!stopping) {
        inHand.addAll(
            partitions.poll(failing ? RETRY_PAUSE : refreshing ? Duration.ZERO : IDLE_POLL));
        metrics.setLag(partitions.lag() + inHand.size());
        try {
          refreshing = step(inHand, partitions, deadLetters);
          if (failing) {
            notes.accept("writing works again");
          }
          failing = false;
          metrics.setTrouble(partitions.joined() ? "" : "waiting for Kafka to assign partitions");
        } catch (StoreException wrongSchema) {
          throw wrongSchema;
        } catch (IOException | UncheckedIOException e) {
          fail(e, failing);
          failing = true;
        }
        partitions.setPaused(failing);
        if (drain && !failing && !refreshing && partitions.caughtUp()) {
          return;
        }
      }
    } catch (KafkaException e) {
      throw kafka.failure(e);
    } finally {
      metrics.setTrouble("stopped");
      disconnect();
    }
  }

  /** Applies and clears the messages in hand. Returns whether lists are left to refresh. */
  private boolean step(
      List<ConsumerRecord<byte[], byte[]>> inHand, Partitions partitions, DeadLetters deadLetters)
      throws IOException {
    ProfileUpdater connected = connect();
    connected.followBatch();
    if (connected.batch().timestamp() != announcedBatch) {
      announcedBatch = connected.batch().timestamp();
      metrics.setModel(connected.batch());
      notes.accept(
          announcedBatch == 0
              ? "nothing is published yet, so there are only favourites"
              : "building on run " + connected.batch().run());
    }
    if (!inHand.isEmpty()) {
      apply(inHand, connected, deadLetters);
      partitions.commit(inHand);
      inHand.clear();
      metrics.setLag(partitions.lag());
    }
    if (partitions.leads() && connected.needsRefresh()) {
      connected.refreshSome();
    }
    return partitions.leads() && connected.needsRefresh();
  }

  private void apply(
      List<ConsumerRecord<byte[], byte[]>> messages,
      ProfileUpdater connected,
      DeadLetters deadLetters)
      throws IOException {
    List<Event> events = new ArrayList<>();
    List<DeadLetters.Letter> unreadable = new ArrayList<>();
    int skipped = 0;
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      try {
        skipped += events.addAll(read(message, connected.messages())) ? 0 : 1;
      } catch (RuntimeException e) {
        // Whatever one message causes, it must not stop its partition.
        unreadable.add(
            new DeadLetters.Letter(
                message,
                e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString()));
      }
    }
    connected.messages().newGuesses().forEach(notes);
    int forgotten = connected.apply(events);
    long now = System.currentTimeMillis();
    deadLetters.send(unreadable);
    messages.forEach(message -> metrics.recordLatency(now - message.timestamp()));
    metrics.add(ConsumerMetrics.Outcome.APPLIED, events.size() - forgotten);
    metrics.add(ConsumerMetrics.Outcome.FORGOTTEN, forgotten);
    metrics.add(ConsumerMetrics.Outcome.SKIPPED, skipped);
    metrics.add(ConsumerMetrics.Outcome.REJECTED, unreadable.size());
  }

  private List<Event> read(ConsumerRecord<byte[], byte[]> message, Messages reader)
      throws IOException {
    if (message.value() == null) {
      return List.of();
    }
    if (message.topic().equals(kafka.ordersTopic())) {
      return reader.orders(message.value(), message.timestamp());
    }
    return message.topic().equals(kafka.behaviorTopic())
        ? reader.behavior(message.value())
        : reader.ratings(message.value(), message.timestamp());
  }

  private ProfileUpdater connect() throws IOException {
    if (profiles == null) {
      connection = ConnectionFactory.createConnection(hbase);
      profiles =
          new ProfileUpdater(
              new Schema(connection, kafka.settings().get(Keys.NAMESPACE)), kafka.settings());
    }
    return profiles;
  }

  private void fail(Exception cause, boolean alreadyFailing) throws IOException {
    String trouble =
        "cannot write, so pausing and retrying: " + cause.toString().lines().findFirst().orElse("");
    metrics.setTrouble(trouble);
    if (!alreadyFailing) {
      notes.accept(trouble);
    }
    // A connection does not recover from a ZooKeeper that has lost its data.
    disconnect();
  }

  private void disconnect() throws IOException {
    try (Connection old = connection) {
      connection = null;
      profiles = null;
    }
  }
}
