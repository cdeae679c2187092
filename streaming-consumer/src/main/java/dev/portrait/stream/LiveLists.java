package dev.portrait.stream;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.live.LiveUpdate;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.hbase.ranker.internal.PublishedRanker;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.live.FoldIn;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.LiveRanker;
import dev.portrait.tags.ranker.internal.NamedHistory;
import dev.portrait.tags.ranker.internal.UserIds;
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
  static LiveLists load(
      Schema schema, Settings settings, Model model, Map<Column, String> sources, BatchFacts facts)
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
        PublishedRanker.load(schema, model.key(), sources, facts, als, foldIn),
        als.listLength(),
        als.excludeSeen());
  }

  /**
   * Sets the lists of a history, and removes them for one that is empty.
   *
   * @param removing whether the row may have a list that it should no longer have
   * @return whether it has set the ranker's list
   */
  boolean set(LiveUpdate update, History history, ScoreRule rule, boolean removing)
      throws IOException {
    NamedHistory user =
        ranker.isPresent()
            ? history.named(ranker.get().settings().view(), ranker.get().userIds())
            : model.hasFavourites()
                ? history.named(HistoryView.ofCounts(List.of(model.key()), rule), new UserIds())
                : NamedHistory.none();
    // A write with deletes in it takes HBase much longer.
    if (model.hasFavourites() && (removing || !user.isEmpty())) {
      List<Scored> scores = user.scores();
      update.set(LiveColumns.favourites(model.key()), Ranking.best(scores, length));
      update.set(
          LiveColumns.top(model.key()),
          foldIn.map(als -> als.top(scores, length, excludeSeen)).orElse(List.of()));
    }
    LiveRanker.Entries next = ranker.map(live -> live.rank(user)).orElse(LiveRanker.Entries.NONE);
    if (removing || !next.list().isEmpty()) {
      set(update, next);
    }
    return !next.list().isEmpty();
  }

  private void set(LiveUpdate update, LiveRanker.Entries next) {
    Column column = RankerColumns.liveNext(model.key());
    update.set(column, next.list());
    update.set(RankerColumns.reasons(column), String.join(",", next.reasons()));
  }
}
