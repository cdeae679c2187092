package dev.portrait.console.recommend;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.store.Store;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.history.internal.UserState;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.ranker.internal.PublishedRanker;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What one user has done with products, as the evidence for each entry of their list. */
final class ProductHistory {
  private static final int PV = Event.BTAGS.indexOf("pv");
  private static final int FAV = Event.BTAGS.indexOf("fav");
  private static final int CART = Event.BTAGS.indexOf("cart");
  private static final int BUY = Event.BTAGS.indexOf("buy");
  private static final long[] NOTHING = new long[Event.BTAGS.size()];

  private final Store store;
  private final List<Rating> ratings;
  private final Map<String, long[]> ordered;
  private final Map<String, long[]> logged;

  /** The products that the user has met, by model; the strongest sign of interest first. */
  private final Map<String, Set<String>> met = new LinkedHashMap<>();

  ProductHistory(Store store, UserState state, BatchFacts facts) {
    this.store = store;
    ratings = state.ratings().latest();
    ordered = counts(state, ItemKeys.PURCHASE, facts);
    logged = counts(state, ItemColumns.ITEM, facts);
    met.put(ItemKeys.PURCHASE, ordered.keySet());
    met.put(ItemColumns.ITEM, logged.keySet());
    met.put(ItemKeys.PRODUCT, ratings.stream().map(Rating::product).collect(Collectors.toSet()));
  }

  static ProductHistory read(Store store, ListRequest request, BatchFacts facts)
      throws IOException {
    return new ProductHistory(
        store,
        UserState.readProducts(store.schema(), request.user(), request.aliases(), facts),
        facts);
  }

  private static Map<String, long[]> counts(UserState state, String model, BatchFacts facts) {
    Map<String, long[]> counts = new HashMap<>();
    PublishedRanker.preferences(state.behavior(), model, facts.rule())
        .forEach((id, byBtag, score) -> counts.put(id, byBtag));
    return counts;
  }

  /** The latest rating of each product, newest first. */
  List<Rating> ratings() {
    return ratings;
  }

  Set<String> rated() {
    return requireNonNull(met.get(ItemKeys.PRODUCT));
  }

  /** The same list, in which a reason names the user's own actions wherever there are any. */
  List<Candidate> explain(List<Candidate> list) throws IOException {
    List<Candidate> explained = new ArrayList<>();
    for (Candidate entry : list) {
      Candidate.Origin origin = entry.origin();
      Optional<String> evidence = ownAction(entry.id());
      if (evidence.isEmpty() && origin.reason().equals(UserLists.GOES_WITH_HISTORY)) {
        evidence =
            closestOwn(entry.id())
                .map(own -> "Goes with " + requireNonNullElse(store.products().nameOf(own), own));
      }
      explained.add(
          new Candidate(
              entry.id(),
              entry.score(),
              new Candidate.Origin(
                  origin.source(), origin.from(), evidence.orElse(origin.reason()))));
    }
    return explained;
  }

  /** The strongest sign of interest. A purchase may be in the log and in the orders. */
  private Optional<String> ownAction(String product) {
    long[] events = logged.getOrDefault(product, NOTHING);
    long orders = Math.max(ordered.getOrDefault(product, NOTHING)[BUY], events[BUY]);
    if (orders > 0) {
      return Optional.of("You have ordered this " + times(orders));
    } else if (events[CART] > 0) {
      return Optional.of("You have put this in your cart");
    } else if (events[FAV] > 0) {
      return Optional.of("You have marked this as a favourite");
    }
    return events[PV] > 0
        ? Optional.of("You have viewed this " + times(events[PV]))
        : Optional.empty();
  }

  private static String times(long count) {
    return count == 1 ? "once" : count == 2 ? "twice" : count + " times";
  }

  /** Of the products that most often occur with this one, the first that the user has met. */
  private Optional<String> closestOwn(String product) throws IOException {

    for (Map.Entry<String, Set<String>> own : met.entrySet()) {
      if (!own.getValue().isEmpty()) {
        for (Ranking.Scored other : store.lists().similar(own.getKey(), product, "cooccurrence")) {
          if (own.getValue().contains(other.id()) && store.products().offers(other.id())) {
            return Optional.of(other.id());
          }
        }
      }
    }
    return Optional.empty();
  }
}
