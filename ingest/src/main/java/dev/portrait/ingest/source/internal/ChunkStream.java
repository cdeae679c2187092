package dev.portrait.ingest.source.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream whose content is produced a chunk at a time. */
public abstract class ChunkStream extends InputStream {
  private @Nullable ByteBuffer chunk = ByteBuffer.allocate(0);

  /** The next chunk, perhaps empty; null at the end. */
  protected abstract @Nullable ByteBuffer nextChunk() throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public final int read(byte[] b, int off, int len) throws IOException {
    while (len > 0 && chunk != null && !chunk.hasRemaining()) {
      chunk = nextChunk();
    }
    if (chunk == null) {
      return len == 0 ? 0 : -1;
    }
    int count = Math.min(len, chunk.remaining());
    chunk.get(b, off, count);
    return count;
  }
}
