package dev.portrait.ingest.text;

import java.io.IOException;
import java.io.InputStream;

/** The raw file. It remembers its own failures, so that a disk error is not blamed on the data. */
public final class CountingStream extends BlockStream {
  private final InputStream in;
  private long count;
  private boolean failed;

  public CountingStream(InputStream in) {
    this.in = in;
  }

  public long count() {
    return count;
  }

  boolean failed() {
    return failed;
  }

  @Override
  public int read(byte[] b, int off, int len) throws IOException {
    failed = true;
    int n = in.read(b, off, len);
    failed = false;
    count += Math.max(n, 0);
    return n;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
