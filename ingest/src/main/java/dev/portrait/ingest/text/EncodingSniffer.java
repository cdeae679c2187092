package dev.portrait.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** Tells UTF-8, UTF-16, GBK and Windows-1252 apart, and admits it when a text is none of them. */
public final class EncodingSniffer {
  private int utf8;
  private int chinese;
  private int western;
  private int foreign;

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
    while (i < b.length) {
      int from = i;
      while (i < b.length && b[i] < 0) {
        i++;
      }
      if (i > from) {
        vote(b, from, i);
      }
      i++;
    }
  }

  // Chinese comes as pairs of high bytes; Western accents stand alone, or in twos inside a word.
  private void vote(byte[] b, int from, int to) {
    int length = to - from;
    boolean inWord = (from > 0 && isLetter(b[from - 1])) || (to < b.length && isLetter(b[to]));
    if (isUtf8(b, from, to)) {
      utf8++;
    } else if (length == 1 || (length <= 3 && inWord && areLetters(b, from, to))) {
      western++;
    } else if (length % 2 == 0 || (to < b.length && b[to] >= 0x40)) {
      // The common characters have leads below 0xD8, unlike lower-case Cyrillic or Greek.
      if (length < 6 || hasCommonLead(b, from, to)) {
        chinese++;
      } else {
        foreign++;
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
    if (foreign * 5 > legacy) {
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

  private static boolean hasCommonLead(byte[] b, int from, int to) {
    for (int i = from; i < to; i += 2) {
      if ((b[i] & 0xff) < 0xd8) {
        return true;
      }
    }
    return false;
  }

  private static boolean areLetters(byte[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      if ((b[i] & 0xff) < 0xc0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLetter(byte b) {
    return (b | 0x20) >= 'a' && (b | 0x20) <= 'z';
  }
}
