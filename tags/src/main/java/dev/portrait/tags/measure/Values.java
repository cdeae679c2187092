package dev.portrait.tags.measure;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the texts in a catalogue, a row and an audience are compared. */
public final class Values {
  private static final int LONGEST_NUMBER = 100;
  private static final int DIGITS_OF_LONG = 18;
  private static final Pattern DATE =
      Pattern.compile("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)([ T].*)?");

  private Values() {}

  /**
   * The exact value of plain digits; null for any other text. An exponent is not taken, since
   * adding 1e999999999 to a sum would take all memory.
   */
  public static @Nullable BigDecimal number(String text) {
    // By hand: one audience compares a million numbers.
    long unscaled = 0;
    int digits = 0;
    int point = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        unscaled = 10 * unscaled + (c - '0');
        digits++;
      } else if (c == '.' && point < 0) {
        point = i;
      } else if (i > 0 || (c != '-' && c != '+')) {
        return null;
      }
    }
    if (digits == 0 || digits > LONGEST_NUMBER) {
      return null;
    }
    return digits > DIGITS_OF_LONG
        ? new BigDecimal(text)
        : BigDecimal.valueOf(
            text.charAt(0) == '-' ? -unscaled : unscaled,
            point < 0 ? 0 : text.length() - point - 1);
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
