package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.rank.TopList;
import java.util.Arrays;

/**
 * The best of many scored indexes, for lists too long for a {@link TopList}. Ties go to the lower.
 */
final class Selection {
  private long[] keys = new long[1 << 10];
  private int size;
  private int most;

  /** No key above this can be among the best. */
  private long worst;

  /** Starts a search for the best so many. */
  void start(int wanted) {
    size = 0;
    most = wanted;
    worst = Long.MAX_VALUE;
  }

  /** The score must not be negative. */
  void offer(int index, float score) {
    long key = key(index, score);
    if (key > worst) {
      return;
    }
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    keys[size++] = key;
    if (size > 2L * most + 16) {
      keep();
      worst = keys[most];
    }
  }

  /** Whether an offer could still be among the best. */
  boolean admits(int index, float score) {
    return key(index, score) <= worst;
  }

  /** The bits of a float that is not negative sort as the float does. */
  private static long key(int index, float score) {
    return (long) -Float.floatToRawIntBits(score) << 32 | index;
  }

  /** Keeps the best, in no order, and returns their number. */
  int keep() {
    int low = 0;
    int high = size - 1;
    while (most < size && low < high) {
      long pivot = keys[(low + high) >>> 1];
      int left = low;
      int right = high;
      while (left <= right) {
        while (keys[left] < pivot) {
          left++;
        }
        while (keys[right] > pivot) {
          right--;
        }
        if (left <= right) {
          long swapped = keys[left];
          keys[left++] = keys[right];
          keys[right--] = swapped;
        }
      }
      low = right < most ? left : low;
      high = most < left ? right : high;
    }
    size = Math.min(size, most);
    return size;
  }

  /** Keeps the best, best first, and returns their number. */
  int sort() {
    Arrays.sort(keys, 0, keep());
    return size;
  }

  int index(int place) {
    return (int) keys[place];
  }

  float score(int place) {
    return Float.intBitsToFloat((int) -(keys[place] >> 32));
  }
}
