package dev.portrait.tags.live;

import java.util.Comparator;

/** One of a user's ratings. */
public record Rating(String product, double score, long timeMillis) {
  /** Oldest first; the rest only makes the order total. */
  public static final Comparator<Rating> BY_TIME =
      Comparator.comparingLong(Rating::timeMillis)
          .thenComparing(Rating::product)
          .thenComparingDouble(Rating::score);
}
