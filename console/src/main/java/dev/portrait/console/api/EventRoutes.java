package dev.portrait.console.api;

import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.live.Event;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Ratings and behaviour events. They go to Kafka, so they are taken even while HBase is down. */
public record EventRoutes(StoreWatch hbase, EventStream stream, Clock clock) {
  private static final Instant EARLIEST = Instant.parse("1990-01-01T00:00:00Z");

  /** As seconds this is in the year 5138, and as milliseconds in 1973. */
  private static final long LEAST_MILLIS = 100_000_000_000L;

  public Map<String, Call.Handler> handlers() {
    return Map.of("sendRating", this::rating, "sendEvent", this::behavior);
  }

  private Reply rating(Call call) {
    return send(
        new Event.Rated(
            call.text("user"),
            new Rating(call.text("product"), call.value("score").asDouble(), millis(call))));
  }

  private Reply behavior(Call call) {
    if (Stream.of("cate", "brand", "item").map(call::text).allMatch(String::isEmpty)) {
      throw Refusal.badRequest("an event needs one of cate, brand and item");
    }
    return send(
        new Event.Behavior(
            call.text("user"),
            millis(call),
            call.text("btag"),
            call.text("cate"),
            call.text("brand"),
            call.text("item")));
  }

  private Reply send(Event event) {
    if (knownAsForgotten(event.user())) {
      throw ShopRoutes.forgotten(event.user());
    }
    stream.send(event);
    return Reply.json(202, Map.of("time", Instant.ofEpochMilli(event.timeMillis()).toString()));
  }

  private boolean knownAsForgotten(String user) {
    Optional<Store> store = hbase.find();
    try {
      return store.isPresent() && hbase.calls().watch(() -> store.get().forgotten().contains(user));
    } catch (IOException theConsumerChecksToo) {
      return false;
    }
  }

  private long millis(Call call) {
    String text = call.text("time");
    Instant now = clock.instant();
    Instant time;
    try {
      if (text.matches("\\d{1,15}")) {
        long number = Long.parseLong(text);
        time = Instant.ofEpochMilli(number < LEAST_MILLIS ? 1000 * number : number);
      } else {
        time =
            text.isEmpty()
                ? now
                : OffsetDateTime.parse(
                        text.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"))
                    .toInstant();
      }
    } catch (DateTimeException e) {
      throw Refusal.badRequest(
          "time must be like 2024-03-01T08:30:00Z, with its zone, or epoch seconds or milliseconds");
    }
    if (time.isBefore(EARLIEST) || time.isAfter(now.plus(Duration.ofDays(1)))) {
      throw Refusal.badRequest("time " + time + " is before 1990, or more than a day ahead");
    }
    return time.toEpochMilli();
  }
}
