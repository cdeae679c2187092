package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.FixedSide;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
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
  final ItemNeighbours neighbours;
  final Als als;

  /** The second from which ages count. */
  final long now;

  /** Whether some id has a list of new products that are like it. */
  final boolean hasNewProducts;

  /** The ids that have users, by falling trend and then number of users. */
  final int[] byTrend;

  /** How many pairs of a user and an id the whole input has. */
  final double pairs;

  private final float meanRepeats;

  /**
   * For each id, and then for one that the models lack: {@link #FACTS} numbers that no user
   * changes.
   */
  final float[] facts;

  /**
   * The factors of the goal's own input, which may know fewer ids than the ranker does.
   *
   * @param items the ranker's index of each row of the factors; they rise
   */
  public record Als(Factors factors, FixedSide fixed, ItemIndex index, int[] items) {
    public static Als of(Factors factors, Objective objective, int[] items) {
      return new Als(
          factors,
          new FixedSide(factors, objective, Kernels.fastest()),
          new ItemIndex(factors),
          items);
    }
  }

  /** Each id's row of the factors, or -1. */
  final int[] rows;

  public SourceModels(TimeSpan span, ItemNeighbours neighbours, Als als) {
    this(span, span.end(), neighbours, als, 1);
  }

  /** For a sample, in which each user stands for so many. */
  SourceModels(TimeSpan span, long now, ItemNeighbours neighbours, Als als, float usersEach) {
    this.span = span;
    this.now = now;
    this.stats = neighbours.stats();
    this.neighbours = neighbours;
    this.als = als;
    hasNewProducts =
        Arrays.stream(neighbours.of(ItemNeighbours.Table.ALIKE))
            .anyMatch(list -> list.items().length > 0);
    rows = new int[items()];
    Arrays.fill(rows, -1);
    for (int row = 0; row < als.items.length; row++) {
      rows[als.items[row]] = row;
    }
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
    pairs = users * usersEach;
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
    facts[at + NORM] = known && rows[item] >= 0 ? (float) als.factors.norm(rows[item]) : 0;
  }

  public int items() {
    return stats.items();
  }

  /** Whether the models know an id from the catalogue alone. */
  public boolean isNew(int item) {
    return item < items() && stats.users()[item] == 0;
  }

  /** The share of an id's users who came back to it on another day, drawn toward the mean. */
  private float repeatShare(int item) {
    return (stats.repeats()[item] + REPEAT_PRIOR * meanRepeats)
        / (stats.users()[item] + REPEAT_PRIOR);
  }
}
