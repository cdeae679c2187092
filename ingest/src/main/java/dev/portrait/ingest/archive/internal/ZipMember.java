package dev.portrait.ingest.archive.internal;

import dev.portrait.ingest.source.internal.ChunkStream;
import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One file of a zip archive, with all that a task needs to unpack it.
 *
 * @param offset of its packed bytes in the archive
 * @param method the zip format's code for how it is packed
 * @param size unpacked, as the archive states it; a member that holds more is damaged
 */
public record ZipMember(String name, long offset, int method, long size, long crc) {
  /** The member's content. An offset in it is reached by unpacking all that comes before. */
  public Source in(Source archive) {
    return new Source() {
      @Override
      public long length() {
        return size;
      }

      @Override
      public InputStream open(long from) throws IOException {
        if (offset < 0 || offset > archive.length() || from < 0) {
          throw UnreadableException.damaged("zip archive", null);
        }
        InputStream content = new Content(archive.open(offset), ZipMember.this);
        try {
          content.skipNBytes(Math.min(from, size));
          return content;
        } catch (IOException e) {
          content.close();
          throw e;
        }
      }
    };
  }

  private static final class Content extends ChunkStream {
    private final ZipMember member;
    private final byte[] buffer = new byte[1 << 16];
    private final CRC32 crc = new CRC32();
    private InputStream in;
    private boolean started;
    private long count;

    Content(InputStream packed, ZipMember member) {
      this.in = new BufferedInputStream(packed, buffer.length);
      this.member = member;
    }

    @Override
    protected @Nullable ByteBuffer nextChunk() throws IOException {
      try {
        return unpackChunk();
      } catch (IOException | RuntimeException e) {
        throw UnreadableException.explain("zip archive", e);
      }
    }

    private @Nullable ByteBuffer unpackChunk() throws IOException {
      if (count == member.size) {
        return null;
      }
      if (!started) {
        started = true;
        in = unpacker();
      }
      int wanted = (int) Math.min(buffer.length, member.size - count);
      int read = in.readNBytes(buffer, 0, wanted);
      crc.update(buffer, 0, read);
      count += read;
      if (read < wanted || (count == member.size && crc.getValue() != member.crc)) {
        throw new IOException("the content is not as the directory states");
      }
      return ByteBuffer.wrap(buffer, 0, read);
    }

    private InputStream unpacker() throws IOException {
      DeflateParameters bare = new DeflateParameters();
      bare.setWithZlibHeader(false);
      ZipMethod method = ZipMethod.getMethodByCode(member.method);
      return switch (method == null ? ZipMethod.UNKNOWN : method) {
        case STORED -> in;
        case DEFLATED -> new DeflateCompressorInputStream(in, bare);
        case ENHANCED_DEFLATED -> new Deflate64CompressorInputStream(in);
        case BZIP2 -> new BZip2CompressorInputStream(in);
        default ->
            throw new UnreadableException(
                "this is packed by zip's method " + member.method + "; unpack it first");
      };
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
