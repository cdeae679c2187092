package dev.portrait.ingest.text;

import com.github.luben.zstd.ZstdDecompressCtx;
import dev.portrait.ingest.source.internal.ChunkStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Zstandard's frames. The library's own stream can take a later one that is cut off for the end.
 */
final class ZstdFrames extends ChunkStream {
  private static final int BUFFER_BYTES = 1 << 15;

  private final InputStream in;
  private final ZstdDecompressCtx context = new ZstdDecompressCtx();
  private final ByteBuffer packed = ByteBuffer.allocateDirect(BUFFER_BYTES).flip();
  private final ByteBuffer content = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private boolean betweenFrames;

  ZstdFrames(InputStream in) {
    this.in = in;
  }

  @Override
  protected @Nullable ByteBuffer nextChunk() throws IOException {
    if (!packed.hasRemaining()) {
      packed.clear().put(in.readNBytes(BUFFER_BYTES)).flip();
    }
    boolean ended = !packed.hasRemaining();
    if (ended && betweenFrames) {
      return null;
    }
    betweenFrames = context.decompressDirectByteBufferStream(content.clear(), packed);
    if (ended && !betweenFrames && content.position() == 0) {
      throw new EOFException("the last frame is not whole");
    }
    return content.flip();
  }

  @Override
  public void close() throws IOException {
    context.close();
    in.close();
  }
}
