package dev.portrait.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Waiting;
import dev.portrait.hbase.live.Event;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends events to their topics, keyed by user. Thread-safe. */
public final class EventSender implements Closeable {
  private final KafkaAccess kafka;
  private final KafkaProducer<byte[], byte[]> producer;
  private final AtomicReference<@Nullable Exception> firstFailure = new AtomicReference<>();

  /** Takes the longest that a send may wait for the broker. */
  public EventSender(KafkaAccess kafka, Duration patience) throws IOException {
    this.kafka = kafka;
    kafka.createTopics();
    this.producer = kafka.producer(patience);
  }

  /** Returns immediately; a failure is thrown by a later call, or by {@link #flush}. */
  public void send(Event event) throws IOException {
    rethrow();
    var unused =
        producer.send(record(event), (sent, failure) -> firstFailure.compareAndSet(null, failure));
  }

  /** Returns when the broker has the event. */
  public void sendAndWait(Event event) throws IOException {
    sendAndWait(List.of(event));
  }

  /** Returns when the broker has them all. */
  public void sendAndWait(List<Event> events) throws IOException {
    try {
      for (Future<RecordMetadata> sent :
          events.stream().map(this::record).map(producer::send).toList()) {
        Waiting.result(sent);
      }
    } catch (KafkaException e) {
      throw kafka.failure(e);
    }
  }

  private ProducerRecord<byte[], byte[]> record(Event event) {
    String topic =
        event instanceof Event.Behavior
            ? kafka.behaviorTopic()
            : event instanceof Event.Ordered ? kafka.ordersTopic() : kafka.ratingsTopic();
    return new ProducerRecord<>(
        topic, event.user().getBytes(UTF_8), Messages.json(event).getBytes(UTF_8));
  }

  /** Returns when the broker has every event. */
  public void flush() throws IOException {
    producer.flush();
    rethrow();
  }

  private void rethrow() throws IOException {
    Exception failure = firstFailure.get();
    if (failure != null) {
      throw kafka.failure(new KafkaException(failure));
    }
  }

  @Override
  public void close() throws IOException {
    Waiting.closeCalmly(() -> producer.close(Duration.ofSeconds(5)));
  }
}
