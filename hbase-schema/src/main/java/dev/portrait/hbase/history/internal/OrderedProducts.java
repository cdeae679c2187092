package dev.portrait.hbase.history.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A user's order lines, to which the purchases of their behaviour log are matched, so that one
 * which is in both counts once.
 */
final class OrderedProducts<K> {
  /** An export may give an order's day alone. */
  private static final long SAME_PURCHASE = Duration.ofDays(1).toMillis();

  private final Map<K, List<Long>> times = new HashMap<>();

  void add(K product, long millis) {
    times.computeIfAbsent(product, first -> new ArrayList<>(1)).add(millis);
  }

  /** Whether an order has this purchase. Each line answers for one, the nearest in time. */
  boolean claim(K product, long millis) {
    List<Long> unclaimed = times.getOrDefault(product, List.of());
    return unclaimed.stream()
        .filter(time -> Math.abs(time - millis) < SAME_PURCHASE)
        .min(Comparator.comparingLong(time -> Math.abs(time - millis)))
        .map(unclaimed::remove)
        .orElse(false);
  }
}
