package dev.portrait.console.recommend;

import dev.portrait.console.http.Refusal;
import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.internal.filter.PublishedModels;
import dev.portrait.console.internal.filter.Shelf;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.LiveRanker;
import dev.portrait.tags.ranker.internal.NamedHistory;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.ranker.internal.UserIds;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ranks for one user on request, with the consumer's ranker on the consumer's history. */
final class UserRankers {
  /** Up to so many ids of a shelf are all scored. Of more, the ranker's sources propose some. */
  private static final int MOST_SCORED = 1000;

  private final Schema schema;
  private final PublishedModels models;
  private final History history;
  private final ListRequest request;

  UserRankers(Schema schema, PublishedModels models, ListRequest request) throws IOException {
    this.schema = schema;
    this.models = models;
    this.request = request;
    History stored =
        request.user().isEmpty()
            ? History.NONE
            : StoredHistory.read(schema, request.user(), request.aliases(), models.facts());
    history =
        request
            .visit()
            .map(events -> stored.followedBy(events, System.currentTimeMillis()))
            .orElse(stored);
  }

  History history() {
    return history;
  }

  PublishedModels models() {
    return models;
  }

  /**
   * The ids that the user has met in any of these models' inputs, or only those that they bought.
   */
  Set<String> seen(List<String> kinds, boolean bought) throws IOException {
    for (String model : kinds) {
      if (models.lacksHistories(model) && !request.user().isEmpty()) {
        throw Refusal.badRequest(
            "the filter seen needs each user's history, which the run of the "
                + model
                + " model did not publish; run it with portrait.ranker and portrait.live.enabled on");
      }
    }
    NamedHistory user =
        history.named(HistoryView.ofCounts(kinds, StoredHistory.NO_LOG.rule()), new UserIds());
    return IntStream.range(0, user.history().size())
        .filter(place -> !bought || user.history().count(place, UserHistory.BUY) > 0)
        .mapToObj(user::id)
        .collect(Collectors.toSet());
  }

  /** The best allowed ids, of a shelf if there is one. Empty unless the model knows the user. */
  List<Candidate> best(String model, Optional<Shelf> shelf, Predicate<String> allowed, int length)
      throws IOException {
    Optional<LiveRanker> found = models.ranker(schema, model);
    if (found.isEmpty()) {
      return List.of();
    }
    LiveRanker ranker = found.get();
    NamedHistory user = history.named(ranker.settings().view(), ranker.userIds());
    if (user.isEmpty()) {
      return List.of();
    }
    IntPredicate isAllowed = item -> allowed.test(user.ids().id(item));
    LiveRanker.Entries entries =
        shelf.isEmpty()
            ? ranker.best(user, request.visit().isPresent(), isAllowed, length)
            : bestOn(shelf.get(), ranker, user, isAllowed, length);
    return UserLists.explained(
        entries.list().stream().map(UserRankers::asStored).toList(),
        entries.reasons(),
        history.isLive(model) ? Candidate.Source.REALTIME : Candidate.Source.OFFLINE,
        "ranker:" + model);
  }

  /** To the digits that a stored list has. */
  private static Scored asStored(Scored entry) {
    return new Scored(entry.id(), Double.parseDouble(ListCell.formatScore(entry.score())));
  }

  private LiveRanker.Entries bestOn(
      Shelf shelf, LiveRanker ranker, NamedHistory user, IntPredicate allowed, int length) {
    boolean visit = request.visit().isPresent();
    int[] known = shelf.indexesIn(ranker);
    IntPredicate isOnShelf = item -> shelf.ids().contains(user.ids().id(item));
    if (known.length > MOST_SCORED) {
      BitSet members = shelf.bitsIn(ranker);
      return ranker.best(
          user,
          visit,
          item ->
              (item < ranker.items() ? members.get(item) : isOnShelf.test(item))
                  && allowed.test(item),
          length);
    }
    IntStream unknown =
        Arrays.stream(user.history().own().items()).filter(item -> item >= ranker.items());
    return ranker.bestAmong(
        user,
        visit,
        IntStream.concat(Arrays.stream(known), unknown.filter(isOnShelf)).filter(allowed).toArray(),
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
