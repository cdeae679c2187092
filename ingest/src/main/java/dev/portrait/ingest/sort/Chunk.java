package dev.portrait.ingest.sort;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The records that fit in memory, each as its length and its bytes. They are sorted by an in-place
 * radix sort on eight bytes cached beside each position, so that most steps touch no record.
 */
final class Chunk {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());
  private static final int INDEX_BYTES = Long.BYTES + Integer.BYTES;
  private static final int MAX_BYTES = Integer.MAX_VALUE - 64;
  private static final int SMALL = 48;
  private static final int LEAST_BYTES = 1 << 16;
  // A key is seven bytes of a record and, last, how many it has left, up to eight. So a record
  // sorts
  // before its own extension by zeros, and equal keys that end below eight mean equal records.
  private static final int KEY_BYTES = 7;
  private static final int DUPLICATE = -1;

  private final long budget;
  private final int[] heads = new int[256];
  private final int[] tails = new int[256];
  private byte[] data = new byte[0];
  private long[] keys = new long[0];
  private int[] positions = new int[0];
  private int[] pending = new int[96];
  private int pendingSize;
  private int used;
  private int count;

  Chunk(long budget) {
    this.budget = Math.min(budget, MAX_BYTES);
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** False if there is no room. An empty chunk takes any record. */
  boolean add(byte[] b, int off, int len) {
    long needed = (long) used + Integer.BYTES + len + Long.BYTES;
    if ((needed > data.length || count == keys.length) && !grow(needed)) {
      return false;
    }
    INTS.set(data, used, len);
    System.arraycopy(b, off, data, used + Integer.BYTES, len);
    keys[count] = key(used, 0);
    positions[count++] = used;
    used += Integer.BYTES + len;
    return true;
  }

  /** Emits the distinct records in order, and is empty afterwards. */
  long drain(RecordSink sink) throws IOException {
    push(0, count, 0);
    // A stack of our own, since long common prefixes would overflow the thread's.
    while (pendingSize > 0) {
      pendingSize -= 3;
      sort(pending[pendingSize], pending[pendingSize + 1], pending[pendingSize + 2]);
    }
    long distinct = 0;
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      if (position != DUPLICATE) {
        sink.accept(data, position + Integer.BYTES, (int) INTS.get(data, position));
        distinct++;
      }
    }
    // Arrays shaped by a few odd records would make every later chunk a small one. The first ones
    // stay, since a caller may drain a few records for each of millions of users.
    if (held() > Math.min(LEAST_BYTES, budget / 8)
        && used + (long) count * INDEX_BYTES < held() / 2) {
      release();
    }
    count = 0;
    used = 0;
    return distinct;
  }

  /** Gives the memory back. */
  void release() {
    data = new byte[0];
    keys = new long[0];
    positions = new int[0];
    count = 0;
    used = 0;
  }

  // Both arrays grow in the proportion seen so far. The last step is a long one, because the old
  // arrays live beside the new while they are copied.
  private boolean grow(long needed) {
    long least = needed + (count + 1L) * INDEX_BYTES;

    if (count > 0 && (least > budget || held() > budget / 2)) {
      return false;
    }
    if (count == 0) {
      release();
    }
    long total = Math.max(2 * least, LEAST_BYTES);
    total = Math.max(least, total > budget / 8 ? budget : total);
    int slots = (int) ((total - Long.BYTES) * (count + 1L) / (least - Long.BYTES));
    data = Arrays.copyOf(data, (int) Math.max(needed, total - (long) slots * INDEX_BYTES));
    keys = Arrays.copyOf(keys, slots);
    positions = Arrays.copyOf(positions, slots);
    return true;
  }

  private long held() {
    return data.length + (long) keys.length * INDEX_BYTES;
  }

  private long key(int position, int depth) {
    int left = (int) INTS.get(data, position) - depth;
    long word = (long) LONGS.get(data, position + Integer.BYTES + depth);
    return left > KEY_BYTES ? (word & ~0xffL) | 8 : (word & ~(-1L >>> (8 * left))) | left;
  }

  private void push(int from, int to, int depth) {
    if (to - from < 2) {
      return;
    }
    if (pendingSize == pending.length) {
      pending = Arrays.copyOf(pending, 2 * pendingSize);
    }
    pending[pendingSize++] = from;
    pending[pendingSize++] = to;
    pending[pendingSize++] = depth;
  }

  private void sort(int from, int to, int depth) {
    long differing = 0;
    for (int i = from + 1; i < to; i++) {
      differing |= keys[i] ^ keys[from];
    }
    if (differing == 0) {
      descend(from, to, depth);
    } else if (to - from <= SMALL) {
      insertionSort(from, to, depth);
    } else {
      partition(from, to, depth, Math.max(0, 56 - Long.numberOfLeadingZeros(differing)));
    }
  }

  private void descend(int from, int to, int depth) {
    if ((keys[from] & 0xff) <= KEY_BYTES) {
      Arrays.fill(positions, from + 1, to, DUPLICATE);
      return;
    }
    for (int i = from; i < to; i++) {
      keys[i] = key(positions[i], depth + KEY_BYTES);
    }
    push(from, to, depth + KEY_BYTES);
  }

  private void insertionSort(int from, int to, int depth) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int position = positions[i];
      int j = i;
      for (; j > from && keys[j - 1] + Long.MIN_VALUE > key + Long.MIN_VALUE; j--) {
        keys[j] = keys[j - 1];
        positions[j] = positions[j - 1];
      }
      keys[j] = key;
      positions[j] = position;
    }
    int run = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || keys[i] != keys[run]) {
        if (i - run > 1) {
          descend(run, i, depth);
        }
        run = i;
      }
    }
  }

  private void partition(int from, int to, int depth, int shift) {
    long[] keys = this.keys;
    int[] positions = this.positions;
    Arrays.fill(tails, 0);
    for (int i = from; i < to; i++) {
      tails[(int) (keys[i] >>> shift) & 0xff]++;
    }
    int at = from;
    for (int digit = 0; digit < 256; digit++) {
      heads[digit] = at;
      push(at, at + tails[digit], depth);
      at += tails[digit];
      tails[digit] = at;
    }
    // Each swap sends one entry home. Sweeping on, instead of following the entry that it
    // displaced, leaves the swaps independent, so that their cache misses overlap.
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int digit = 0; digit < 256; digit++) {
        int stop = tails[digit];
        for (int i = heads[digit]; i < stop; i++) {
          long key = keys[i];
          int position = positions[i];
          int home = heads[(int) (key >>> shift) & 0xff]++;
          keys[i] = keys[home];
          positions[i] = positions[home];
          keys[home] = key;
          positions[home] = position;
        }
        moved |= heads[digit] < stop;
      }
    }
  }
}
