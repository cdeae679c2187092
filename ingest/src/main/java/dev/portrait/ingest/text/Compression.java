package dev.portrait.ingest.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** How a file is packed. Its first bytes decide, since names lie. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2;

  public static final int MAGIC_BYTES = 10;

  public static Compression of(byte[] head) {
    if (head.length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
      return GZIP;
    }
    // "BZh9" alone could start a text, so the magic of the first block must follow.
    boolean bzip2 =
        BinaryKinds.holds(head, 0, "BZh")
            && (BinaryKinds.holds(head, 4, "1AY&SY") || BinaryKinds.holds(head, 4, "\027rE8P"));
    return bzip2 ? BZIP2 : NONE;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The content of all concatenated streams. Reads throw {@link DamagedArchiveException}. */
  public InputStream unpack(CountingStream raw) {
    return this == NONE ? raw : new Unpacker(this, raw);
  }

  private static final class Unpacker extends BlockStream {
    private final Compression compression;
    private final CountingStream raw;
    private @Nullable InputStream content;

    Unpacker(Compression compression, CountingStream raw) {
      this.compression = compression;
      this.raw = raw;
    }

    @Override
    public int read(byte[] b, int off, int len) throws IOException {
      try {
        if (content == null) {
          // The JDK's gzip stream takes a damaged second member for the end of the file.
          InputStream buffered = new BufferedInputStream(raw, 1 << 16);
          content =
              compression == GZIP
                  ? new GzipCompressorInputStream(buffered, true)
                  : new BZip2CompressorInputStream(buffered, true);
        }
        return content.read(b, off, len);
      } catch (IOException | RuntimeException e) {
        if (raw.failed()) {
          throw e;
        }
        throw new DamagedArchiveException(compression, e);
      }
    }

    @Override
    public void close() throws IOException {
      try (raw) {
        if (content != null) {
          content.close();
        }
      }
    }
  }
}
