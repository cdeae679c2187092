package dev.portrait.tags.ranker.internal;

/**
 * How widely neighbours are searched for, from 0 to 1. Every cap of the search lies between a
 * narrow and a wide value.
 *
 * <p>Of clicks, the last few say nearly all, and the narrow caps lose nothing. Orders tell of a
 * customer for longer. Without times, or with ratings, the whole of a history counts. The effort
 * falls as the input grows: there the caps save most time, and the lists rest on most evidence.
 */
public record Effort(double level) {
  /** Up to so many pairs of a user and an id, an input counts as small. */
  static final double SMALL = 1e6;

  private static final double LARGE = 16e6;

  public static Effort of(Goal goal, TimeSpan span, double pairs) {
    double smallness = Math.min(1, Math.max(0, Math.log(LARGE / pairs) / Math.log(LARGE / SMALL)));
    if (!goal.goesByOrder(span)) {
      return new Effort((1 + smallness) / 2);
    }
    return new Effort(goal == Goal.BUY ? smallness : 0);
  }

  int between(int narrow, int wide) {
    return (int) Math.round(narrow * Math.pow((double) wide / narrow, level));
  }
}
