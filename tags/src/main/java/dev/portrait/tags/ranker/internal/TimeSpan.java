package dev.portrait.tags.ranker.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.tags.time.LastDay;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/** The seconds {@code [start, end)} in which the bulk of an input lies; both are whole hours. */
public record TimeSpan(long start, long end) {
  /** For an input without times, or with too few hours of them to hide a fifth. */
  public static final TimeSpan NONE = new TimeSpan(0, 0);

  public static final int HOUR = 3600;

  /** Times in milliseconds from this one on, in the year 2106, count for nothing. */
  public static final long END_OF_TIME = 1000L << 32;

  private static final double EARLY_SCATTER = 0.01;
  private static final int HOURS_A_DAY = 24;
  private static final int FEWEST_HOURS = 5;

  /** From the number of steps in each hour since 1970, less the scatter of wrong clocks. */
  public static TimeSpan of(NavigableMap<Long, Long> stepsByHour) {
    NavigableMap<Long, Long> byDay = new TreeMap<>();
    stepsByHour.forEach((hour, steps) -> byDay.merge(hour / HOURS_A_DAY, steps, Long::sum));
    OptionalLong lastDay = LastDay.of(byDay);
    if (lastDay.isEmpty()) {
      return NONE;
    }
    long last = requireNonNull(stepsByHour.lowerKey((lastDay.getAsLong() + 1) * HOURS_A_DAY));
    double skipped = EARLY_SCATTER * byDay.values().stream().mapToLong(Long::longValue).sum();
    long first = last;
    for (Map.Entry<Long, Long> hour : stepsByHour.headMap(last).entrySet()) {
      skipped -= hour.getValue();
      if (skipped < 0) {
        first = hour.getKey();
        break;
      }
    }
    return last - first < FEWEST_HOURS ? NONE : new TimeSpan(first * HOUR, (last + 1) * HOUR);
  }

  public boolean isEmpty() {
    return end <= start;
  }

  /** The end of the hour in which a time lies, as a second. */
  static long hourAfter(long millis) {
    return (millis / 1000 / HOUR + 1) * HOUR;
  }

  /** The whole hour at which its last fifth starts. */
  public long lastFifth() {
    return (end - (end - start) / 5) / HOUR * HOUR;
  }
}
