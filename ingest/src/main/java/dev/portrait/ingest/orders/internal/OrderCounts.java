package dev.portrait.ingest.orders.internal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** What was seen in some users' orders. Those of several tasks add up to the same in any order. */
public final class OrderCounts {
  /** What is counted beside statuses. */
  enum Count {
    USERS,
    ORDERS,
    PARTLY_REFUNDED,
    // Lines that stand again with another status or refund.
    OTHER_VERSIONS,
    // Lines that have no money, in orders that have some.
    LINES_WITHOUT_MONEY,
    // Orders with several lines, by their amounts.
    AMOUNTS_SAME,
    AMOUNTS_DIFFER,
    AMOUNT_ON_ONE_LINE,
    // Of those with the same amounts, the ones whose prices show what the amount is of.
    PRICES_SHOW_LINE,
    PRICES_SHOW_ORDER,
    // Orders with several lines that have a discount.
    DISCOUNTS_SAME,
    DISCOUNTS_DIFFER,
    // Lines with a discount that has no percent sign.
    POSITIVE,
    NEGATIVE,
    BELOW_ONE,
    ABOVE_ONE,
    UNLIKE_PERCENT,
    SMALL_OFF_LARGE,
    // Of those, the ones whose price and amount show what the discount is.
    SHOWS_MONEY,
    SHOWS_RATE,
    SHOWS_PERCENT,
    SHOWS_NO_EFFECT
  }

  private static final String KEPT = "status.";
  private static final String VOID = "void.";
  private static final String OTHERS = "(others)";
  private static final int MOST_STATUSES = 30;

  private final long[] counts = new long[Count.values().length];
  private final NavigableMap<String, Long> kept = new TreeMap<>();
  private final NavigableMap<String, Long> voided = new TreeMap<>();

  /** Adds what {@link #all} gave. */
  public void add(String key, long count) {
    if (key.startsWith(KEPT)) {
      addStatus(kept, key.substring(KEPT.length()), count);
    } else if (key.startsWith(VOID)) {
      addStatus(voided, key.substring(VOID.length()), count);
    } else {
      counts[Count.valueOf(key).ordinal()] += count;
    }
  }

  /** Every count, under a key that {@link #add} takes. */
  public SortedMap<String, Long> all() {
    SortedMap<String, Long> all = byStatus();
    for (Count count : Count.values()) {
      all.put(count.name(), get(count));
    }
    return all;
  }

  /** Orders under {@code status.WORD} if they count, and under {@code void.WORD} if not. */
  public SortedMap<String, Long> byStatus() {
    SortedMap<String, Long> all = new TreeMap<>();
    kept.forEach((status, count) -> all.put(KEPT + status, count));
    voided.forEach((status, count) -> all.put(VOID + status, count));
    return all;
  }

  /** How many orders are purchases. */
  public long orders() {
    return get(Count.ORDERS);
  }

  /** The orders that count, by status; those without one are not here. */
  public SortedMap<String, Long> kept() {
    return new TreeMap<>(kept);
  }

  /** The orders of which lines were left out, by status. */
  public SortedMap<String, Long> voided() {
    return new TreeMap<>(voided);
  }

  long get(Count count) {
    return counts[count.ordinal()];
  }

  void count(Count count, boolean seen) {
    counts[count.ordinal()] += seen ? 1 : 0;
  }

  void countStatus(String status, boolean isVoid) {
    addStatus(isVoid ? voided : kept, status, 1);
  }

  // A column of free text must not fill the memory. The first words in text order stay.
  private static void addStatus(NavigableMap<String, Long> statuses, String status, long count) {
    statuses.merge(status, count, Long::sum);
    if (statuses.size() - (statuses.containsKey(OTHERS) ? 1 : 0) > MOST_STATUSES) {
      Long others = statuses.remove(OTHERS);
      Map.Entry<String, Long> last = statuses.pollLastEntry();
      statuses.put(OTHERS, last.getValue() + (others == null ? 0 : others));
    }
  }
}
