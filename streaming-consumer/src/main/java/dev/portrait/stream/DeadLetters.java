package dev.portrait.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Copies unreadable messages to their own topic, with the reason and their place as headers. */
final class DeadLetters implements Closeable {
  /** Below a broker's default limit, so that no message is too large to be set aside. */
  private static final int MOST_BYTES = 400_000;

  /** A message, and why it cannot be read. */
  record Letter(ConsumerRecord<byte[], byte[]> message, String reason) {}

  private final KafkaAccess kafka;
  private final KafkaProducer<byte[], byte[]> producer;

  DeadLetters(KafkaAccess kafka) {
    this.kafka = kafka;
    this.producer = kafka.producer(Duration.ofSeconds(20));
  }

  /**
   * Returns when the broker has them all.
   *
   * @throws IOException if it may work later
   */
  void send(List<Letter> letters) throws IOException {
    try {
      List<Future<RecordMetadata>> sends =
          letters.stream().map(letter -> producer.send(copy(letter))).toList();
      for (Future<RecordMetadata> send : sends) {
        Waiting.result(send);
      }
    } catch (RetriableException e) {
      throw kafka.failure(e);
    }
  }

  private ProducerRecord<byte[], byte[]> copy(Letter letter) {
    ConsumerRecord<byte[], byte[]> message = letter.message();
    ProducerRecord<byte[], byte[]> copy =
        new ProducerRecord<>(kafka.deadLetterTopic(), cut(message.key()), cut(message.value()));
    copy.headers()
        .add("reason", letter.reason().getBytes(UTF_8))
        .add(
            "source",
            (message.topic() + "/" + message.partition() + "/" + message.offset()).getBytes(UTF_8));
    return copy;
  }

  private static byte @Nullable [] cut(byte @Nullable [] bytes) {
    return bytes == null || bytes.length <= MOST_BYTES ? bytes : Arrays.copyOf(bytes, MOST_BYTES);
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }
}
