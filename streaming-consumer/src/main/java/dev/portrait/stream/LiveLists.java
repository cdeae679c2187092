package dev.portrait.stream;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.live.LiveStore;
import dev.portrait.hbase.live.LiveUpdate;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.hbase.live.UserRatings;
import dev.portrait.hbase.ranker.internal.PublishedRanker;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.live.FoldIn;
import dev.portrait.tags.live.Preferences;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.ranker.internal.LiveRanker;
import dev.portrait.tags.score.ScoreRule;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes one user's live lists for one model. Before a model's first publish there are only
 * favourites.
 */
record LiveLists(
    Model model,
    Optional<FoldIn> foldIn,
    Optional<LiveRanker> ranker,
    int length,
    boolean excludeSeen) {
  static LiveLists load(Schema schema, Settings settings, Model model, Map<Column, String> sources)
      throws IOException {
    Optional<ModelCells.Published> found = ModelCells.read(schema, model.key());
    if (found.isEmpty()) {
      return new LiveLists(
          model, Optional.empty(), Optional.empty(), settings.listLength(model), false);
    }
    ModelCells.Published als = found.get();
    FoldIn foldIn = new FoldIn(als.ids(), als.items(), als.objective());
    return new LiveLists(
        model,
        Optional.of(foldIn),
        PublishedRanker.load(schema, model.key(), sources, als, foldIn),
        als.listLength(),
        als.excludeSeen());
  }

  /**
   * Sets the lists of a behaviour model. Without a history it removes them.
   *
   * @param refreshing whether the row may still have a list from an earlier publish's ranker
   */
  void set(
      LiveUpdate update, Optional<LiveStore.History> history, ScoreRule rule, boolean refreshing)
      throws IOException {
    Preferences preferences =
        history
            .map(known -> PublishedRanker.preferences(known, model.key(), rule))
            .orElseGet(() -> new Preferences(rule));
    if (model.hasFavourites()) {
      List<Scored> scores = preferences.scores();
      update.set(LiveColumns.favourites(model.key()), Ranking.best(scores, length));
      update.set(
          LiveColumns.top(model.key()),
          foldIn.map(als -> als.top(scores, length, excludeSeen)).orElse(List.of()));
    }
    LiveRanker.Entries next = LiveRanker.Entries.NONE;
    if (ranker.isPresent() && history.isPresent()) {
      next = PublishedRanker.request(ranker.get(), history.get(), model.key(), preferences).rank();
    }
    // A write with deletes in it takes HBase much longer.
    if (ranker.isPresent() || refreshing) {
      set(update, next);
    }
  }

  /** Sets the list of rated products. A user with no streamed rating has none. */
  void set(LiveUpdate update, UserRatings ratings) {
    LiveRanker.Entries next = LiveRanker.Entries.NONE;
    if (ranker.isPresent() && !ratings.streamed().isEmpty()) {
      next = PublishedRanker.request(ranker.get(), ratings).rank();
    }
    set(update, next);
  }

  private void set(LiveUpdate update, LiveRanker.Entries next) {
    Column column = RankerColumns.liveNext(model.key());
    update.set(column, next.list());
    update.set(RankerColumns.reasons(column), String.join(",", next.reasons()));
  }
}
