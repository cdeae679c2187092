package dev.portrait.ingest.text;

import dev.portrait.ingest.source.internal.ChunkStream;
import io.airlift.compress.Decompressor;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The framing of Hadoop's Snappy and LZ4 codecs: blocks, each led by its unpacked length, of
 * chunks, each led by its packed length.
 *
 * <p>Not aircompressor's streams, which end quietly inside a block and allocate any stated length.
 */
final class HadoopBlocks extends ChunkStream {
  /** Hadoop's chunks have 256 KB, unless its buffer was enlarged. */
  static final int MAX_CHUNK_BYTES = 1 << 24;

  private final DataInputStream in;
  private final Decompressor codec;
  private byte[] content = new byte[0];
  private int leftInBlock;

  HadoopBlocks(InputStream in, Decompressor codec) {
    this.in = new DataInputStream(in);
    this.codec = codec;
  }

  @Override
  protected @Nullable ByteBuffer nextChunk() throws IOException {
    while (leftInBlock == 0) {
      int first = in.read();
      if (first < 0) {
        return null;
      }
      leftInBlock = first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort();
    }
    int length = in.readInt();
    if (leftInBlock < 0 || length <= 0 || length > MAX_CHUNK_BYTES) {
      throw new IOException("an impossible length");
    }
    byte[] packed = in.readNBytes(length);
    int room = Math.min(leftInBlock, MAX_CHUNK_BYTES);
    content = content.length < room ? new byte[room] : content;
    int count = codec.decompress(packed, 0, length, content, 0, room);
    leftInBlock -= count;
    return ByteBuffer.wrap(content, 0, count);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
