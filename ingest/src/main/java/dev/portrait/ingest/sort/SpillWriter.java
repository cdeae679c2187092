package dev.portrait.ingest.sort;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a sorted run: each record as its length, seven bits to a byte, and its bytes. */
final class SpillWriter implements RecordSink, Closeable {
  static final int MAX_LENGTH_BYTES = 5;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  SpillWriter(Path file) throws IOException {
    this.out = Files.newOutputStream(file);
  }

  @Override
  public void accept(byte[] b, int off, int len) throws IOException {
    if (len > buffer.length - size - MAX_LENGTH_BYTES) {
      flush();
    }
    int rest = len;
    for (; rest >= 0x80; rest >>>= 7) {
      buffer[size++] = (byte) (rest | 0x80);
    }
    buffer[size++] = (byte) rest;
    if (len > buffer.length - size) {
      flush();
      out.write(b, off, len);
    } else {
      System.arraycopy(b, off, buffer, size, len);
      size += len;
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }

  private void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }
}
