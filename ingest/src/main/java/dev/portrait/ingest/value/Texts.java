package dev.portrait.ingest.value;

import dev.portrait.ingest.archive.internal.Workbook;
import java.text.Normalizer;

/** What every cell goes through before it means anything. */
public final class Texts {
  private Texts() {}

  /**
   * Without the spaces and invisible marks around it, with LF for line ends, and accents composed.
   */
  public static String tidy(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(text.charAt(to - 1))) {
      to--;
    }
    String tidy = text.substring(from, to);
    if (tidy.indexOf('\r') >= 0) {
      tidy = tidy.replace("\r\n", "\n").replace('\r', '\n');
    }
    return normalise(tidy, Normalizer.Form.NFC);
  }

  /** With full-width letters and digits, and unusual spaces, as their plain selves. */
  public static String narrow(String text) {
    return normalise(text, Normalizer.Form.NFKC);
  }

  /** Only the letters and digits, in lower case: what spellings of a name have in common. */
  public static String fold(String name) {
    String narrow = narrow(name);
    StringBuilder folded = new StringBuilder(narrow.length());
    for (int i = 0; i < narrow.length(); i++) {
      if (Character.isLetterOrDigit(narrow.charAt(i))) {
        folded.append(Character.toLowerCase(narrow.charAt(i)));
      }
    }
    return folded.toString();
  }

  /** Whether a tidy text stands for no value. Case matters: NAN is a brand and Na a name. */
  public static boolean isMissing(String text) {
    return switch (text) {
      case "", "NULL", "null", "Null", "(null)", "\\N", "NaN", "nan", "NaT" -> true;
      case "N/A", "n/a", "#N/A", "NA", "<NA>", "(not set)" -> true;
      case Workbook.UNCALCULATED -> true;
      default -> false;
    };
  }

  public static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isDigit(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  public static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** A value as a message shows it: quoted, short and on one line. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("\"");
    text.codePoints().limit(60).forEach(c -> shown.appendCodePoint(c < ' ' ? ' ' : c));
    return shown.append(shown.length() <= text.length() ? "...\"" : "\"").toString();
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isPadding(char c) {
    return c == ' '
        || (c >= '\t' && c <= '\r')
        || (c > 127 && (Character.isSpaceChar(c) || c == 0xfeff || (c >= 0x200b && c <= 0x200f)));
  }

  // The normaliser's tables take long to load, and most files never need them.
  private static String normalise(String text, Normalizer.Form form) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return Normalizer.normalize(text, form);
      }
    }
    return text;
  }
}
