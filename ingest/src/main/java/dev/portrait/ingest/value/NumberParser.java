package dev.portrait.ingest.value;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses amounts and scores exactly, and holds the latest. */
public final class NumberParser {
  private static final int PLAIN_DIGITS = 15;
  private static final int MAX_CHARS = 80;
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final DecimalMark mark;
  private long unscaled;
  private int scale;
  private @Nullable BigDecimal other;

  public NumberParser(DecimalMark mark) {
    this.mark = mark;
  }

  public BigDecimal decimal() {
    return other != null ? other : BigDecimal.valueOf(unscaled, scale);
  }

  public double number() {
    return other != null ? other.doubleValue() : (double) unscaled / POWERS[scale];
  }

  public void set(BigDecimal value) {
    other = value;
  }

  /** Takes a few digits with perhaps a fraction, without allocating; false for anything else. */
  public boolean parsePlain(byte[] b, int from, int to) {
    int point = -1;
    long digits = 0;
    if (to == from || to - from > PLAIN_DIGITS) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (Texts.isDigit(b[i])) {
        digits = 10 * digits + (b[i] - '0');
      } else if (b[i] == (mark == DecimalMark.COMMA ? ',' : '.') && point < 0 && i > from) {
        point = i;
      } else {
        return false;
      }
    }
    unscaled = digits;
    scale = point < 0 ? 0 : to - point - 1;
    other = null;
    return scale != 3 || mark != DecimalMark.AUTO;
  }

  /** Takes any tidy spelling. */
  public Problem parse(String text) {
    if (text.length() > MAX_CHARS) {
      return Problem.NOT_A_NUMBER;
    }
    Matcher parts = Patterns.NUMBER.matcher(Texts.narrow(text).replace('−', '-'));
    if (!parts.matches() || (parts.group("open") == null) != (parts.group("close") == null)) {
      return Problem.NOT_A_NUMBER;
    }
    String digits = parts.group("digits");
    BigDecimal point = mark == DecimalMark.COMMA ? null : read(digits, Patterns.POINT);
    BigDecimal comma = mark == DecimalMark.POINT ? null : read(digits, Patterns.COMMA);
    if (point != null && comma != null && point.compareTo(comma) != 0) {
      return Problem.POINT_OR_COMMA;
    }
    BigDecimal value = point != null ? point : comma;
    if (value == null) {
      return Problem.NOT_A_NUMBER;
    }
    if (parts.group("exponent") != null) {
      value = value.scaleByPowerOfTen(Integer.parseInt(parts.group("exponent")));
      value = value.setScale(Math.max(value.scale(), 0));
    }
    other = parts.group("open") != null || hasMinus(parts) ? value.negate() : value;
    return Problem.NONE;
  }

  private static boolean hasMinus(Matcher parts) {
    return parts.group("before").contains("-") || parts.group("after") != null;
  }

  private static @Nullable BigDecimal read(String digits, Pattern style) {
    Matcher parts = style.matcher(digits);
    if (!parts.matches()) {
      return null;
    }
    String whole = Patterns.NON_DIGIT.matcher(parts.group(1)).replaceAll("");
    return new BigDecimal("0" + whole + (parts.group(2) == null ? "" : "." + parts.group(2)));
  }

  /** Apart, so that a clean file never compiles them. */
  private static final class Patterns {
    // Only units that leave the value alone: "5k", "3万" and "10%" are no amounts.
    static final String UNIT =
        "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CNY|RMB|JPY|CHF|CAD|AUD|NZD|HKD|TWD|SGD|INR|KRW|RUB|BRL"
            + "|MXN|SEK|NOK|DKK|PLN|CZK|TRY|ZAR|Rs\\.?|kr\\.?|zł|Kč|元|円|원|stars?)";
    static final Pattern NUMBER =
        Pattern.compile(
            "(?<open>\\()?(?<before>[-+]? ?(?:"
                + UNIT
                + " ?)?|"
                + UNIT
                + " ?[-+])(?<digits>[.,]?\\d(?:[\\d.,'’ ]*\\d)?\\.?)"
                + "(?:[eE](?<exponent>[-+]?\\d\\d?))?(?<after>-)?(?: ?"
                + UNIT
                + ")?(?<close>\\))?");
    static final Pattern POINT =
        Pattern.compile("(\\d*|[1-9]\\d{0,2}(?:,\\d\\d)*(?:[,'’ ]\\d{3})+)(?:\\.(\\d*))?");
    static final Pattern COMMA =
        Pattern.compile("(\\d*|[1-9]\\d{0,2}(?:[.'’ ]\\d{3})+)(?:,(\\d*))?");
    static final Pattern NON_DIGIT = Pattern.compile("\\D");
  }
}
