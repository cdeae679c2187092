package dev.portrait.stream.orders.internal;

import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.ingest.orders.internal.OrderValuer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Turns the lines of orders into events, each with what it adds to its order. */
public final class OrderEvents {
  /** A row, copied. Its event has no value yet. */
  public record Line(Event.Ordered event, OrderLine money) {
    /** Takes the time of a row that names none. */
    public static Line of(Row row, long defaultMillis) {
      return new Line(
          new Event.Ordered(
              row.text(Field.USER),
              row.has(Field.TIME) ? row.timeMillis() : defaultMillis,
              row.text(Field.ORDER),
              row.isPurchase() || row.isReturn() ? row.text(Field.PRODUCT) : "",
              row.text(Field.CATE),
              row.text(Field.BRAND),
              0,
              row.isReturn()),
          OrderLine.of(row));
    }

    /** The lines of one order share it. */
    public List<String> key() {
      return List.of(event.user(), event.order());
    }
  }

  private OrderEvents() {}

  /** Takes whole orders. Those that are cancelled give no event. */
  public static List<Event> of(List<Line> lines, MoneyRule rule) {
    List<Event> events = new ArrayList<>();
    for (List<Line> order :
        lines.stream()
            .distinct()
            .sorted(Comparator.comparing(line -> String.join("\t", line.money.texts())))
            .collect(Collectors.groupingBy(Line::key, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      OrderValuer valuer = new OrderValuer(rule, false);
      for (Line line : order) {
        OrderValuer.Value value = valuer.add(line.money);
        Event.Ordered row = line.event;
        if (value.effect() != OrderValuer.Effect.LEFT_OUT) {
          events.add(
              new Event.Ordered(
                  row.user(),
                  row.timeMillis(),
                  row.order(),
                  row.product(),
                  row.cate(),
                  row.brand(),
                  value.amount().doubleValue(),
                  row.returned()));
        }
      }
    }
    return events;
  }
}
