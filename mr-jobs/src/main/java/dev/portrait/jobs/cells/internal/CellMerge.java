package dev.portrait.jobs.cells.internal;

import com.google.common.io.Closer;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ids.Packed;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * The rows of many {@link SortedRun}s within a range of keys, in key order. A key may come several
 * times.
 */
public final class CellMerge implements Closeable {
  private final Closer readers = Closer.create();
  private final PriorityQueue<Cursor> waiting =
      new PriorityQueue<>(Comparator.comparing(cursor -> cursor.key));
  private final Text end;
  private long bytes;
  private long bytesRead;

  private final class Cursor {
    final SequenceFile.Reader reader;
    final long limit;
    final Text key = new Text();
    final Packed cells = new Packed();

    Cursor(SequenceFile.Reader reader, long limit) {
      this.reader = reader;
      this.limit = limit;
    }

    boolean next() throws IOException {
      long before = reader.getPosition();
      // A whole block is read with its first row, so it is afterwards that the position tells.
      boolean more = reader.next(key, cells) && reader.getPosition() <= limit;
      bytesRead += reader.getPosition() - before;
      return more && isBeforeEnd(key);
    }
  }

  /**
   * Opens what {@link MergePlan#write} has planned.
   *
   * @param end the first key that is left out; empty for none
   */
  public CellMerge(Folders folders, Path plan, Text start, Text end) throws IOException {
    this.end = end;
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(folders.read(plan)));
    try {
      while (in.available() > 0) {
        open(folders, SortedRun.read(in), start);
      }
    } catch (IOException | RuntimeException e) {
      readers.close();
      throw e;
    }
  }

  private void open(Folders folders, SortedRun run, Text start) throws IOException {
    if (!isBeforeEnd(run.marks().get(0).key())) {
      return;
    }
    Cursor cursor = new Cursor(readers.register(folders.readSequence(run.file())), run.end());
    cursor.reader.seek(run.seek(start));
    bytes += (end.getLength() == 0 ? run.end() : run.seek(end)) - run.seek(start);
    while (cursor.next()) {
      if (cursor.key.compareTo(start) >= 0) {
        waiting.add(cursor);
        return;
      }
    }
  }

  private boolean isBeforeEnd(Text key) {
    return end.getLength() == 0 || key.compareTo(end) < 0;
  }

  /** The current row's key; null after the last. */
  public @Nullable Text key() {
    Cursor first = waiting.peek();
    return first == null ? null : first.key;
  }

  public Packed cells() {
    return waiting.element().cells;
  }

  public void advance() throws IOException {
    Cursor first = waiting.remove();
    if (first.next()) {
      waiting.add(first);
    }
  }

  /** Roughly the share of its rows that have been read. */
  public float progress() {
    return Math.min(1, (float) bytesRead / (float) Math.max(1, bytes));
  }

  @Override
  public void close() throws IOException {
    readers.close();
  }
}
