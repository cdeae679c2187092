package dev.portrait.ingest.sort;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;

/** Does to any bytes what {@code LC_ALL=C sort -u} does, in bounded memory. */
public final class LineDedup {
  private static final int BLOCK_BYTES = 1 << 16;

  /** The lines that came in, and those that went out. */
  public record Counts(long read, long written) {}

  private LineDedup() {}

  /** Flushes {@code out}, and closes neither stream. */
  public static Counts run(InputStream in, OutputStream out, long bufferBytes, Path tempDir)
      throws IOException {
    try (ExternalSorter sorter = new ExternalSorter(bufferBytes, tempDir)) {
      long read = addLines(in, sorter);
      LineWriter lines = new LineWriter(out);
      long written = sorter.drain(lines);
      lines.writeBlock();
      out.flush();
      return new Counts(read, written);
    }
  }

  private static long addLines(InputStream in, ExternalSorter sorter) throws IOException {
    byte[] buffer = new byte[BLOCK_BYTES];
    long lines = 0;
    int kept = 0;
    for (int n; (n = in.read(buffer, kept, Math.min(BLOCK_BYTES, buffer.length - kept))) >= 0; ) {
      int limit = kept + n;
      int start = 0;
      for (int i = kept; i < limit; i++) {
        if (buffer[i] == '\n') {
          sorter.add(buffer, start, i - start);
          start = i + 1;
          lines++;
        }
      }
      kept = limit - start;
      if (start > 0) {
        System.arraycopy(buffer, start, buffer, 0, kept);
      } else if (kept == buffer.length) {
        if (kept >= 1 << 30) {
          throw new IOException("line " + (lines + 1) + " is longer than 1 GB");
        }
        buffer = Arrays.copyOf(buffer, 2 * kept);
      }
    }
    if (kept > 0) {
      sorter.add(buffer, 0, kept);
      lines++;
    }
    return lines;
  }

  /** BufferedOutputStream would take its lock twice for every line. */
  private static final class LineWriter implements RecordSink {
    private final OutputStream out;
    private final byte[] block = new byte[BLOCK_BYTES];
    private int size;

    LineWriter(OutputStream out) {
      this.out = out;
    }

    @Override
    public void accept(byte[] b, int off, int len) throws IOException {
      if (len >= block.length - size) {
        writeBlock();
      }
      if (len >= block.length) {
        out.write(b, off, len);
      } else {
        System.arraycopy(b, off, block, size, len);
        size += len;
      }
      block[size++] = '\n';
    }

    void writeBlock() throws IOException {
      out.write(block, 0, size);
      size = 0;
    }
  }
}
