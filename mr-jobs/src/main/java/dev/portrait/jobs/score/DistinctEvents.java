package dev.portrait.jobs.score;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.ingest.sort.RecordSink;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.Packed;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Drops the duplicates among one user's events, in bounded memory. The events of an ordinary user
 * are compared in a hash table; those that outgrow the buffer are sorted, spilled and merged.
 */
final class DistinctEvents {
  private final long bufferBytes;
  private final java.nio.file.Path spillFolder;
  private final Packed held = new Packed();

  /** Each slot is an event's hash in the high half, and its start plus one in the low half. */
  private long[] table = new long[0];

  DistinctEvents(long bufferBytes, java.nio.file.Path spillFolder) {
    this.bufferBytes = bufferBytes;
    this.spillFolder = spillFolder;
  }

  /** One user's events, some at a time. */
  interface Shares {
    /** Valid until the next call; null after the last. */
    @Nullable Packed next() throws IOException;
  }

  /** Passes on each distinct event once, and returns how many others there were. */
  long dropDuplicates(Shares blocks, RecordSink sink) throws IOException {
    held.clear();
    for (Packed block = blocks.next(); block != null; block = blocks.next()) {
      held.putBytes(block.bytes(), block.position(), block.limit() - block.position());
      // The table takes up to three times the space of the events.
      if (held.limit() > bufferBytes / 4) {
        return bySorting(blocks, sink);
      }
    }
    return byHashing(sink);
  }

  /** Passes on every event of a block, and returns their number. */
  static long forEach(Packed block, RecordSink sink) throws IOException {
    long count = 0;
    for (int event = block.position(); event < block.limit(); count++) {
      int end = EventCodec.end(block.bytes(), event);
      sink.accept(block.bytes(), event, end - event);
      event = end;
    }
    return count;
  }

  private long bySorting(Shares rest, RecordSink sink) throws IOException {
    try (ExternalSorter sorter = new ExternalSorter(bufferBytes, spillFolder)) {
      long total = forEach(held, sorter::add);
      for (Packed block = rest.next(); block != null; block = rest.next()) {
        total += forEach(block, sorter::add);
      }
      return total - sorter.drain(sink);
    }
  }

  private long byHashing(RecordSink sink) throws IOException {
    int slots =
        4
            * Integer.highestOneBit(
                1 + held.limit() / (EventCodec.HEAD + Events.DIMENSIONS.length) * 3 / 4);
    if (table.length < slots) {
      table = new long[slots];
    }
    Arrays.fill(table, 0, slots, 0);
    byte[] bytes = held.bytes();
    long duplicates = 0;
    for (int event = 0; event < held.limit(); ) {
      int end = EventCodec.end(bytes, event);
      if (isNew(bytes, event, end, slots - 1)) {
        sink.accept(bytes, event, end - event);
      } else {
        duplicates++;
      }
      event = end;
    }
    return duplicates;
  }

  private boolean isNew(byte[] bytes, int event, int end, int mask) {
    long hash = ByteHash.of(bytes, event, end - event);
    for (int slot = (int) hash & mask; ; slot = (slot + 1) & mask) {
      long entry = table[slot];
      if (entry == 0) {
        table[slot] = hash << 32 | (event + 1);
        return true;
      }
      int other = (int) entry - 1;
      // An earlier event is followed by at least this one, so the range is within the array.
      if (entry >> 32 == (int) hash
          && Arrays.equals(bytes, event, end, bytes, other, other + end - event)) {
        return false;
      }
    }
  }
}
