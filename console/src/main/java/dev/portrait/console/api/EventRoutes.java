package dev.portrait.console.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.live.Event;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Behaviour events, orders and ratings. They go to Kafka, so they are taken even while HBase is
 * down.
 */
public record EventRoutes(StoreWatch hbase, EventStream stream, Clock clock) {
  private static final int DECIMALS = 6;
  private static final Instant EARLIEST = Instant.parse("1990-01-01T00:00:00Z");

  /** As seconds this is in the year 5138, and as milliseconds in 1973. */
  private static final long LEAST_MILLIS = 100_000_000_000L;

  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "sendRating", this::rating, "sendEvent", this::behavior, "sendOrder", this::order);
  }

  /**
   * The lines of one product are sent as one, so that two equal ones are not taken for a repeat.
   */
  private Reply order(Call call) {
    long millis = millis(call);
    Map<List<String>, BigDecimal> values = new LinkedHashMap<>();
    for (JsonNode line : call.value("lines")) {
      BigDecimal quantity =
          line.has("quantity") ? line.get("quantity").decimalValue() : BigDecimal.ONE;
      if (quantity.signum() == 0) {
        throw Refusal.badRequest("a line's quantity is above 0, or below 0 for a return");
      }
      values.merge(
          List.of(
              id(line, "product"),
              id(line, "cate"),
              id(line, "brand"),
              String.valueOf(quantity.signum() < 0)),
          quantity.multiply(line.path("price").decimalValue()),
          BigDecimal::add);
    }
    List<Event> lines = new ArrayList<>();
    values.forEach(
        (ids, value) ->
            lines.add(
                new Event.Ordered(
                    call.text("user"),
                    millis,
                    call.text("order"),
                    ids.get(0),
                    ids.get(1),
                    ids.get(2),
                    value.setScale(DECIMALS, RoundingMode.HALF_EVEN).doubleValue(),
                    Boolean.parseBoolean(ids.get(3)))));
    return send(lines);
  }

  /** An id inside a body; empty if it was not given. */
  static String id(JsonNode object, String name) {
    return object.has(name) ? Call.id(name, object.get(name).asText()) : "";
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
    return send(List.of(event));
  }

  private Reply send(List<Event> events) {
    Event event = events.get(0);
    if (knownAsForgotten(event.user())) {
      throw ShopRoutes.forgotten(event.user());
    }
    stream.send(events);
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
    return millis(call.text("time"), clock.instant());
  }

  /** A time as a body gives it; an empty one is now. */
  static long millis(String text, Instant now) {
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
