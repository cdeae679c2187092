package dev.portrait.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Times that several threads have measured. */
final class Latencies {
  private record Sample(long startNanos, double millis) {}

  private final long createdNanos = System.nanoTime();
  private final List<Sample> samples = Collections.synchronizedList(new ArrayList<>());

  void addSince(long startNanos) {
    samples.add(new Sample(startNanos, (System.nanoTime() - startNanos) / 1e6));
  }

  @Override
  public String toString() {
    List<Sample> sorted =
        samples.stream().sorted(Comparator.comparingDouble(Sample::millis)).toList();
    Sample slowest = sorted.get(sorted.size() - 1);
    return String.format(
        Locale.ROOT,
        "p50 %.1f ms, p99 %.1f ms, most %.1f ms (in second %d), of %,d",
        sorted.get(sorted.size() / 2).millis,
        sorted.get((int) (sorted.size() * 0.99)).millis,
        slowest.millis,
        1 + (slowest.startNanos - createdNanos) / 1_000_000_000,
        sorted.size());
  }
}
