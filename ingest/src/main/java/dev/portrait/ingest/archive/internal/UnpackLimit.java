package dev.portrait.ingest.archive.internal;

import dev.portrait.ingest.source.internal.ChunkStream;
import dev.portrait.ingest.source.internal.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The most that one archive may unpack to.
 *
 * @param setting the key that changes it
 */
public record UnpackLimit(long bytes, String setting) {
  void check(long size) throws UnreadableException {
    if (size > bytes || size < 0) {
      throw new UnreadableException(
          String.format(
              Locale.ROOT,
              "the archive unpacks to more than %,d bytes; unpack it yourself, or raise %s",
              bytes,
              setting));
    }
  }

  /** The same stream, failing past the limit: for content whose size no directory states. */
  public InputStream enforcedOn(InputStream in) {
    return new ChunkStream() {
      private final byte[] buffer = new byte[1 << 14];
      private long count;

      @Override
      protected @Nullable ByteBuffer nextChunk() throws IOException {
        int read = in.read(buffer);
        count += Math.max(read, 0);
        check(count);
        return read < 0 ? null : ByteBuffer.wrap(buffer, 0, read);
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
