package dev.portrait.ingest.sort;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Sorts and de-duplicates any number of records. It holds about {@code bufferBytes}, and up to an
 * eighth more while it grows to that; a single record larger than the buffer is taken all the same.
 * Not for use by several threads.
 */
public final class ExternalSorter implements Closeable {
  private static final int MAX_FAN_IN = 64;
  private static final int READ_BYTES = 1 << 16;

  private final long bufferBytes;
  private final Path tempDir;
  private final Chunk chunk;
  private final List<Path> runs = new ArrayList<>();
  private int longest;
  private int spills;

  /** Spills go into {@code tempDir}, which is made when the first one is needed. */
  public ExternalSorter(long bufferBytes, Path tempDir) {
    if (bufferBytes <= 0) {
      throw new IllegalArgumentException("the sort buffer must be positive, not " + bufferBytes);
    }
    this.bufferBytes = bufferBytes;
    this.tempDir = tempDir;
    this.chunk = new Chunk(bufferBytes);
  }

  /** Copies a record in. */
  public void add(byte[] b, int off, int len) throws IOException {
    longest = Math.max(longest, len);
    while (!chunk.add(b, off, len)) {
      spill();
    }
  }

  /**
   * Emits the distinct records in unsigned byte order, and returns how many. The sorter is then
   * empty, and can be filled again.
   */
  public long drain(RecordSink sink) throws IOException {
    if (runs.isEmpty()) {
      return chunk.drain(sink);
    }
    if (!chunk.isEmpty()) {
      spill();
    }
    chunk.release();
    // Every open run may come to hold the longest record.
    int fanIn =
        (int) Math.max(2, Math.min(MAX_FAN_IN, bufferBytes / Math.max(READ_BYTES, longest)));
    while (runs.size() > fanIn) {
      int merged = Math.min(fanIn, runs.size() - fanIn + 1);
      try (SpillWriter out = new SpillWriter(newRun())) {
        Merge.run(runs.subList(0, merged), READ_BYTES, out);
      }
      remove(merged);
    }
    long distinct = Merge.run(runs, READ_BYTES, sink);
    remove(runs.size());
    return distinct;
  }

  /** How many chunks have been written to disk. */
  public int spills() {
    return spills;
  }

  /** Removes the spills. */
  @Override
  public void close() throws IOException {
    chunk.release();
    remove(runs.size());
  }

  private void spill() throws IOException {
    try (SpillWriter out = new SpillWriter(newRun())) {
      chunk.drain(out);
    }
    spills++;
  }

  private Path newRun() throws IOException {
    if (!Files.isDirectory(tempDir)) {
      Files.createDirectories(tempDir);
    }
    Path run = Files.createTempFile(tempDir, "portrait-sort-", ".run");
    runs.add(run);
    return run;
  }

  private void remove(int oldest) throws IOException {
    List<Path> done = runs.subList(0, oldest);
    for (Path run : done) {
      Files.deleteIfExists(run);
    }
    done.clear();
  }
}
