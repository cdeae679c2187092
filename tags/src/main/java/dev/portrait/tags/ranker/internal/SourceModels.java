package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.FixedSide;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.live.FoldIn;
import dev.portrait.tags.rank.ItemIndex;
import java.util.Arrays;

/** What the sources of candidates have learnt from all users. Shared by threads. */
public final class SourceModels {
  /** So many users' worth of the mean share of repeats is added to each id's own. */
  private static final float REPEAT_PRIOR = 5;

  /** Places among an id's {@link #facts}: ln(1 + x) of three statistics, and its vector's norm. */
  static final int USERS = 0;

  static final int TREND = 1;
  static final int REPEATS = 2;
  static final int NORM = 3;
  static final int FACTS = 4;

  final TimeSpan span;
  final ItemStats stats;
  final NeighbourList[] together;
  final NeighbourList[] following;
  final Factors factors;
  final FixedSide fixed;
  final ItemIndex index;

  /** The ids that have users, by falling trend and then number of users. */
  final int[] byTrend;

  private final float meanRepeats;

  /**
   * For each id, and then for one that the models lack: {@link #FACTS} numbers that no user
   * changes.
   */
  final float[] facts;

  /** The neighbours have an entry for each row of {@code factors}. */
  public SourceModels(
      TimeSpan span, ItemNeighbours neighbours, Factors factors, Objective objective) {
    this(span, neighbours, factors, objective, 1);
  }

  /** Shares the solver's side and the index of a fold-in on the same factors. */
  public SourceModels(TimeSpan span, ItemNeighbours neighbours, Factors factors, FoldIn foldIn) {
    this(span, neighbours, factors, foldIn.fixed(), foldIn.index(), 1);
  }

  /** For a sample, in which each user stands for so many. */
  SourceModels(
      TimeSpan span,
      ItemNeighbours neighbours,
      Factors factors,
      Objective objective,
      float usersEach) {
    this(
        span,
        neighbours,
        factors,
        new FixedSide(factors, objective, Kernels.fastest()),
        new ItemIndex(factors),
        usersEach);
  }

  private SourceModels(
      TimeSpan span,
      ItemNeighbours neighbours,
      Factors factors,
      FixedSide fixed,
      ItemIndex index,
      float usersEach) {
    this.span = span;
    this.stats = neighbours.stats();
    this.together = neighbours.together();
    this.following = neighbours.following();

    this.factors = factors;
    this.fixed = fixed;
    this.index = index;
    Selection best = new Selection();
    best.start(items());
    double users = 0;
    double repeats = 0;
    for (int item = 0; item < items(); item++) {
      if (stats.users()[item] > 0) {
        best.offer(item, stats.trend()[item] + stats.users()[item] / 64);
        users += stats.users()[item];
        repeats += stats.repeats()[item];
      }
    }
    byTrend = new int[best.sort()];
    Arrays.setAll(byTrend, best::index);
    meanRepeats = (float) (repeats / Math.max(1, users));
    facts = new float[(items() + 1) * FACTS];
    for (int item = 0; item <= items(); item++) {
      noteFacts(item, usersEach);
    }
  }

  private void noteFacts(int item, float usersEach) {
    boolean known = item < items();
    int at = item * FACTS;
    facts[at + USERS] = QuickLog.log1p(known ? stats.users()[item] * usersEach : 1);
    facts[at + TREND] = QuickLog.log1p(known ? stats.trend()[item] * usersEach : 1);
    facts[at + REPEATS] = QuickLog.log1p(1000 * (known ? repeatShare(item) : meanRepeats));
    facts[at + NORM] = known ? (float) factors.norm(item) : 0;
  }

  public int items() {
    return stats.items();
  }

  /** The share of an id's users who came back to it on another day, drawn toward the mean. */
  private float repeatShare(int item) {
    return (stats.repeats()[item] + REPEAT_PRIOR * meanRepeats)
        / (stats.users()[item] + REPEAT_PRIOR);
  }
}
