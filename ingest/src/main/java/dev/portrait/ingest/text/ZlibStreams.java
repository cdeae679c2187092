package dev.portrait.ingest.text;

import dev.portrait.ingest.source.internal.ChunkStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Concatenated zlib streams. The JDK's own stream ends after the first, with no word of the rest.
 */
final class ZlibStreams extends ChunkStream {
  private final InputStream in;
  private final Inflater inflater = new Inflater();
  private final ByteBuffer packed = ByteBuffer.allocate(1 << 14).flip();
  private final byte[] content = new byte[1 << 14];

  ZlibStreams(InputStream in) {
    this.in = in;
    inflater.setInput(packed);
  }

  @Override
  protected @Nullable ByteBuffer nextChunk() throws IOException {
    if (!packed.hasRemaining()) {
      packed.clear().limit(in.readNBytes(packed.array(), 0, packed.capacity()));
    }
    boolean ended = !packed.hasRemaining();
    if (inflater.finished()) {
      if (ended) {
        return null;
      }
      inflater.reset();
      inflater.setInput(packed);
    }
    try {
      int count = inflater.inflate(content);
      if (inflater.needsDictionary() || (ended && count == 0 && !inflater.finished())) {
        throw new EOFException("the last stream is not whole");
      }
      return ByteBuffer.wrap(content, 0, count);
    } catch (DataFormatException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
