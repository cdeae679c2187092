package dev.portrait.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Tells UTF-8, UTF-16, GBK and Windows-1252 apart, and admits it when a text is none of them.
 *
 * <p>Not ICU or juniversalchardet, which take a row with one GBK word for Big5 or Windows-1252.
 */
public final class EncodingSniffer {
  private int utf8;
  private int chinese;
  private int western;
  private int foreign;
  private final BitSet pairs = new BitSet();

  private EncodingSniffer() {}

  /** The Unicode form that a byte-order mark, or the zero bytes of UTF-16, give away. */
  public static Optional<Encoding> marked(byte[] head) {
    Charset charset;
    if (BinaryKinds.holds(head, 0, "\357\273\277")) {
      charset = UTF_8;
    } else if (BinaryKinds.holds(head, 0, "\377\376\000\000")) {
      charset = Charset.forName("UTF-32LE");
    } else if (BinaryKinds.holds(head, 0, "\000\000\376\377")) {
      charset = Charset.forName("UTF-32BE");
    } else if (BinaryKinds.holds(head, 0, "\377\376") || mostlyZero(head, 1)) {
      charset = UTF_16LE;
    } else if (BinaryKinds.holds(head, 0, "\376\377") || mostlyZero(head, 0)) {
      charset = UTF_16BE;
    } else {
      return Optional.empty();
    }
    return Optional.of(new Encoding(charset, false));
  }

  private static boolean mostlyZero(byte[] head, int parity) {
    int units = Math.min(head.length, 2048) / 2;
    int ascii = 0;
    int contrary = 0;
    for (int i = 0; i < units; i++) {
      byte other = head[2 * i + 1 - parity];
      ascii += head[2 * i + parity] == 0 && other >= '\t' ? 1 : 0;
      contrary += other == 0 ? 1 : 0;
    }
    return ascii > 1 && ascii * 4 > units && contrary * 10 < ascii;
  }

  /** The encoding of unmarked pieces of one file; empty when they look like another code page. */
  public static Optional<Encoding> guess(List<byte[]> pieces) {
    EncodingSniffer votes = new EncodingSniffer();
    for (byte[] piece : pieces) {
      votes.count(piece);
    }
    return votes.winner();
  }

  private void count(byte[] b) {
    int i = 0;
    int resumed = -1;
    while (i < b.length) {
      int from = i;
      while (i < b.length && b[i] < 0) {
        i++;
      }
      // A pair's second byte can be ASCII, and the run that follows it is the same word.
      if (i > from && from != resumed) {
        vote(b, from, i);
      }
      if ((i - from) % 2 == 1 && (i - from > 1 || from == resumed) && i < b.length && b[i] >= '0') {
        resumed = i + 1;
      }
      i++;
    }
  }

  // Chinese comes as pairs of high bytes; Western accents stand alone, or in twos inside a word.
  private void vote(byte[] b, int from, int to) {
    int length = to - from;
    byte before = from > 0 ? b[from - 1] : 0;
    byte after = to < b.length ? b[to] : 0;
    boolean inWord =
        isLowerCase(before)
            || isLowerCase(after)
            || (isLowerCase(before | 0x20) && isLowerCase(after | 0x20));
    if (isUtf8(b, from, to)) {
      utf8++;
    } else if (isJapanese(b[from] & 0xff, length) || isAlphabetic(b, from, to)) {
      foreign++;
    } else if (length == 1 || (length <= 3 && inWord && areLetters(b, from, to))) {
      western++;
    } else if (length % 2 == 0
        || after >= 0x40
        || (after >= '0' && after <= '9' && to + 1 < b.length && b[to + 1] < 0)) {
      chinese++;
      for (int i = from; i + 1 < to; i += 2) {
        pairs.set((b[i] & 0xff) << 8 | (b[i + 1] & 0xff));
      }
    } else {
      foreign++;
    }
  }

  private Optional<Encoding> winner() {
    int legacy = chinese + western + foreign;
    if (utf8 >= legacy) {
      return Optional.of(Encoding.UTF8);
    }
    // Hangul ends at lead 0xC8; two in five common Chinese characters lie above it.
    boolean korean = pairs.cardinality() >= 12 && pairs.get(0xc900, 0xd800).isEmpty();
    if (foreign * 5 > legacy || (korean && chinese > western)) {
      return Optional.empty();
    }
    if (chinese >= 2 * western) {
      return Optional.of(new Encoding(Charset.forName("GB18030"), true));
    }
    return western >= 4 * chinese
        ? Optional.of(new Encoding(Charset.forName("windows-1252"), true))
        : Optional.empty();
  }

  private static boolean isUtf8(byte[] b, int from, int to) {
    for (int i = from; i < to; ) {
      int length = Utf8.sequenceLength(b, i, to);
      if (length == 0) {
        return false;
      }
      i += length;
    }
    return true;
  }

  // Shift JIS keeps its kana and common kanji where GBK has rare characters, and Windows-1252
  // punctuation that stands alone.
  private static boolean isJapanese(int lead, int length) {
    return lead > 0x80 && (lead <= 0x83 || (lead < 0xa0 && length > 1));
  }

  // A word of Cyrillic, Greek or Hebrew has its lower-case letters where GBK has rare characters.
  private static boolean isAlphabetic(byte[] b, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if ((b[i] & 0xff) < 0xe0) {
        return false;
      }
    }
    return to - from >= 4;
  }

  private static boolean areLetters(byte[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      if ((b[i] & 0xff) < 0xc0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLowerCase(int b) {
    return b >= 'a' && b <= 'z';
  }
}
