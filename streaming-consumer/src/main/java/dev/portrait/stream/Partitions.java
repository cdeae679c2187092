package dev.portrait.stream;

import java.io.Closeable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;

/** This consumer's share of the topics: polling, pausing, committing, and gaps. */
final class Partitions implements ConsumerRebalanceListener, Closeable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Duration FETCH_TIME = Duration.ofMillis(10);
  private static final int MOST_POLLS = 10;
  private static final int MOST_BYTES = 16 << 20;

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final TopicPartition first;
  private final ConsumerMetrics metrics;
  private final Consumer<String> notes;

  /** Where each partition ended when it was first asked for. */
  private final Map<TopicPartition, Long> ends = new HashMap<>();

  private boolean joined;
  private boolean paused;
  private boolean absenceNoted;

  Partitions(
      KafkaAccess kafka, List<String> topics, ConsumerMetrics metrics, Consumer<String> notes) {
    this.consumer = kafka.consumer();
    this.first = new TopicPartition(kafka.behaviorTopic(), 0);
    this.metrics = metrics;
    this.notes = notes;
    consumer.subscribe(topics, this);
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    joined = false;
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    joined = true;
    absenceNoted = false;
    notes.accept("consuming " + consumer.assignment().size() + " partitions");
    if (paused) {
      consumer.pause(partitions);
    }
  }

  /** While paused, polling brings no messages but keeps this consumer in its group. */
  void setPaused(boolean pause) {
    paused = pause;
    if (pause) {
      consumer.pause(consumer.assignment());
    } else {
      consumer.resume(consumer.paused());
    }
  }

  /**
   * The next batch. A poll's messages were fetched while the last batch was being applied, so a
   * second one adds what has come since. A consumer that is behind polls more often still, because
   * a user's lists are made once for all their events in a batch.
   */
  List<ConsumerRecord<byte[], byte[]>> poll(Duration wait) {
    List<ConsumerRecord<byte[], byte[]>> batch = new ArrayList<>();
    long bytes = 0;
    for (int polls = 1; polls <= MOST_POLLS && bytes < MOST_BYTES; polls++) {
      List<ConsumerRecord<byte[], byte[]>> more = pollOnce(polls == 1 ? wait : FETCH_TIME);
      batch.addAll(more);
      bytes += more.stream().mapToLong(ConsumerRecord::serializedValueSize).sum();
      if (more.isEmpty() || (polls > 1 && lag() == 0)) {
        break;
      }
    }
    return batch;
  }

  private List<ConsumerRecord<byte[], byte[]>> pollOnce(Duration wait) {
    List<ConsumerRecord<byte[], byte[]>> messages = new ArrayList<>();
    try {
      try {
        consumer.poll(wait).forEach(messages::add);
      } catch (NoOffsetForPartitionException unknown) {
        startFromOldest(unknown.partitions());
      } catch (OffsetOutOfRangeException gap) {
        skipGap(gap.offsetOutOfRangePartitions());
      }
    } catch (RetriableException e) {
      // Nothing has moved, so the next poll meets the same case.
      noteAbsence(e);
    }
    return messages;
  }

  /** Kafka cannot tell a new group from one whose offsets have expired. */
  private void startFromOldest(Set<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> gaps = new HashMap<>();
    consumer
        .beginningOffsets(partitions, PATIENCE)
        .forEach(
            (partition, oldest) -> {
              if (oldest > 0) {
                metrics.add(ConsumerMetrics.Outcome.EXPIRED, oldest);
                notes.accept(
                    "gap in "
                        + partition
                        + ": offsets 0 to "
                        + (oldest - 1)
                        + " have expired, and the group has no record of having read them: it is new, or its offsets have expired too");
                gaps.put(partition, new OffsetAndMetadata(oldest));
              }
              consumer.seek(partition, oldest);
            });
    if (!gaps.isEmpty()) {
      commit(gaps);
    }
  }

  private void noteAbsence(RetriableException cause) {
    if (!absenceNoted) {
      notes.accept("waiting for Kafka, which does not answer: " + cause.getMessage());
    }
    absenceNoted = true;
  }

  private void skipGap(Map<TopicPartition, Long> wanted) {
    consumer
        .beginningOffsets(wanted.keySet(), PATIENCE)
        .forEach(
            (partition, oldest) -> {
              long offset = wanted.getOrDefault(partition, oldest);
              metrics.add(ConsumerMetrics.Outcome.EXPIRED, Math.max(0, oldest - offset));
              notes.accept(
                  offset < oldest
                      ? "gap in "
                          + partition
                          + ": offsets "
                          + offset
                          + " to "
                          + (oldest - 1)
                          + " expired before they were read"
                      : partition
                          + " now ends before offset "
                          + offset
                          + "; reading it again from its start");
              consumer.seek(partition, oldest);
              commit(Map.of(partition, new OffsetAndMetadata(oldest)));
            });
  }

  /** Called once these messages are applied. */
  void commit(List<ConsumerRecord<byte[], byte[]>> messages) {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    messages.forEach(
        message ->
            offsets.put(
                new TopicPartition(message.topic(), message.partition()),
                new OffsetAndMetadata(message.offset() + 1)));
    offsets.keySet().retainAll(consumer.assignment());
    commit(offsets);
  }

  private void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
    try {
      consumer.commitSync(offsets, PATIENCE);
    } catch (CommitFailedException | RebalanceInProgressException | RetriableException e) {
      notes.accept(
          "offsets were not committed, so some messages may be read again, which changes nothing: "
              + e.getClass().getSimpleName());
    }
  }

  /** Messages that the broker had at the last fetch and that have not been polled. */
  long lag() {
    return consumer.assignment().stream()
        .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
        .sum();
  }

  /** Whether all that was in this consumer's partitions when it first asked has been polled. */
  boolean caughtUp() {
    if (!joined) {
      return false;
    }
    try {
      ends.putAll(
          consumer.endOffsets(
              consumer.assignment().stream()
                  .filter(partition -> !ends.containsKey(partition))
                  .toList(),
              PATIENCE));
      return consumer.assignment().stream()
          .allMatch(
              partition ->
                  consumer.position(partition, PATIENCE) >= ends.getOrDefault(partition, 0L));
    } catch (InvalidOffsetException notPlacedYet) {
      return false;
    } catch (RetriableException e) {
      noteAbsence(e);
      return false;
    }
  }

  /**
   * True for exactly one consumer of the group, which does the work that belongs to no partition.
   */
  boolean leads() {
    return consumer.assignment().contains(first);
  }

  boolean joined() {
    return joined;
  }

  @Override
  public void close() {
    consumer.close(PATIENCE);
  }
}
