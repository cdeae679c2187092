package dev.portrait.ingest.sort;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Merges runs, each sorted and distinct in itself, through a heap of their readers. */
final class Merge implements Closeable {
  private final List<SpillReader> opened = new ArrayList<>();
  private final SpillReader[] heap;
  private int size;

  private Merge(int runs) {
    this.heap = new SpillReader[runs];
  }

  /** Emits the distinct records in order, and returns how many. */
  static long run(List<Path> runs, int bufferBytes, RecordSink sink) throws IOException {
    try (Merge merge = new Merge(runs.size())) {
      for (Path run : runs) {
        merge.open(run, bufferBytes);
      }
      return merge.drain(sink);
    }
  }

  @Override
  public void close() throws IOException {
    for (SpillReader reader : opened) {
      reader.close();
    }
  }

  private void open(Path run, int bufferBytes) throws IOException {
    SpillReader reader = new SpillReader(run, bufferBytes);
    opened.add(reader);
    if (reader.next()) {
      heap[size++] = reader;
    }
  }

  private long drain(RecordSink sink) throws IOException {
    for (int i = size / 2 - 1; i >= 0; i--) {
      siftDown(i);
    }
    long distinct = 0;
    while (size > 0) {
      SpillReader least = heap[0];
      // An equal record would be at a child of the root; the last of the equals is the one emitted.
      boolean repeated =
          (size > 1 && least.compareTo(heap[1]) == 0)
              || (size > 2 && least.compareTo(heap[2]) == 0);
      if (!repeated) {
        least.emit(sink);
        distinct++;
      }
      if (!least.next()) {
        heap[0] = heap[--size];
      }
      siftDown(0);
    }
    return distinct;
  }

  private void siftDown(int from) {
    SpillReader reader = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1].compareTo(heap[child]) < 0) {
        child++;
      }
      if (reader.compareTo(heap[child]) <= 0) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = reader;
  }
}
