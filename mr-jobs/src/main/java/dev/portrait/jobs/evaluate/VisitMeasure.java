package dev.portrait.jobs.evaluate;

import dev.portrait.hbase.history.internal.BatchCells;
import dev.portrait.jobs.ranker.internal.LoadedRanker;
import dev.portrait.tags.metric.Baselines;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.ranker.internal.Goal;
import dev.portrait.tags.ranker.internal.HiddenEnd;
import dev.portrait.tags.ranker.internal.Ranker;
import java.io.IOException;
import java.util.List;

/** Measures the lists for a visit on the test events that are later than all of training. */
final class VisitMeasure {
  private final LoadedRanker loaded;
  private final Ranker next;
  private final Ranker knn;
  private final MetricSums tally;
  private final TopList popular;
  private final int n;

  VisitMeasure(LoadedRanker loaded, Baselines baselines, MetricSums tally, int n) {
    this.loaded = loaded;
    this.tally = tally;
    this.n = n;
    next = loaded.visitRanker();
    knn = loaded.itemKnn(Goal.VISIT);
    popular = new TopList(n);
    baselines.popular(item -> true, popular);
  }

  /** Takes a hash of a user's id, and their cells of both parts. */
  void add(long key, List<BatchCells> cells) throws IOException {
    for (HiddenEnd.Case event : loaded.laterEvents(key, cells)) {
      count(MetricSums.Method.NEXT, next.rank(event.past(), item -> true, n).list(), event);
      count(MetricSums.Method.KNN, knn.rank(event.past(), item -> true, n).list(), event);
      count(MetricSums.Method.POPULAR, popular, event);
    }
  }

  private void count(MetricSums.Method method, TopList list, HiddenEnd.Case event) {
    tally.of(method, MetricSums.Part.VISIT).add(list, event.future());
  }
}
