package dev.portrait.console.api;

import dev.portrait.hbase.live.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The API's Kafka producer. */
public interface EventStream {
  /**
   * What the broker last said.
   *
   * @param kafka {@code up}, {@code down}, or {@code none} if there is none to use
   * @param lag messages that no consumer has committed; null if the broker has not said
   */
  record Status(String kafka, @Nullable Long lag, @Nullable Integer consumers) {}

  /**
   * Returns when the broker has the event.
   *
   * @throws Refusal if a consumer would not read it as it is, or the broker is down
   */
  void send(Event event);

  /** The same for several. */
  default void send(List<Event> events) {
    events.forEach(this::send);
  }

  /** Returns immediately. */
  Status status();

  /** Of a consumer in this process, in Prometheus's text format; empty if there is none. */
  String metrics();
}
