package dev.portrait.stream;

import static java.util.Objects.requireNonNull;

import dev.portrait.hbase.Waiting;
import dev.portrait.settings.LiveKeys;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Asks the broker how far the consumers have come, wherever they run. */
public final class GroupWatch implements Closeable {
  /**
   * The group as the broker sees it.
   *
   * @param lag messages that no consumer has committed
   */
  public record Progress(long lag, int consumers) {}

  private final KafkaAccess kafka;
  private final Admin admin;
  private final String group;

  /** Takes the longest that one question may wait for the broker. */
  public GroupWatch(KafkaAccess kafka, Duration patience) {
    this.kafka = kafka;
    this.admin = kafka.admin(patience);
    this.group = kafka.settings().get(LiveKeys.GROUP);
  }

  /** The partitions of both topics; so also a check that events can be sent. */
  public List<TopicPartition> partitions() throws IOException {
    try {
      List<TopicPartition> partitions = new ArrayList<>();
      for (TopicDescription topic :
          Waiting.result(
                  admin
                      .describeTopics(kafka.topics(Waiting.result(admin.listTopics().names())))
                      .allTopicNames())
              .values()) {
        topic
            .partitions()
            .forEach(part -> partitions.add(new TopicPartition(topic.name(), part.partition())));
      }
      return partitions;
    } catch (KafkaException e) {
      throw kafka.failure(e);
    }
  }

  /**
   * Empty if the broker will not say: its coordinator may be starting, or the group be barred to
   * us.
   */
  public Optional<Progress> progress(List<TopicPartition> partitions) throws IOException {
    try {
      Map<TopicPartition, OffsetAndMetadata> committed =
          Waiting.result(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
      Map<TopicPartition, ListOffsetsResultInfo> starts =
          offsets(partitions, OffsetSpec.earliest());
      Map<TopicPartition, ListOffsetsResultInfo> ends = offsets(partitions, OffsetSpec.latest());
      long lag = 0;
      for (TopicPartition partition : partitions) {
        OffsetAndMetadata done = committed.get(partition);
        long next =
            Math.max(
                requireNonNull(starts.get(partition)).offset(), done == null ? 0 : done.offset());
        lag += Math.max(0, requireNonNull(ends.get(partition)).offset() - next);
      }
      int consumers =
          Waiting.result(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
              .mapToInt(found -> found.members().size())
              .sum();
      return Optional.of(new Progress(lag, consumers));
    } catch (KafkaException untold) {
      return Optional.empty();
    }
  }

  private Map<TopicPartition, ListOffsetsResultInfo> offsets(
      List<TopicPartition> partitions, OffsetSpec which) throws IOException {
    return Waiting.result(
        admin
            .listOffsets(partitions.stream().collect(Collectors.toMap(part -> part, part -> which)))
            .all());
  }

  @Override
  public void close() throws IOException {
    Waiting.closeCalmly(() -> admin.close(Duration.ZERO));
  }
}
