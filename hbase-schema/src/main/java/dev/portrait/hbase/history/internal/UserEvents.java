package dev.portrait.hbase.history.internal;

import com.google.common.base.Strings;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.NamedHistory;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.ranker.internal.UserIds;
import dev.portrait.tags.score.ScoreRule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is held of what one user has done, for people to read.
 *
 * @param events oldest first
 * @param completeFrom if older events are no longer held one by one, the time from which all are
 * @param totals for each category, brand and product, the events of all times
 */
public record UserEvents(
    String user, List<Entry> events, @Nullable String completeFrom, List<Total> totals) {
  /** One interaction. What it lacks is null. */
  public record Entry(
      @Nullable String time,
      String type,
      @Nullable String product,
      @Nullable String name,
      @Nullable String category,
      @Nullable String brand,
      @Nullable String order,
      @Nullable Double value) {}

  /** The number of events of each btag. A purchase counts once, whichever input has it. */
  public record Total(String kind, String id, int pv, int fav, int cart, int buy) {}

  /** Takes each product's name, or null. */
  public static UserEvents of(
      String user, History history, Function<String, @Nullable String> names)
      throws StoreException {
    List<Entry> events = new ArrayList<>();
    for (Interaction event : history.interactions()) {
      events.add(
          new Entry(
              event.timeMillis() <= 0 ? null : Instant.ofEpochMilli(event.timeMillis()).toString(),
              event.type().key(),
              Strings.emptyToNull(event.product()),
              event.product().isEmpty() ? null : names.apply(event.product()),
              Strings.emptyToNull(event.category()),
              Strings.emptyToNull(event.brand()),
              Strings.emptyToNull(event.order()),
              event.type().code() < UserHistory.BTAGS ? null : event.value()));
    }
    long from = 0;
    List<Total> totals = new ArrayList<>();
    for (String kind : List.of("cate", "brand", ItemKeys.PRODUCT)) {
      List<String> models =
          kind.equals(ItemKeys.PRODUCT)
              ? List.of(ItemColumns.ITEM, ItemKeys.PURCHASE)
              : List.of(kind);
      for (String model : models) {
        from = Math.max(from, history.completeFrom(model));
      }
      NamedHistory named =
          history.named(HistoryView.ofCounts(models, new ScoreRule(1, 1, 1, 1, 1)), new UserIds());
      UserHistory counts = named.history();
      IntStream.range(0, counts.size())
          .mapToObj(
              place ->
                  new Total(
                      kind,
                      named.id(place),
                      counts.count(place, UserHistory.VIEW),
                      counts.count(place, UserHistory.FAVOURITE),
                      counts.count(place, UserHistory.CART),
                      counts.count(place, UserHistory.BUY)))
          .filter(total -> total.pv + total.fav + total.cart + total.buy > 0)
          .sorted(Comparator.comparing(Total::id))
          .forEach(totals::add);
    }
    return new UserEvents(
        user, events, from == 0 ? null : Instant.ofEpochMilli(from).toString(), totals);
  }
}
