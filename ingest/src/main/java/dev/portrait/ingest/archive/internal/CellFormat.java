package dev.portrait.ingest.archive.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * What a cell's number format says about its value.
 *
 * @param digits to which a whole number is padded with zeros, as ids and post codes are
 * @param fractions whether a time shows parts of a second
 */
record CellFormat(Kind kind, int digits, boolean fractions) {
  static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, 0, false);

  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final long DAY_MILLIS = 86_400_000;
  private static final int DAYS_TO_1970 = 25_569;
  private static final int DAYS_TO_1904 = 1462;
  private static final int DAYS_TO_10000 = 2_958_466;

  enum Kind {
    NUMBER,
    DATE,
    TIME
  }

  /** One of the formats that a workbook need not spell out; 27 and above are East Asian. */
  static CellFormat builtIn(int id) {
    if ((id >= 18 && id <= 21) || (id >= 32 && id <= 33) || (id >= 45 && id <= 47)) {
      return new CellFormat(Kind.TIME, 0, id == 47);
    }
    boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return date ? new CellFormat(Kind.DATE, 0, false) : GENERAL;
  }

  static CellFormat of(String code) {
    if (code.length() > 255) {
      return GENERAL;
    }
    if (code.matches("0{2,}")) {
      return new CellFormat(Kind.NUMBER, code.length(), false);
    }
    String bare =
        code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|general", "");
    boolean clock = bare.matches(".*[hs].*");
    boolean date = bare.matches(".*[yd].*") || (!clock && bare.contains("m"));
    // A currency's letters may stand without quotes, but never without a digit's place.
    if ((!date && !clock) || bare.replaceAll("s\\.0+", "").matches(".*[0#].*")) {
      return GENERAL;
    }
    return new CellFormat(date ? Kind.DATE : Kind.TIME, 0, bare.contains("s.0"));
  }

  /** A stored number as text: ISO without a zone for dates, and no noise of floating point. */
  String text(String stored, boolean from1904, char decimalMark) {
    BigDecimal number;
    try {
      number = stored.length() > 40 ? null : new BigDecimal(stored);
    } catch (NumberFormatException e) {
      number = null;
    }
    if (number == null || Math.abs((long) number.scale()) > 60) {
      return stored;
    }
    if (kind != Kind.NUMBER && number.signum() >= 0 && number.doubleValue() < DAYS_TO_10000) {
      return time(number.doubleValue(), from1904);
    }
    if (number.precision() - number.scale() > SHOWN_DIGITS.getPrecision()) {
      // The sheet has dropped digits. In this spelling the number passes for an amount, not an id.
      boolean exact =
          number.scale() == 0
              && number.stripTrailingZeros().precision() > 15
              && !stored.contains("E");
      return exact ? stored : String.format(Locale.ROOT, "%.14E", number).replace('.', decimalMark);
    }
    String plain = number.round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    boolean padded = plain.length() < digits && plain.chars().allMatch(Character::isDigit);
    return padded ? "0".repeat(digits - plain.length()) + plain : plain.replace('.', decimalMark);
  }

  private String time(double days, boolean from1904) {
    long millis = fractions ? Math.round(days * DAY_MILLIS) : 1000 * Math.round(days * 86_400);
    long epoch = millis - (DAYS_TO_1970 - (from1904 ? DAYS_TO_1904 : 0)) * DAY_MILLIS;
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(
            Math.floorDiv(epoch, 1000), Math.floorMod(epoch, 1000) * 1_000_000, ZoneOffset.UTC);
    if (kind == Kind.TIME && millis < DAY_MILLIS) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return millis % DAY_MILLIS == 0
        ? time.toLocalDate().toString()
        : time.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }
}
