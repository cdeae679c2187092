package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.linear.Kernels;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A linear model over features, each named {@code SOURCE.FEATURE}. A weight that it lacks is 0.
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

  static Weights of(float[] inOrder, List<String> features) {
    SortedMap<String, Float> named = new TreeMap<>();
    for (int feature = 0; feature < features.size(); feature++) {
      named.put(features.get(feature), inOrder[feature]);
    }
    return new Weights(true, named);
  }

  /** The same without what concerns new products, where there were too few to learn from. */
  Weights withoutContent() {
    SortedMap<String, Float> left = new TreeMap<>(byFeature);
    left.keySet().removeIf(name -> name.startsWith(name(ContentSource.NAME, "")));
    return new Weights(fitted, left);
  }

  /** Without weights for them, new products come last, and those most like the user's first. */
  float[] inOrder(List<String> features) {
    SortedMap<String, Float> all = new TreeMap<>(byFeature);
    if (all.putIfAbsent(name(ContentSource.NAME, ContentSource.NEW), -30f) == null) {
      all.put(name(ContentSource.NAME, ContentSource.LOG_SHARE), 1f);
    }
    float[] weights = new float[Kernels.widthFor(features.size())];
    for (int feature = 0; feature < features.size(); feature++) {
      weights[feature] = all.getOrDefault(features.get(feature), 0f);
    }
    return weights;
  }
}
