package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.linear.Kernels;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A linear model over features, each named {@code SOURCE.FEATURE}. One that it lacks weighs 0.
 *
 * @param fitted whether the sums are a softmax's, and so give each candidate a probability
 */
public record Weights(boolean fitted, SortedMap<String, Float> byFeature) {
  /** {@code ALS + weight · ln(1 + own score)}, for where nothing can be fitted. */
  public static Weights blend(double weight) {
    return new Weights(
        false,
        new TreeMap<>(
            Map.of(
                name(AlsSource.NAME, AlsSource.DOT),
                1f,
                name(HistorySource.NAME, HistorySource.SCORE),
                (float) weight)));
  }

  /** The item-kNN baseline: the sum of co-occurrence similarities over the history. */
  public static Weights itemKnn() {
    return new Weights(
        false, new TreeMap<>(Map.of(name(NeighbourSource.NAME, NeighbourSource.CLOSE), 1f)));
  }

  static String name(String source, String feature) {
    return source + "." + feature;
  }

  float[] inOrder(List<String> features) {
    float[] weights = new float[Kernels.widthFor(features.size())];
    for (int feature = 0; feature < features.size(); feature++) {
      weights[feature] = byFeature.getOrDefault(features.get(feature), 0f);
    }
    return weights;
  }
}
