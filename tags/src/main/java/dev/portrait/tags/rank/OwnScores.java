package dev.portrait.tags.rank;

import java.util.Arrays;

/** One user's own scores, by rising item index. */
public record OwnScores(int[] items, float[] scores) {
  /** A score with its item, in a form that sorts by item. */
  public static long entry(int item, float score) {
    return (long) item << 32 | (Float.floatToRawIntBits(score) & 0xffffffffL);
  }

  /** From the first {@code count} of some {@link #entry} values. */
  public static OwnScores ofSorted(long[] entries, int count) {
    OwnScores own = new OwnScores(new int[count], new float[count]);
    for (int i = 0; i < count; i++) {
      own.items[i] = (int) (entries[i] >> 32);
      own.scores[i] = Float.intBitsToFloat((int) entries[i]);
    }
    return own;
  }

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
