package dev.portrait.ingest.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.text.Utf8;
import dev.portrait.ingest.text.Words;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Ids are text. This undoes what spreadsheets and data frames do to them, where that can be. */
public final class Ids {
  /** The longest id, in UTF-8. */
  public static final int MAX_BYTES = 1000;

  /** The digits that survive in a floating-point number. */
  public static final int DOUBLE_DIGITS = 15;

  /** The digits that C keeps when it writes a number with an exponent. */
  public static final int PRINTF_DIGITS = 6;

  private static final long NULL = 'N' | 'U' << 8 | 'L' << 16 | 'L' << 24;

  private Ids() {}

  /** Whether the range, of a padded array, is 1 to 24 digits. */
  public static boolean isNumber(byte[] b, int from, int to) {
    int length = to - from;
    if (length <= 8) {
      return length > 0 && Words.nonDigits(Words.at(b, from), length) == 0;
    }
    long ends = Words.nonDigits(Words.at(b, from), 8) | Words.nonDigits(Words.at(b, to - 8), 8);
    return ends == 0
        && (length <= 16 || (length <= 24 && Words.nonDigits(Words.at(b, from + 8), 8) == 0));
  }

  /** Whether the range is one of the spellings of "missing" that fill whole columns of logs. */
  public static boolean isPlainlyMissing(byte[] b, int from, int to) {
    return switch (to - from) {
      case 0 -> true;
      case 2 -> b[from] == '\\' && b[from + 1] == 'N';
      case 4 -> {
        long word = Words.first(Words.at(b, from), 4);
        yield word == NULL || word == (NULL | 0x20202020);
      }
      default -> false;
    };
  }

  /** Where the digits of a number written like 50020579.0 end; -1 for anything else. */
  public static int endOfWholeNumber(byte[] b, int from, int to) {
    boolean whole = to - from > 2 && b[to - 1] == '0' && b[to - 2] == '.';
    return whole && isNumber(b, from, to - 2) ? to - 2 : -1;
  }

  /** Whether the range, not empty, is sure to come out of {@link #normalise} as it went in. */
  public static boolean isClean(byte[] b, int from, int to, boolean utf8) {
    if (to - from > MAX_BYTES || b[from] == ' ' || b[to - 1] == ' ' || b[from] == '=') {
      return false;
    }
    if ((to - from <= 6 || b[from] == '(') && mayBeMissing(b, from, to)) {
      return false;
    }
    boolean numeric = true;
    boolean punctuated = false;
    for (int i = from; i < to; ) {
      int c = b[i];
      int length = c >= 0 ? 1 : utf8 ? Utf8.sequenceLength(b, i, to) : 0;
      if (length == 0 || (c >= 0 ? c < ' ' || c == 127 : !isStable(Utf8.codePoint(b, i, length)))) {
        return false;
      }
      boolean mark = c == '.' || c == ',' || c == '+' || c == ' ';
      punctuated |= mark;
      numeric &= mark || Texts.isDigit(c) || c == '-' || c == 'e' || c == 'E';
      i += length;
    }
    return !(numeric && punctuated);
  }

  /**
   * Whether the range, of a padded array of UTF-8 and not empty, is an id just as it stands.
   *
   * @deprecated use {@link #isNumber} and {@link #isClean}
   */
  @Deprecated
  public static boolean isPlain(byte[] b, int from, int to) {
    return isNumber(b, from, to) || isClean(b, from, to, true);
  }

  /** The id that a cell of a list or of a file of pairs stands for, as it would in an input. */
  public static String ofText(String cell) {
    return expand(normalise(Texts.tidy(cell)), PRINTF_DIGITS);
  }

  /** The id that a tidy text stands for. */
  public static String normalise(String text) {
    String id = text;
    if (id.length() > 3 && id.startsWith("=\"") && id.endsWith("\"")) {
      id = id.substring(2, id.length() - 1);
    }
    String narrow = Texts.narrow(id);
    if (id.length() == narrow.length() && Texts.isDigits(narrow) && Texts.hasDigit(id)) {
      return narrow;
    }
    if (Patterns.GROUPED.matcher(narrow).matches()) {
      return narrow.replace(",", "").replace(" ", "");
    }
    int mark = Math.max(id.lastIndexOf('.'), id.lastIndexOf(','));
    // With exactly three zeros, 12.000 may be twelve thousand.
    if (mark > 0 && id.length() - mark != 4 && Patterns.WHOLE.matcher(id).matches()) {
      return id.substring(0, mark);
    }
    return Patterns.BREAK.matcher(id).replaceAll(" ");
  }

  /**
   * The digits of an id with an exponent, where none can be lost; else the id as it is, to be
   * refused. R shortens 100000 to 1e+05 without rounding, but C's printf writes the same form and
   * keeps six digits, so unwritten zeros are believed only up to {@code trustedDigits}.
   */
  public static String expand(String id, int trustedDigits) {
    if (!id.contains("+") || !Patterns.SHORTENED.matcher(id).matches()) {
      return id;
    }
    BigDecimal number = new BigDecimal(id);
    String digits = number.stripTrailingZeros().toPlainString();
    int most = number.scale() >= 0 ? DOUBLE_DIGITS : id.contains("e") ? trustedDigits : 0;
    return digits.length() <= most && Texts.isDigits(digits) ? digits : id;
  }

  /**
   * Whether an id may be a number that a spreadsheet has given thousands points. It is kept as it
   * is, since 100.200 is also how some shops number their articles.
   */
  public static boolean mayHaveThousandsPoints(String id) {
    return id.indexOf('.') > 0 && Patterns.POINTED.matcher(id).matches();
  }

  /** What to say of a file with such an id. */
  public static String thousandsPointsNote(String id) {
    return "kept ids like "
        + id
        + " as they are, so they do not match "
        + id.replace(".", "")
        + " in other files; if those are thousands points, save the column without them";
  }

  /** Why a normalised id cannot be used. */
  public static Problem check(String id) {
    if (id.length() > MAX_BYTES / 3 && id.getBytes(UTF_8).length > MAX_BYTES) {
      return Problem.TOO_LONG;
    }
    for (int i = 0; i < id.length(); i++) {
      if (Character.isISOControl(id.charAt(i))) {
        return Problem.CONTROL_CHARACTER;
      }
      if (id.charAt(i) == 0xfffd) {
        return Problem.LOST_CHARACTERS;
      }
    }
    return Patterns.ROUNDED.matcher(id).matches() ? Problem.LOST_DIGITS : Problem.NONE;
  }

  private static boolean mayBeMissing(byte[] b, int from, int to) {
    int first = b[from];
    if ((first | 0x20) == 'n') {
      int second = to - from > 1 ? b[from + 1] | 0x20 : 0;
      return to - from <= 4 && (second == 'a' || second == 'u' || second == 'o' || second == '/');
    }
    return first == '\\' || first == '#' || first == '<' || first == '(';
  }

  // Scripts that are no padding and that composition leaves alone: Latin, Cyrillic, CJK, Hangul.
  private static boolean isStable(int c) {
    return (c > 0xa0 && c < 0x300)
        || (c >= 0x400 && c < 0x483)
        || (c > 0x3040 && c < 0x3097)
        || (c > 0x30a0 && c < 0xa000)
        || (c >= 0xac00 && c < 0xd7a4);
  }

  /** Apart, so that a clean file never compiles them. */
  private static final class Patterns {
    static final Pattern WHOLE = Pattern.compile("-?\\d++[.,]0++");
    static final Pattern SHORTENED = Pattern.compile("\\d(?:\\.\\d{1,20})?[eE]\\+\\d\\d?");
    // Not points: 192.168.100.200 is an id as it stands.
    static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[, ]\\d{3}){1,8}");
    static final Pattern POINTED = Pattern.compile("[1-9]\\d{0,2}(?:\\.\\d{3}){1,8}");
    static final Pattern BREAK = Pattern.compile("[\\t\\r\\n\\xa0]+");
    // 12e34 could be hexadecimal; a spreadsheet always writes a fraction or a plus.
    static final Pattern ROUNDED = Pattern.compile("-?\\d(?:[.,]\\d++[eE]\\+?|[eE]\\+)\\d++");
  }
}
