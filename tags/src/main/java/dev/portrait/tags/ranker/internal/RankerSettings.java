package dev.portrait.tags.ranker.internal;

import java.util.Optional;

/**
 * How one goal's lists are made from its {@link SourceModels}.
 *
 * @param visit the weights for a visit's very next event, if they were fitted
 * @param newShare of each list's places go to new products
 */
public record RankerSettings(
    Goal goal,
    HistoryView view,
    Weights weights,
    Optional<Weights> visit,
    int length,
    double newShare) {
  /** A ranking function for one thread. */
  public Ranker ranker(SourceModels models) {
    return new Ranker(models, goal, weights, newShare);
  }

  /** The same for a visit; without weights for that, the goal's serve. */
  public Ranker visitRanker(SourceModels models) {
    return visit
        .map(fitted -> new Ranker(models, Goal.VISIT, fitted, newShare))
        .orElseGet(() -> ranker(models));
  }
}
