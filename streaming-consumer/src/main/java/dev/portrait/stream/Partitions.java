package dev.portrait.stream;

import java.io.Closeable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final TopicPartition first;
  private final ConsumerMetrics metrics;
  private final Consumer<String> notes;

  /** Where each partition ended when it was first asked for. */
  private final Map<TopicPartition, Long> ends = new HashMap<>();

  private boolean joined;
  private boolean paused;

  Partitions(KafkaAccess kafka, ConsumerMetrics metrics, Consumer<String> notes) {
    this.consumer = kafka.consumer();
    this.first = new TopicPartition(kafka.behaviorTopic(), 0);
    this.metrics = metrics;
    this.notes = notes;
    consumer.subscribe(List.of(kafka.behaviorTopic(), kafka.ratingsTopic()), this);
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    joined = false;
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    joined = true;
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

  List<ConsumerRecord<byte[], byte[]>> poll(Duration wait) {
    List<ConsumerRecord<byte[], byte[]>> messages = new ArrayList<>();
    try {
      consumer.poll(wait).forEach(messages::add);
    } catch (NoOffsetForPartitionException neverRead) {
      consumer.seekToBeginning(neverRead.partitions());
    } catch (OffsetOutOfRangeException gap) {
      skipGap(gap.offsetOutOfRangePartitions());
    }
    return messages;
  }

  private void skipGap(Map<TopicPartition, Long> wanted) {
    consumer
        .beginningOffsets(wanted.keySet())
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
    ends.putAll(
        consumer.endOffsets(
            consumer.assignment().stream()
                .filter(partition -> !ends.containsKey(partition))
                .toList()));
    try {
      return consumer.assignment().stream()
          .allMatch(partition -> consumer.position(partition) >= ends.getOrDefault(partition, 0L));
    } catch (NoOffsetForPartitionException notPlacedYet) {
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
