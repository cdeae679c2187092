package dev.portrait.jobs.score;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.ingest.sort.RecordSink;
import dev.portrait.jobs.ids.Packed;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/**
 * Holds back a user's lines that have no status of their own, until it is known which orders are
 * void. They are sorted by order, behind any line that voids it, and spill if they are many.
 */
final class ContinuedLines implements Closeable {
  private static final int VOID = 0;
  private static final int CONTINUED = 1;

  private final ExternalSorter sorter;
  private final Packed line = new Packed();
  private final Packed sorted = new Packed();
  private byte[] voidOrder = new byte[0];

  /** Keeps equal lines apart, which the sorter would take for one. */
  private long serial;

  ContinuedLines(ExternalSorter sorter) {
    this.sorter = sorter;
  }

  /** Takes an event of {@link PurchaseMapper}. */
  void add(byte[] bytes, int event, int length, boolean isVoid) throws IOException {
    int order = event + EventCodec.HEAD;
    line.clear();
    line.putSized(bytes, EventCodec.idStart(bytes, order), EventCodec.idLength(bytes, order));
    line.putCount(isVoid ? VOID : CONTINUED);
    if (!isVoid) {
      line.putCount(serial++);
      line.putBytes(bytes, event, length);
    }
    sorter.add(line.bytes(), 0, line.limit());
  }

  /** Passes on the events of the orders that stand. The next line is another user's. */
  void endUser(RecordSink sink) throws IOException {

    sorter.drain(
        (bytes, from, length) -> {
          sorted.wrap(bytes, from, from + length);
          sorted.skip(sorted.getSize());
          int orderEnd = sorted.position();
          if (sorted.getSize() == VOID) {
            voidOrder = Arrays.copyOfRange(bytes, from, orderEnd);
          } else if (!Arrays.equals(voidOrder, 0, voidOrder.length, bytes, from, orderEnd)) {
            sorted.getCount();
            sink.accept(bytes, sorted.position(), sorted.limit() - sorted.position());
          }
        });
    voidOrder = new byte[0];
    serial = 0;
  }

  @Override
  public void close() throws IOException {
    sorter.close();
  }
}
