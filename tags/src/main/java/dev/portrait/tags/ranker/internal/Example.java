package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.TopList;
import java.util.Arrays;
import java.util.OptionalDouble;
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

  float[] scores(float[] weights) {
    float[] scores = new float[items.length];
    Kernels.fastest().dots(features, items.length, weights.length, weights, 0, scores, 0, 1);
    return scores;
  }

  /** The cross-entropy of a softmax over the candidates; 0 if none is relevant. */
  double loss(float[] weights) {
    float[] scores = scores(weights);
    OptionalDouble hit = Arrays.stream(hits()).mapToDouble(at -> scores[at]).average();
    return hit.isEmpty()
        ? 0
        : SoftmaxRegression.toProbabilities(scores, scores.length) - hit.getAsDouble();
  }

  void rank(float[] weights, TopList best) {
    best.clear();
    float[] scores = scores(weights);
    for (int candidate = 0; candidate < items.length; candidate++) {
      best.offer(items[candidate], scores[candidate]);
    }
  }
}
