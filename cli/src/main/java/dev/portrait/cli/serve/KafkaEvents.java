package dev.portrait.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.console.api.EventStream;
import dev.portrait.console.http.Refusal;
import dev.portrait.hbase.Waiting;
import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.InputException;
import dev.portrait.stream.ConsumerMetrics;
import dev.portrait.stream.EventSender;
import dev.portrait.stream.GroupWatch;
import dev.portrait.stream.KafkaAccess;
import dev.portrait.stream.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends the API's events. It asks the broker every second, and fails fast while that fails. */
public final class KafkaEvents implements EventStream, Closeable {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Status DOWN = new Status("down", null, null);

  private final KafkaAccess kafka;
  private final Optional<ConsumerMetrics> consumer;
  private final Consumer<String> notes;
  private final Messages reader;
  private final ScheduledExecutorService watcher = Waiting.scheduler("kafka-watch", 1);
  private volatile @Nullable GroupWatch group;
  private volatile @Nullable EventSender sender;
  private volatile Status status = DOWN;
  private volatile String trouble = "";

  /**
   * Takes the metrics of a consumer in this process. Returns after a first try, whether or not it
   * works.
   */
  public KafkaEvents(
      KafkaAccess kafka, Optional<ConsumerMetrics> consumer, Consumer<String> notes) {
    this.kafka = kafka;
    this.consumer = consumer;
    this.notes = notes;
    this.reader = new Messages(kafka.settings(), List.of());
    ask();
    var unused = watcher.scheduleWithFixedDelay(this::ask, 1, 1, TimeUnit.SECONDS);
  }

  private void ask() {
    try {
      if (sender == null) {
        sender = new EventSender(kafka, PATIENCE);
      }
      GroupWatch watch = group == null ? new GroupWatch(kafka, PATIENCE) : group;
      group = watch;
      status =
          watch
              .progress(watch.partitions())
              .map(found -> new Status("up", found.lag(), found.consumers()))
              .orElse(new Status("up", null, null));
      if (!trouble.isEmpty()) {
        notes.accept("Kafka answers again");
      }
      trouble = "";
    } catch (IOException | KafkaException e) {
      if (trouble.isEmpty() && !watcher.isShutdown()) {
        notes.accept("Kafka does not answer, so events get 503 until it does: " + e.getMessage());
      }
      trouble = String.valueOf(e.getMessage());
      status = DOWN;
    }
  }

  @Override
  public void send(Event event) {
    send(List.of(event));
  }

  @Override
  public void send(List<Event> events) {
    try {
      for (Event event : events) {
        requireReadable(event);
      }
      EventSender open = sender;
      if (open == null || status.equals(DOWN)) {
        throw new IOException(trouble);
      }
      open.sendAndWait(events);
    } catch (IOException e) {
      throw Refusal.unavailable("Kafka is not available: " + e.getMessage());
    }
  }

  /** Otherwise it would be a dead letter, or land in another user's row, after a 202. */
  private synchronized void requireReadable(Event event) throws IOException {
    byte[] message = Messages.json(event).getBytes(UTF_8);
    try {
      List<Event> read =
          event instanceof Event.Behavior
              ? reader.behavior(message)
              : event instanceof Event.Ordered
                  ? reader.orders(message, 0)
                  : reader.ratings(message, 0);
      if (read.isEmpty()) {
        throw Refusal.badRequest("user is missing, or is a word that stands for a guest");
      }
      if (!read.equals(List.of(event))) {
        throw Refusal.badRequest(
            "ids are tidied as in a log, so this would be stored as "
                + read.stream().map(Messages::json).toList()
                + "; send it so");
      }
    } catch (InputException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public String metrics() {
    return consumer.map(ConsumerMetrics::scrape).orElse("");
  }

  @Override
  public void close() throws IOException {
    Waiting.stop(watcher);
    try (EventSender open = sender;
        GroupWatch watch = group) {
      status = DOWN;
    }
  }
}
