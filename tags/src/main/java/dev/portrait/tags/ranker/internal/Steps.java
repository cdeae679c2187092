package dev.portrait.tags.ranker.internal;

import java.util.Arrays;

/**
 * The content of a {@link Timeline}, oldest first.
 *
 * @param ids each step's place in the user's list of ids
 * @param counts as {@link Timeline#count} reads them
 * @param from the second from which no step is missing; 0 if none was dropped
 */
public record Steps(int[] ids, long[] seconds, long[] counts, long from) {
  public static final Steps NONE = ofSize(0, 0);

  public static Steps ofSize(int size, long from) {
    return new Steps(new int[size], new long[size], new long[size], from);
  }

  public int size() {
    return ids.length;
  }

  public void set(int step, int id, long second, long stepCounts) {
    ids[step] = id;
    seconds[step] = second;
    counts[step] = stepCounts;
  }

  /** How many steps lie before a second. */
  int before(long second) {
    int count = size();
    while (count > 0 && seconds[count - 1] >= second) {
      count--;
    }
    return count;
  }

  /**
   * The steps before {@code end} under new ids, by time and then id; an id of -1 drops its steps.
   */
  Steps renumbered(int[] newIds, long end) {
    long[] order = new long[before(end)];
    int size = 0;
    for (int step = 0, run = 0; step < order.length; step++) {
      run = seconds[step] == seconds[run] ? run : step;
      if (newIds[ids[step]] >= 0) {
        order[size++] = (long) run << 48 | (long) newIds[ids[step]] << 16 | step;
      }
    }
    Arrays.sort(order, 0, size);
    Steps kept = ofSize(size, from);
    for (int at = 0; at < size; at++) {
      int step = (char) order[at];
      kept.set(at, newIds[ids[step]], seconds[step], counts[step]);
    }
    return kept;
  }
}
