package dev.portrait.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A file's character set, and how its records are found.
 *
 * @param guessed whether it is a code page that only the frequency of bytes suggests
 */
public record Encoding(Charset charset, boolean guessed) {
  public static final Encoding UTF8 = new Encoding(UTF_8, false);

  /** Whether a byte above 127 opens a pair, whose second byte may look like a separator. */
  boolean paired() {
    return charset.name().startsWith("GB");
  }

  /** Whether records can be found in the raw bytes. If not, the file is first made UTF-8. */
  public boolean scannable() {
    if (charset.equals(UTF_8) || paired()) {
      return true;
    }
    return charset.canEncode()
        && charset.newEncoder().maxBytesPerChar() == 1
        && new String(new byte[] {'\n', '"', ',', 'a'}, charset).equals("\n\",a");
  }

  /** The stream in which to look for records. */
  public InputStream scanned(InputStream content) {
    return scannable() ? content : new Utf8Transcoder(content, charset);
  }

  /** The encoding of {@link #scanned}. */
  Encoding ofScanned() {
    return scannable() ? this : UTF8;
  }

  /** The text, with U+FFFD for what cannot be decoded. */
  String decode(byte[] b, int from, int to) {
    return new String(b, from, to - from, charsetOf(b, from, to));
  }

  /** The text, or null if the bytes are not in this encoding. */
  @Nullable String decodeStrictly(byte[] b, int from, int to) {
    String text = decode(b, from, to);
    if (text.indexOf(0xfffd) >= 0) {
      try {
        return charset.newDecoder().decode(ByteBuffer.wrap(b, from, to - from)).toString();
      } catch (CharacterCodingException e) {
        return null;
      }
    }
    return text;
  }

  // Files are glued together from different exports, and a code page would turn their UTF-8
  // parts into nonsense without complaint. Short GBK words are often valid UTF-8 by chance.
  private Charset charsetOf(byte[] b, int from, int to) {
    if (!guessed) {
      return charset;
    }
    int ideographs = 0;
    for (int i = from; i < to; ) {
      int length = Utf8.sequenceLength(b, i, to);
      if (length == 0) {
        return charset;
      }
      ideographs += length == 3 ? 1 : 0;
      i += length;
    }
    return paired() && ideographs < 2 ? charset : UTF_8;
  }
}
