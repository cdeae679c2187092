package dev.portrait.tags.rank;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Collects one user's items after another's, and cuts a long history down to its highest scores.
 */
public final class History {
  private final int cap;
  private int[] items = new int[1 << 8];
  private float[] scores = new float[items.length];
  private int size;

  public History(int cap) {
    this.cap = cap;
  }

  public void add(int item, float score) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
    }
    items[size] = item;
    scores[size++] = score;
  }

  /** The items that count, in no particular order. The next user's may be added afterwards. */
  public int[] take() {
    int count = size;
    size = 0;
    if (count <= cap) {
      return Arrays.copyOf(items, count);
    }
    TopList best = new TopList(cap);
    for (int i = 0; i < count; i++) {
      best.offer(items[i], scores[i]);
    }
    return IntStream.range(0, cap).map(best::index).toArray();
  }
}
