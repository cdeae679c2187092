package dev.portrait.jobs.score;

import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;

/**
 * Packs a mapper's chunk of events for the shuffle. Hadoop's cost is by the record, and a chunk has
 * only a few events of each user. So a record is a block of consecutive users of one reducer, under
 * the first one's id, and {@link UserMerge} does the rest of the sorting.
 *
 * <p>In a block, each user's id and events follow their lengths.
 */
final class UserBlocks {
  private static final int MOST_BYTES = 32 << 10;
  private static final int INDEX_BITS = 28;

  /** Receives blocks, which are only valid during the call. */
  interface Sink {
    void accept(Text firstUser, Packed block) throws IOException, InterruptedException;
  }

  private final int reducers;
  private final long blockBytes;
  private final Packed block = new Packed();
  private final Text first = new Text();

  UserBlocks(int reducers, long blockBytes) {
    this.reducers = reducers;
    this.blockBytes = blockBytes;
  }

  /**
   * A reducer holds up to two blocks' bytes for each chunk of the input, which must fit in its
   * buffer.
   */
  static long blockBytes(long bufferBytes, long chunks) {
    return Math.min(MOST_BYTES, bufferBytes / 2 / chunks);
  }

  /**
   * Emits one chunk.
   *
   * @param ends where each user's events end, which is where those of the next start
   */
  void write(IdTable users, byte[] events, int[] ends, Sink sink)
      throws IOException, InterruptedException {
    long[] order = new long[users.size()];
    for (int user = 0; user < order.length; user++) {
      order[user] =
          (long) reducerOf(users.bytes(), users.offset(user), users.length(user), reducers)
                  << INDEX_BITS
              | user;
    }
    Arrays.sort(order);
    for (int from = 0, to; from < order.length; from = to) {
      to = endOfTies(order, from, order.length);
      sort(users, order, from, to, 0);
      for (int at = from; at < to; at++) {
        int user = index(order[at]);
        add(users, user, events, user == 0 ? 0 : ends[user - 1], ends[user], sink);
      }
      flush(sink);
    }
  }

  /** As Hadoop's HashPartitioner does with the block's key. */
  static int reducerOf(byte[] user, int from, int length, int reducers) {
    return (WritableComparator.hashBytes(user, from, length) & Integer.MAX_VALUE) % reducers;
  }

  private void add(IdTable users, int user, byte[] events, int from, int to, Sink sink)
      throws IOException, InterruptedException {
    // A large share starts a block, and so is read when its turn comes, and never held.
    if (block.limit() >= blockBytes || to - from >= blockBytes) {
      flush(sink);
    }
    if (!block.hasMore()) {
      first.set(users.bytes(), users.offset(user), users.length(user));
    }
    block.putSized(users.bytes(), users.offset(user), users.length(user));
    block.putSized(events, from, to - from);
  }

  private void flush(Sink sink) throws IOException, InterruptedException {
    if (block.hasMore()) {
      sink.accept(first, block);
    }
    block.clear();
  }

  /** Sorts ids that agree up to {@code depth}, by four more bytes at a time. */
  private static void sort(IdTable users, long[] order, int from, int to, int depth) {
    for (int at = from; at < to; at++) {
      int user = index(order[at]);
      int left = users.length(user) - depth;
      long key = 0;
      for (int next = 0; next < Integer.BYTES; next++) {
        key =
            key << 8 | (next < left ? users.bytes()[users.offset(user) + depth + next] & 0xff : 0);
      }
      order[at] = (key << 3 | Math.min(left, Integer.BYTES + 1)) << INDEX_BITS | user;
    }
    Arrays.sort(order, from, to);
    for (int start = from, end; start < to; start = end) {
      end = endOfTies(order, start, to);
      if (end - start > 1) {
        sort(users, order, start, end, depth + Integer.BYTES);
      }
    }
  }

  private static int endOfTies(long[] order, int from, int to) {
    int end = from + 1;
    while (end < to && order[end] >> INDEX_BITS == order[from] >> INDEX_BITS) {
      end++;
    }
    return end;
  }

  private static int index(long key) {
    return (int) key & ((1 << INDEX_BITS) - 1);
  }
}
