package dev.portrait.ingest.source.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/** A source as the channel that libraries ask for. Small reads and short seeks are buffered. */
public final class SourceChannel implements SeekableByteChannel {
  private final Source source;
  private final byte[] buffer = new byte[1 << 16];
  private @Nullable InputStream in;
  private long bufferStart;
  private int buffered;
  private long position;

  public SourceChannel(Source source) {
    this.source = source;
  }

  /**
   * Fills the target unless the source ends: the zip library loses its place after a short read.
   */
  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position >= source.length()) {
      return -1;
    }
    long start = position;
    while (target.hasRemaining() && position < source.length()) {
      if (position < bufferStart || position >= bufferStart + buffered) {
        fill();
      }
      int from = (int) (position - bufferStart);
      int count = Math.min(target.remaining(), buffered - from);
      target.put(buffer, from, count);
      position += count;
    }
    return (int) (position - start);
  }

  private void fill() throws IOException {
    long gap = position - (bufferStart + buffered);
    if (in != null && gap >= 0) {
      in.skipNBytes(gap);
      bufferStart = position;
    } else {
      close();
      // Trailers are searched for backwards.
      bufferStart = Math.max(0, position - buffer.length / 2);
      in = source.open(bufferStart);
    }
    buffered = in.readNBytes(buffer, 0, buffer.length);
    if (position >= bufferStart + buffered) {
      throw new EOFException("the file is shorter than it was");
    }
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long offset) throws IOException {
    if (offset < 0) {
      throw new EOFException("an offset before the start: " + offset);
    }
    position = offset;
    return this;
  }

  @Override
  public long size() {
    return source.length();
  }

  @Override
  public int write(ByteBuffer bytes) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  /** Always: closing only releases the current stream. */
  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() throws IOException {
    try (InputStream open = in) {
      in = null;
    }
  }
}
