package dev.portrait.tags.rank;

import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;

/** The guess at what comes next: {@code ALS + weight · ln(1 + own score)}. */
public record Blend(double weight) {
  public float score(float als, float own) {
    return (float) (als + weight * Math.log1p(own));
  }

  /**
   * Replaces the content of {@code next} with the best of all items. No second search is needed:
   * the blend only raises the user's own items, so any other winner is already in {@code top}.
   *
   * @param top the best by ALS, with or without the user's own items, and as long as {@code next}
   */
  public void rank(
      Factors users, int user, Factors items, OwnScores own, TopList top, TopList next) {
    next.clear();
    for (int place = 0; place < top.size(); place++) {
      if (!own.contains(top.index(place))) {
        next.offer(top.index(place), top.score(place));
      }
    }
    Kernels kernels = Kernels.fastest();
    for (int i = 0; i < own.items().length; i++) {
      int item = own.items()[i];
      float als =
          kernels.dot(
              users.values(),
              users.offset(user),
              items.values(),
              items.offset(item),
              items.width());
      // ln(1 + x) is at most x, which spares most of the logarithms.
      if (als + weight * own.scores()[i] >= next.threshold()) {
        next.offer(item, score(als, own.scores()[i]));
      }
    }
  }
}
