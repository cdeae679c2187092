package dev.portrait.tags.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** An id with its score in a list. */
public record Scored(String id, double score) {
  /** Best first; ties by id in the order of its UTF-8 bytes, as in the batch. */
  public static final Comparator<Scored> BEST_FIRST =
      Comparator.comparingDouble((Scored entry) -> -entry.score)
          .thenComparing(entry -> entry.id.codePoints().toArray(), Arrays::compare);

  /** The best {@code n} of some scores. */
  public static List<Scored> best(Map<String, ? extends Number> scores, int n) {
    double[] sorted = scores.values().stream().mapToDouble(Number::doubleValue).toArray();
    Arrays.sort(sorted);
    double least = sorted.length > n ? sorted[sorted.length - n] : Double.NEGATIVE_INFINITY;
    List<Scored> best = new ArrayList<>();
    scores.forEach(
        (id, score) -> {
          if (score.doubleValue() >= least) {
            best.add(new Scored(id, score.doubleValue()));
          }
        });
    best.sort(BEST_FIRST);
    return best.subList(0, Math.min(n, best.size()));
  }
}
