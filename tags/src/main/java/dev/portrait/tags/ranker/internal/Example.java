package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.TopList;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One user's candidates, and what the user went on to.
 *
 * @param features a row for each candidate
 */
record Example(int[] items, float[] features, Set<Integer> relevant) {
  /** The candidates that are relevant. */
  int[] hits() {
    return IntStream.range(0, items.length).filter(at -> relevant.contains(items[at])).toArray();
  }

  void rank(float[] weights, TopList best) {
    best.clear();
    for (int candidate = 0; candidate < items.length; candidate++) {
      best.offer(
          items[candidate],
          Kernels.fastest().dot(features, candidate * weights.length, weights, 0, weights.length));
    }
  }
}
