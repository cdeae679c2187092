package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Product;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.Interaction;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.history.internal.UserEvents;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.jobs.run.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Prints what a user has done. */
final class EventLines {
  private EventLines() {}

  static void print(Session session, String asked, boolean json) throws IOException {
    Schema schema = session.schema();
    Aliases aliases = new Aliases(schema);
    String user = aliases.of(asked).member().orElse(asked);
    History history =
        StoredHistory.read(
            schema,
            user,
            aliases.of(user).aliases(),
            BatchFacts.read(schema).orElse(StoredHistory.NO_LOG));
    Map<String, String> names = new HashMap<>();
    for (String product :
        history.interactions().stream().map(Interaction::product).distinct().toList()) {
      name(schema, product).ifPresent(name -> names.put(product, name));
    }
    UserEvents held = UserEvents.of(user, history, names::get);
    if (held.events().isEmpty() && held.totals().isEmpty()) {
      throw new NegativeAnswer("no event of user " + asked + " is held");
    }
    if (json) {
      session.terminal().println(Json.line(held));
      return;
    }
    ZoneId zone = session.settings().zone();
    for (var event : held.events()) {
      session.terminal().println(line(event, zone));
    }
    if (held.completeFrom() != null || held.events().isEmpty()) {
      session
          .terminal()
          .println("Of all times, with the events that are no longer held one by one:");
      for (UserEvents.Total total : held.totals()) {
        session
            .terminal()
            .printf(
                "%-8s %s: pv %d, fav %d, cart %d, buy %d",
                total.kind(), total.id(), total.pv(), total.fav(), total.cart(), total.buy());
      }
    }
  }

  /** The catalogue's name of a product, or else that of the order lines. */
  private static Optional<String> name(Schema schema, String product) throws IOException {
    RowStore items = new RowStore(schema, TableKind.ITEM);
    Optional<String> name = Optional.empty();
    for (String kind : List.of(ItemKeys.PURCHASE, ItemKeys.PRODUCT)) {
      Optional<String> earlier = name;
      name =
          items
              .get(ItemKeys.of(kind, product))
              .flatMap(row -> row.value(Product.soldName()))
              .or(() -> earlier);
    }
    return name;
  }

  private static String line(UserEvents.Entry event, ZoneId zone) {
    List<String> parts = new ArrayList<>();
    if (event.product() != null) {
      parts.add(event.product() + (event.name() == null ? "" : " " + event.name()));
    }
    Optional.ofNullable(event.category()).ifPresent(id -> parts.add("category " + id));
    Optional.ofNullable(event.brand()).ifPresent(id -> parts.add("brand " + id));
    Optional.ofNullable(event.order()).ifPresent(id -> parts.add("order " + id));
    Optional.ofNullable(event.value())
        .map(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
        .ifPresent(
            value -> parts.add((event.type().equals("rating") ? "score " : "value ") + value));
    return String.format(
        Locale.ROOT,
        "%-25s  %-6s  %s",
        event.time() == null
            ? "no time"
            : DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ssXXX", Locale.ROOT)
                .format(Instant.parse(event.time()).atZone(zone)),
        event.type(),
        String.join(", ", parts));
  }
}
