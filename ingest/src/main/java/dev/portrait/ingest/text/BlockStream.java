package dev.portrait.ingest.text;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose single-byte read goes through its block read. */
abstract class BlockStream extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public abstract int read(byte[] b, int off, int len) throws IOException;
}
