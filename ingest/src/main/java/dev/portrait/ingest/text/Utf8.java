package dev.portrait.ingest.text;

/** Checks UTF-8 where it lies. */
public final class Utf8 {
  private Utf8() {}

  /** The length of the well-formed sequence at {@code i}, or 0 if there is none. */
  public static int sequenceLength(byte[] b, int i, int to) {
    int lead = b[i] & 0xff;
    if (lead < 0x80) {
      return 1;
    }
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || i + length > to) {
      return 0;
    }
    for (int k = 1; k < length; k++) {
      if ((b[i + k] & 0xc0) != 0x80) {
        return 0;
      }
    }
    int second = b[i + 1] & 0xff;
    boolean overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
    boolean noCharacter = (lead == 0xed && second > 0x9f) || (lead == 0xf4 && second > 0x8f);
    return overlong || noCharacter ? 0 : length;
  }

  /** The character of a well-formed sequence of two bytes or more. */
  public static int codePoint(byte[] b, int i, int length) {
    int codePoint = b[i] & (0x7f >> length);
    for (int k = 1; k < length; k++) {
      codePoint = (codePoint << 6) | (b[i + k] & 0x3f);
    }
    return codePoint;
  }

  /** Where the text starts: after a byte-order mark, if one stands at {@code from}. */
  static int skipMark(byte[] b, int from, int to) {
    boolean marked =
        to - from >= 3
            && b[from] == (byte) 0xef
            && b[from + 1] == (byte) 0xbb
            && b[from + 2] == (byte) 0xbf;
    return marked ? from + 3 : from;
  }
}
