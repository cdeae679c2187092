package dev.portrait.tags.items.internal;

import dev.portrait.tags.time.LastDay;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Compares an id's last days with those before. Days are counted from the epoch.
 *
 * @param pastFrom the first day of the past, which ends where the recent days start
 * @param share of an id's count over both periods that would be recent if it had not risen: that of
 *     the days, or the whole shop's if that is more
 */
public record Trend(long pastFrom, long recentFrom, long last, double share) {
  /** The past is up to so many times as long as the recent days. */
  private static final int PAST = 4;

  /** A rise must be so many standard deviations of a binomial count. */
  private static final double DEVIATIONS = 3;

  /** Added to both sides of the ratio, so that 0 to 10 does not beat 50 to 400. */
  private static final double PRIOR = 5;

  /** The share of an input that may lie before its real start. */
  private static final double EARLY_SCATTER = 0.01;

  /**
   * From the whole shop's count on each day. Empty if there is no past to compare with.
   *
   * @param mostDays the recent days are so many, or a quarter of the input's if that is fewer
   */
  public static Optional<Trend> of(NavigableMap<Long, Long> byDay, int mostDays) {
    OptionalLong end = LastDay.of(byDay);
    if (end.isEmpty()) {
      return Optional.empty();
    }
    long last = end.getAsLong();
    long first = firstDay(byDay.headMap(last, true));
    long days = Math.max(1, Math.min(mostDays, (last - first + 1) / PAST));
    long recentFrom = last - days + 1;
    long pastFrom = Math.max(first, recentFrom - PAST * days);
    long past = sum(byDay.subMap(pastFrom, recentFrom));
    if (past == 0) {
      return Optional.empty();
    }
    long recent = sum(byDay.subMap(recentFrom, last + 1));
    return Optional.of(
        new Trend(
            pastFrom,
            recentFrom,
            last,
            Math.max(
                (double) days / (double) (last - pastFrom + 1),
                (double) recent / (double) (recent + past))));
  }

  private static long firstDay(NavigableMap<Long, Long> byDay) {
    double skipped = EARLY_SCATTER * (double) sum(byDay);
    for (Map.Entry<Long, Long> day : byDay.entrySet()) {
      skipped -= (double) day.getValue();
      if (skipped < 0) {
        return day.getKey();
      }
    }
    return byDay.lastKey();
  }

  private static long sum(Map<Long, Long> byDay) {
    return byDay.values().stream().mapToLong(Long::longValue).sum();
  }

  public boolean isRecent(long day) {
    return day >= recentFrom && day <= last;
  }

  public boolean isPast(long day) {
    return day >= pastFrom && day < recentFrom;
  }

  /**
   * How many times its expected count an id has had lately. Empty if that is fewer than {@code
   * least}, or a rise that chance explains.
   */
  public OptionalDouble growth(long recent, long past, int least) {
    double both = (double) (recent + past);
    double excess = (double) recent - both * share;
    if (recent < least || excess < DEVIATIONS * Math.sqrt(both * share * (1 - share))) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        ((double) recent + PRIOR) / ((double) past * share / (1 - share) + PRIOR));
  }
}
