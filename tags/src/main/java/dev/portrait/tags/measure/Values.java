package dev.portrait.tags.measure;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the texts in a catalogue, a row and an audience are compared. */
public final class Values {
  /** No exponent: adding 1e999999999 to a sum would take all memory. */
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})");

  private static final Pattern DATE =
      Pattern.compile("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)([ T].*)?");

  private Values() {}

  /** The exact value of plain digits; null for any other text. */
  public static @Nullable BigDecimal number(String text) {
    return PLAIN.matcher(text).matches() ? new BigDecimal(text) : null;
  }

  /**
   * Where a text stands among ranges: a number, or a date that starts with its year as yyyyMMdd.
   */
  public static @Nullable BigDecimal position(String text) {
    BigDecimal number = number(text);
    if (number != null) {
      return number;
    }
    Matcher date = DATE.matcher(text);
    return date.matches()
        ? BigDecimal.valueOf(
            10_000 * Long.parseLong(date.group(1))
                + 100 * Long.parseLong(date.group(2))
                + Long.parseLong(date.group(3)))
        : null;
  }

  /** Plain digits, without zeros at the end of a fraction. */
  public static String plain(BigDecimal number) {
    // Every amount passes here, and stripTrailingZeros divides where this only looks.
    String text = number.toPlainString();
    int end = text.length();
    if (number.scale() > 0) {
      while (text.charAt(end - 1) == '0') {
        end--;
      }
      end -= text.charAt(end - 1) == '.' ? 1 : 0;
    }
    return text.substring(0, end);
  }

  /** What equal values have in common: case does not count, and 1.0 is 1. */
  public static String comparable(String text) {
    BigDecimal number = text.indexOf('.') < 0 ? null : number(text);
    return number == null ? text.toLowerCase(Locale.ROOT) : plain(number);
  }

  /** What the spellings of a field's name have in common: pay_method is payMethod. */
  public static String fieldName(String name) {
    StringBuilder folded = new StringBuilder();
    name.codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toLowerCase)
        .forEach(folded::appendCodePoint);
    return folded.toString();
  }
}
