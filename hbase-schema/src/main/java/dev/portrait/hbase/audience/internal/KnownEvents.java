package dev.portrait.hbase.audience.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Product;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.catalogue.internal.PublishedProducts;
import dev.portrait.hbase.history.internal.InputDays;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.EventCells;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.audience.internal.EventFilter;
import dev.portrait.tags.audience.internal.EventQuery;
import dev.portrait.tags.measure.Values;
import dev.portrait.tags.steering.internal.ProductFacts;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Table;

/**
 * What the published histories can answer. A question that they cannot is refused with an {@link
 * IllegalArgumentException}, whose message is for people.
 */
final class KnownEvents {
  private final Schema schema;
  private final Clock clock;
  private final Map<String, InputDays> days;
  private final Set<Column> published;
  private final Supplier<ProductFacts> catalogue;

  KnownEvents(Schema schema, Clock clock) throws IOException {
    this.schema = schema;
    this.clock = clock;
    days = InputDays.read(schema);
    published = new PublishLog(schema).sources().keySet();
    catalogue =
        Suppliers.memoize(() -> StoredFacts.unchecked(() -> PublishedProducts.all(() -> schema)));
  }

  /** Tells {@code notes} what the answer lacks. */
  EventFilter filter(EventQuery query, Consumer<String> notes) throws IOException {
    List<String> inputs =
        switch (query.type()) {
          case PV, FAV, CART -> List.of(InputDays.BEHAVIOR);
          case BUY -> List.of(InputDays.ORDERS, InputDays.BEHAVIOR);
          case RETURN -> List.of(InputDays.ORDERS);
          case RATE -> List.of(InputDays.RATINGS);
        };
    List<String> known = inputs.stream().filter(days::containsKey).toList();
    String events = query.type().name().toLowerCase(Locale.ROOT) + " events";
    if (known.isEmpty()) {
      String none =
          "no run has published "
              + events
              + " with their times, from --"
              + String.join(" or --", inputs);
      if (inputs.stream().anyMatch(this::hasListsWithoutHistories)) {
        throw new IllegalArgumentException(
            none + "; run it again, with portrait.ranker and portrait.live.enabled on");
      }
      if (!hasStoredEvents()) {
        throw new IllegalArgumentException(none + ", and none have been sent");
      }
      notes.accept(none + "; only those count that were sent within portrait.live.keep-days");
    }
    LocalDate today =
        days.values().stream()
            .map(InputDays::last)
            .max(Comparator.naturalOrder())
            .orElseGet(() -> LocalDate.now(clock));
    LocalDate since = query.days() > 0 ? today.minusDays(query.days() - 1L) : query.since();
    Optional<LocalDate> first =
        known.stream()
            .map(input -> requireNonNull(days.get(input)).first())
            .min(Comparator.naturalOrder());
    if (first.isPresent()
        && ((since != null && since.isBefore(first.get()))
            || (query.before() != null && !query.before().isAfter(first.get())))) {
      throw new IllegalArgumentException(
          "this reaches further back than %s are known: from %s, which is %d days up to %s"
              .formatted(
                  events, first.get(), ChronoUnit.DAYS.between(first.get(), today) + 1, today));
    }
    List<EventFilter.Condition> conditions = new ArrayList<>();
    Map.of(
            EventFilter.PRODUCT,
            query.products(),
            EventFilter.CATE,
            query.categories(),
            EventFilter.BRAND,
            query.brands())
        .forEach(
            (field, ids) -> {
              if (!ids.isEmpty()) {
                conditions.add(condition(field, ids, known, events));
              }
            });
    return new EventFilter(
        query.type().name(),
        // An event without a time has the second 0, and lies in no span.
        since != null ? second(since) : query.before() == null ? 0 : 1,
        query.before() == null ? Long.MAX_VALUE : second(query.before()),
        conditions);
  }

  private long second(LocalDate day) {
    return day.atStartOfDay(clock.getZone()).toEpochSecond();
  }

  /** As by an earlier release, or with the ranker or the live lists turned off. */
  private boolean hasListsWithoutHistories(String input) {
    List<String> models =
        switch (input) {
          case InputDays.BEHAVIOR -> EventCodec.IDS;
          case InputDays.ORDERS -> List.of(ItemKeys.PURCHASE);
          default -> List.of(ItemKeys.PRODUCT);
        };
    return models.stream().anyMatch(model -> published.contains(Columns.top(model)));
  }

  private boolean hasStoredEvents() throws IOException {
    if (!schema.exists(TableKind.STATE)) {
      return false;
    }
    try (Table state = schema.open(TableKind.STATE);
        ResultScanner rows =
            state.getScanner(
                EventCells.scanAll().withStartRow(EventBlocks.FIRST_USER).setCaching(1))) {
      return rows.next() != null;
    }
  }

  private EventFilter.Condition condition(
      String field, Set<String> ids, List<String> inputs, String events) {
    boolean own = inputs.isEmpty() || inputs.stream().anyMatch(input -> names(input, field));
    Set<String> products = Set.of();
    if (!field.equals(EventFilter.PRODUCT) && published.contains(Columns.info("name"))) {
      String attribute = AttributeNames.of(field);
      ProductFacts facts = catalogue.get();
      Set<String> wanted = ids.stream().map(Values::comparable).collect(Collectors.toSet());
      products =
          facts
              .popular()
              .filter(
                  id ->
                      facts.terms(id, attribute).stream()
                          .map(Values::comparable)
                          .anyMatch(wanted::contains))
              .collect(Collectors.toSet());
      own |=
          inputs.stream().anyMatch(input -> names(input, EventFilter.PRODUCT))
              && facts.popular().anyMatch(id -> !facts.value(id, attribute).isEmpty());
    }
    if (!own) {
      throw new IllegalArgumentException(
          "the published "
              + events
              + " have no "
              + field
              + "; their input lacks that column, or portrait.models leaves it out");
    }
    return new EventFilter.Condition(field, ids, products);
  }

  /** Whether an input's histories have this field. */
  private boolean names(String input, String field) {
    boolean product = field.equals(EventFilter.PRODUCT);
    return switch (input) {
      case InputDays.BEHAVIOR ->
          published.contains(CountsCell.column(product ? ItemColumns.ITEM : field));
      case InputDays.ORDERS ->
          published.contains(
              product ? Product.buyers() : ItemColumns.members(field, ItemKeys.PURCHASE));
      default -> product;
    };
  }
}
