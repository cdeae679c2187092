package dev.portrait.console.recommend;

import dev.portrait.console.http.Refusal;
import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.internal.filter.PublishedModels;
import dev.portrait.console.internal.filter.Shelf;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.history.internal.UserState;
import dev.portrait.hbase.ranker.internal.PublishedRanker;
import dev.portrait.tags.live.Preferences;
import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.ranker.internal.LiveRanker;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Ranks for one user on request, with the consumer's ranker on the consumer's history. */
final class UserRankers {
  /** Up to so many ids of a shelf are all scored. Of more, the ranker's sources propose some. */
  private static final int MOST_SCORED = 1000;

  private final Schema schema;
  private final PublishedModels models;
  private final UserState state;

  UserRankers(Schema schema, PublishedModels models, ListRequest request) throws IOException {
    this.schema = schema;
    this.models = models;
    state = UserState.read(schema, request.user(), request.aliases(), models.facts());
  }

  UserState state() {
    return state;
  }

  /** Whether the user has done something since the batch that counts for a model. */
  boolean isLive(String model) {
    return model.equals(ItemKeys.PRODUCT)
        ? !state.ratings().batch().containsAll(state.ratings().streamed())
        : !PublishedRanker.fresh(state.behavior(), model).isEmpty();
  }

  /** The ids that the user has met, in any of these models. */
  Set<String> seen(List<String> kinds) {
    Set<String> seen = new HashSet<>();
    for (String model : kinds) {
      if (models.lacksHistories(model)) {
        throw Refusal.badRequest(
            "the filter seen needs each user's history, which the run of the "
                + model
                + " model did not publish; run it with portrait.ranker and portrait.live.enabled on");
      }
      if (model.equals(ItemKeys.PRODUCT)) {
        state.ratings().latest().forEach(rating -> seen.add(rating.product()));
      } else {
        preferences(model).forEach((id, counts, score) -> seen.add(id));
      }
    }
    return seen;
  }

  private Preferences preferences(String model) {
    return PublishedRanker.preferences(state.behavior(), model, models.facts().rule());
  }

  /** The best allowed ids, of a shelf if there is one. Empty unless the model knows the user. */
  List<Candidate> best(String model, Optional<Shelf> shelf, Predicate<String> allowed, int length)
      throws IOException {
    Optional<LiveRanker> found = models.ranker(schema, model);
    if (found.isEmpty()) {
      return List.of();
    }
    LiveRanker ranker = found.get();
    LiveRanker.User user =
        (model.equals(ItemKeys.PRODUCT)
                ? PublishedRanker.request(ranker, state.ratings())
                : PublishedRanker.request(ranker, state.behavior(), model, preferences(model)))
            .user();
    if (user.isEmpty()) {
      return List.of();
    }
    IntPredicate isAllowed = item -> allowed.test(user.id(item));
    LiveRanker.Entries entries =
        shelf.isEmpty()
            ? user.best(isAllowed, length)
            : bestOn(shelf.get(), ranker, user, isAllowed, length);
    return UserLists.explained(
        entries.list().stream().map(UserRankers::asStored).toList(),
        entries.reasons(),
        isLive(model) ? Candidate.Source.REALTIME : Candidate.Source.OFFLINE,
        "ranker:" + model);
  }

  /** To the digits that a stored list has. */
  private static Scored asStored(Scored entry) {
    return new Scored(entry.id(), Double.parseDouble(ListCell.formatScore(entry.score())));
  }

  private static LiveRanker.Entries bestOn(
      Shelf shelf, LiveRanker ranker, LiveRanker.User user, IntPredicate allowed, int length) {
    int[] known = shelf.indexesIn(ranker);
    IntPredicate isOnShelf = item -> shelf.ids().contains(user.id(item));
    if (known.length > MOST_SCORED) {
      BitSet members = shelf.bitsIn(ranker);
      return user.best(
          item ->
              (item < ranker.items() ? members.get(item) : isOnShelf.test(item))
                  && allowed.test(item),
          length);
    }
    return user.bestAmong(
        IntStream.concat(Arrays.stream(known), user.newItems().filter(isOnShelf))
            .filter(allowed)
            .toArray(),
        length);
  }

  /** The allowed ids with the most users, of a shelf if there is one. */
  List<Candidate> popular(
      String model, Optional<Shelf> shelf, Predicate<String> allowed, int length)
      throws IOException {
    return models
        .ranker(schema, model)
        .map(
            ranker ->
                UserLists.popular(
                    model,
                    ranker.popular(
                        shelf
                            .map(ids -> Arrays.stream(ids.indexesIn(ranker)))
                            .orElseGet(() -> IntStream.range(0, ranker.items())),
                        allowed,
                        length)))
        .orElse(List.of());
  }
}
