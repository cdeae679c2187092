package dev.portrait.tags.rank;

import java.util.Arrays;

/** One user's own scores, by rising item index. */
public record OwnScores(int[] items, float[] scores) {
  public static OwnScores none() {
    return new OwnScores(new int[0], new float[0]);
  }

  public boolean contains(int item) {
    return Arrays.binarySearch(items, item) >= 0;
  }

  /** Replaces the content of {@code best} with the highest scores. */
  public void highest(TopList best) {
    best.clear();
    for (int i = 0; i < items.length; i++) {
      best.offer(items[i], scores[i]);
    }
  }
}
