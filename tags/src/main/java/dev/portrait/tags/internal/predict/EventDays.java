package dev.portrait.tags.internal.predict;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The days on which one user had an event, earliest first, and what they spent on each, net of
 * refunds. A refund is taken off the latest days up to its own, and only once it has happened: the
 * user as they stood on an earlier day knows nothing of it.
 */
public final class EventDays {
  private static final char REFUND = 'r';

  private final long[] days;
  private final double[] gross;
  private final int size;
  private final NavigableMap<Long, Double> refunds;
  private final double[] amounts;

  private EventDays(long[] days, double[] gross, int size, NavigableMap<Long, Double> refunds) {
    this.days = days;
    this.gross = gross;
    this.size = size;
    this.refunds = refunds;
    amounts = refunds.isEmpty() ? gross : Arrays.copyOf(gross, size);
    refunds.forEach(this::takeOff);
  }

  private void takeOff(long day, double refund) {
    double left = refund;
    for (int at = count(day) - 1; at >= 0 && left > 0; at--) {
      double part = Math.min(left, amounts[at]);
      amounts[at] -= part;
      left -= part;
    }
  }

  /** Of the days up to this one. */
  private int count(long day) {
    int found = Arrays.binarySearch(days, 0, size, day);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** Collects events in any order, in memory that grows with their days and not their number. */
  public static final class Builder {
    private final SortedMap<Long, BigDecimal> byDay = new TreeMap<>();
    private final SortedMap<Long, BigDecimal> refunds = new TreeMap<>();
    private final ZoneId zone;

    public Builder(ZoneId zone) {
      this.zone = zone;
    }

    public void add(long millis, BigDecimal amount) {
      byDay.merge(dayOf(millis), amount, BigDecimal::add);
    }

    /** Takes an amount above 0. */
    public void addRefund(long millis, BigDecimal amount) {
      refunds.merge(dayOf(millis), amount, BigDecimal::add);
    }

    private long dayOf(long millis) {
      return LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone).toEpochDay();
    }

    /**
     * Such as {@code 19800:12.5,19807,r19803:2.5}, refunds last; empty without an event. The next
     * event starts anew.
     */
    public String drain() {
      if (byDay.isEmpty()) {
        refunds.clear();
        return "";
      }
      StringBuilder text = new StringBuilder();
      byDay.forEach(
          (day, amount) -> {
            text.append(text.isEmpty() ? "" : ",").append(day);
            if (amount.signum() > 0) {
              text.append(':').append(amount.toPlainString());
            }
          });
      refunds.forEach(
          (day, amount) ->
              text.append(',')
                  .append(REFUND)
                  .append(day)
                  .append(':')
                  .append(amount.toPlainString()));
      byDay.clear();
      refunds.clear();
      return text.toString();
    }
  }

  /** Reads what a {@link Builder} wrote. A day after {@code today} counts as today. */
  public static EventDays parse(String text, long today) {
    String[] entries = text.isEmpty() ? new String[0] : text.split(",", -1);
    long[] days = new long[entries.length];
    double[] amounts = new double[entries.length];
    NavigableMap<Long, Double> refunds = new TreeMap<>();
    int size = 0;
    for (String entry : entries) {
      int colon = entry.indexOf(':');
      int from = entry.charAt(0) == REFUND ? 1 : 0;
      long day =
          Math.min(today, Long.parseLong(entry, from, colon < 0 ? entry.length() : colon, 10));
      if (from > 0) {
        refunds.merge(day, Double.parseDouble(entry.substring(colon + 1)), Double::sum);
        continue;
      }
      if (size == 0 || days[size - 1] != day) {
        days[size++] = day;
      }
      amounts[size - 1] += colon < 0 ? 0 : Double.parseDouble(entry.substring(colon + 1));
    }
    return new EventDays(days, amounts, size, refunds);
  }

  public int size() {
    return size;
  }

  long day(int index) {
    return days[index];
  }

  double amount(int index) {
    return amounts[index];
  }

  long last() {
    return days[size - 1];
  }

  /** As it stood at the end of that day. */
  EventDays until(long day) {
    return new EventDays(
        days, gross, count(day), refunds.isEmpty() ? refunds : refunds.headMap(day, true));
  }

  /** Whether there is an event in the {@code horizon} days after {@code day}. */
  boolean hasEventAfter(long day, int horizon) {
    return count(day + horizon) > count(day);
  }

  /** What was spent in the {@code horizon} days after {@code day}. */
  double spentAfter(long day, int horizon) {
    return Arrays.stream(until(day + horizon).amounts, count(day), count(day + horizon)).sum();
  }
}
