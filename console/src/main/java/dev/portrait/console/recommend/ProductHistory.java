package dev.portrait.console.recommend;

import dev.portrait.console.internal.filter.PublishedModels;
import dev.portrait.console.store.Store;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.NamedHistory;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.ranker.internal.UserIds;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** What one user has done with products, as the evidence for each entry of their list. */
final class ProductHistory {
  /** The item table's kinds of row for products; the strongest sign of interest first. */
  private static final List<String> KINDS =
      List.of(ItemKeys.PURCHASE, ItemColumns.ITEM, ItemKeys.PRODUCT);

  /** Tells likes from dislikes where no ranker's scale is at hand. */
  private final double liked;

  private final Store store;
  private final List<String> kinds;
  private final List<Rating> ratings;
  private final UserHistory user;
  private final Map<String, Integer> places = new HashMap<>();

  ProductHistory(Store store, Optional<PublishedModels> models, History history, double liked)
      throws IOException {
    kinds = KINDS.stream().filter(kind -> models.map(all -> all.has(kind)).orElse(true)).toList();
    this.store = store;
    this.liked = liked;
    ratings = history.ratings().latest();
    NamedHistory named =
        history.named(
            HistoryView.ofCounts(History.PRODUCT_MODELS, StoredHistory.NO_LOG.rule()),
            new UserIds());
    user = named.history();
    for (int place = 0; place < user.size(); place++) {
      places.put(named.id(place), place);
    }
  }

  /** The latest rating of each product, newest first. */
  List<Rating> ratings() {
    return ratings;
  }

  boolean hasRated(String product) {
    Integer place = places.get(product);
    return place != null && user.rating(place) != 0;
  }

  private boolean likes(String product) {
    Integer place = places.get(product);
    return place != null && (user.rating(place) == 0 || user.rating(place) >= liked);
  }

  /**
   * The same entry, whose reason names the user's own actions wherever there are any. Takes the
   * products that it may name.
   */
  Candidate explain(Candidate entry, Predicate<String> shown) throws IOException {
    Candidate.Origin origin = entry.origin();
    Optional<String> evidence =
        Optional.ofNullable(places.get(entry.id())).flatMap(this::ownAction);
    if (evidence.isEmpty() && origin.reason().equals(UserLists.GOES_WITH_HISTORY)) {
      evidence =
          closestOwn(entry.id(), shown)
              .map(
                  own ->
                      "Goes with " + Objects.requireNonNullElse(store.products().nameOf(own), own));
    }
    return new Candidate(
        entry.id(),
        entry.score(),
        new Candidate.Origin(origin.source(), origin.from(), evidence.orElse(origin.reason())));
  }

  /** The strongest sign of interest. */
  private Optional<String> ownAction(int place) {
    if (user.count(place, UserHistory.BUY) > 0) {
      return Optional.of("You have ordered this " + times(user.count(place, UserHistory.BUY)));
    } else if (user.count(place, UserHistory.CART) > 0) {
      return Optional.of("You have put this in your cart");
    } else if (user.count(place, UserHistory.FAVOURITE) > 0) {
      return Optional.of("You have marked this as a favourite");
    }
    int views = user.count(place, UserHistory.VIEW);
    return views > 0 ? Optional.of("You have viewed this " + times(views)) : Optional.empty();
  }

  private static String times(long count) {
    return count == 1 ? "once" : count == 2 ? "twice" : count + " times";
  }

  /** Of the products that most often occur with this one, the first that the user likes. */
  private Optional<String> closestOwn(String product, Predicate<String> shown) throws IOException {
    for (String kind : kinds) {
      for (Ranking.Scored other : store.lists().similar(kind, product, "cooccurrence")) {
        if (likes(other.id()) && store.products().offers(other.id()) && shown.test(other.id())) {
          return Optional.of(other.id());
        }
      }
    }
    return Optional.empty();
  }
}
