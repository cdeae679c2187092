package dev.portrait.tags.ranker.internal;

import java.util.Arrays;

/**
 * When a user met their ids: one step for each id and hour, with the second of its last event and
 * the number of events of each btag. It keeps the newest whole hours that fit in {@link
 * #MOST_STEPS}, so its content does not depend on the order of events, and adding events to a
 * stored timeline gives the timeline of them all. Reusable through {@link #clear}.
 */
public final class Timeline {
  public static final int MOST_STEPS = 1000;
  public static final int HOUR = 3600;

  /** Seconds since 1970 fit in 32 bits without a sign until 2106. */
  public static final long SECONDS = 1L << 32;

  private static final int COUNT_BITS = 16;
  private static final int MOST_COUNT = (1 << COUNT_BITS) - 1;
  private static final int ROOM = 4096;
  private static final int STEP_BITS = 16;

  private final int[] ids = new int[ROOM];
  private final long[] seconds = new long[ROOM];
  private final long[] counts = new long[ROOM];

  /** Open addressing by id and hour: a step's number plus one. */
  private final short[] slots = new short[2 * ROOM];

  private final short[] slotOf = new short[ROOM];
  private final long[] order = new long[ROOM];
  private int size;
  private long from;

  /** The counts of a step with so many events of one btag. */
  public static long counts(int btag, long events) {
    return Math.min(events, MOST_COUNT) << (COUNT_BITS * btag);
  }

  /** One btag's number of events, out of a step's counts. */
  public static int count(long counts, int btag) {
    return (int) (counts >>> (COUNT_BITS * btag)) & MOST_COUNT;
  }

  /** Adds events to an id, which is any number from 0. A time out of range is passed over. */
  public void add(int id, long second, long more) {
    if (second < from || second >= SECONDS) {
      return;
    }
    long hour = second / HOUR;
    int slot = (int) (((hour << 32 | id) * 0x9e3779b97f4a7c15L) >>> 40) & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int step = slots[slot] - 1;
      if (ids[step] == id && seconds[step] / HOUR == hour) {
        seconds[step] = Math.max(seconds[step], second);
        counts[step] = sum(counts[step], more);
        return;
      }
    }
    ids[size] = id;
    seconds[size] = second;
    counts[size] = more;
    slotOf[size] = (short) slot;
    slots[slot] = (short) ++size;
    if (size == ROOM) {
      dropOldest();
    }
  }

  private static long sum(long one, long other) {
    long topBits = 0x8000_8000_8000_8000L;
    if (((one | other) & topBits) == 0) {
      return one + other;
    }
    long sum = 0;
    for (int btag = 0; btag < UserHistory.BTAGS; btag++) {
      sum |= counts(btag, (long) count(one, btag) + count(other, btag));
    }
    return sum;
  }

  private void dropOldest() {
    Steps kept = steps();
    clear();
    addAll(kept, SECONDS);
  }

  /** Takes over the stored steps before {@code end}. The timeline must be empty. */
  public void addAll(Steps steps, long end) {
    from = steps.from();
    for (int step = 0; step < steps.size() && steps.seconds()[step] < end; step++) {
      add(steps.ids()[step], steps.seconds()[step], steps.counts()[step]);
    }
  }

  /** The steps that are kept. Those of one second are in no particular order. */
  public Steps steps() {
    for (int step = 0; step < size; step++) {
      order[step] = seconds[step] << STEP_BITS | step;
    }
    Arrays.sort(order, 0, size);
    int first = Math.max(0, size - MOST_STEPS);
    long start = first == 0 ? from : ((order[first - 1] >> STEP_BITS) / HOUR + 1) * HOUR;
    while (first < size && order[first] >> STEP_BITS < start) {
      first++;
    }
    Steps steps = Steps.ofSize(size - first, start);
    for (int at = first; at < size; at++) {
      int step = (char) order[at];
      steps.set(at - first, ids[step], seconds[step], counts[step]);
    }
    return steps;
  }

  public void clear() {
    for (int step = 0; step < size; step++) {
      slots[slotOf[step]] = 0;
    }
    size = 0;
    from = 0;
  }
}
