package dev.portrait.ingest.value;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Respells the rare forms of a time, with month names or in Chinese, in digits. */
final class DateWords {
  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
  private static final String YEAR =
      "(?:,?[-/ ]+(?<year>\\d{4}|\\d\\d(?![:\\d])))?(?:[,: ](?:at )?(?<rest>.*))?";
  private static final List<Pattern> NAMED =
      List.of(
          Pattern.compile(WEEKDAY + MONTH + " +" + DAY + " (?<rest>\\d+:.*) (?<year>\\d{4})"),
          Pattern.compile(WEEKDAY + DAY + "\\.?[-/ ]?" + MONTH + YEAR),
          Pattern.compile(WEEKDAY + MONTH + "[-/ ]+" + DAY + YEAR),
          Pattern.compile("(?<year>\\d{4})[-/ ]" + MONTH + "[-/ ]" + DAY + "(?<rest> .*)?"));
  private static final Pattern CHINESE =
      Pattern.compile("(?:(\\d{4}) ?年)? ?(\\d\\d?) ?月 ?(\\d\\d?) ?[日号]?(.*)");
  private static final Pattern HALF_DAY = Pattern.compile("([上下])午 ?([\\d:]+)");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:[,. ]\\d{3}){2,6}");
  private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,]\\d+)?e\\+?\\d\\d?");

  /** Stands for a year that neither the date nor the settings give. */
  static final String NO_YEAR = "no year";

  /** Stands for a number whose last digits a spreadsheet has dropped. */
  static final String ROUNDED = "rounded";

  private DateWords() {}

  static String respell(String text, int defaultYear) {
    String time = Texts.narrow(text).toLowerCase(Locale.ROOT);
    if (GROUPED.matcher(time).matches()) {
      return time.replaceAll("\\D", "");
    }
    if (EXPONENT.matcher(time).matches()) {
      BigDecimal number = new BigDecimal(time.replace(',', '.'));
      return number.scale() < 0 ? ROUNDED : number.toPlainString();
    }
    time = HALF_DAY.matcher(time).replaceFirst("$2 $1").replace("上", "am").replace("下", "pm");
    Matcher chinese = CHINESE.matcher(time);
    if (chinese.matches()) {
      String clock = chinese.group(4).replaceAll("[时時点分秒]", ":").replaceAll(":$", "");
      return date(chinese.group(1), chinese.group(2), chinese.group(3), clock, defaultYear);
    }
    for (Pattern pattern : NAMED) {
      Matcher named = pattern.matcher(time);
      int month = named.matches() ? month(named.group("month")) : 0;
      if (month > 0) {
        String rest = named.group("rest") == null ? "" : named.group("rest");
        return date(named.group("year"), "" + month, named.group("day"), rest, defaultYear);
      }
    }
    return time;
  }

  private static String date(
      @Nullable String year, String month, String day, String clock, int defaultYear) {
    if (year == null && defaultYear == 0) {
      return NO_YEAR;
    }
    int number = year == null ? defaultYear : Integer.parseInt(year);
    int full = year != null && year.length() == 2 ? TimeParser.fullYear(number) : number;
    return (full + "-" + month + "-" + day + " " + clock.strip()).strip();
  }

  private static int month(String name) {
    for (int i = 0; i < MONTHS.size(); i++) {
      if (MONTHS.get(i).startsWith(name)) {
        return i + 1;
      }
    }
    return 0;
  }
}
