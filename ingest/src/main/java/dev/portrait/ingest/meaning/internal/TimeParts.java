package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeParser;
import dev.portrait.ingest.value.TimeStyle;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes one time of several columns: a date and a time of day, or a year, a month and a day. */
public final class TimeParts {

  // A spreadsheet keeps a time of day on its day zero.
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?:1899-12-3[01]|1900-01-0[01]|1970-01-01)[T ])?(\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?"
              + "(?: ?[AaPp]\\.?[Mm]\\.?)?(?: ?(?:Z|UTC|GMT|[-+]\\d\\d:?\\d\\d))?)");
  private static final Pattern FRACTION = Pattern.compile("0[.,]\\d{1,20}");
  private static final Pattern ISO_DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

  private final int time;
  private final int clock;
  private final int month;
  private final int year;

  private final TimeStyle style;
  private final TimeParser dates;

  private TimeParts(Map<Field, Integer> columns, TimeStyle style) {
    this.time = columns.getOrDefault(Field.TIME, -1);
    this.clock = columns.getOrDefault(Field.CLOCK, -1);
    this.month = columns.getOrDefault(Field.MONTH, -1);
    this.year = columns.getOrDefault(Field.YEAR, -1);

    this.style = style;
    this.dates = new TimeParser(style);
  }

  /** Null where the time's own column says all. */
  public static @Nullable TimeParts of(Map<Field, Integer> columns, TimeStyle style) {
    boolean parts = columns.containsKey(Field.CLOCK) || columns.containsKey(Field.MONTH);
    return parts && columns.containsKey(Field.TIME) ? new TimeParts(columns, style) : null;
  }

  /** The date alone, as one text. Without a year it is one that a parser finds to have none. */
  public String date(IntFunction<String> cell) {
    String date = cell.apply(time);
    if (Texts.isMissing(date) || month < 0) {
      return date;
    }
    String itsMonth = Ids.normalise(cell.apply(month));
    String itsYear =
        year >= 0 ? Ids.normalise(cell.apply(year)) : style.year() == 0 ? "" : "" + style.year();
    String day = Ids.normalise(date);
    if (!Texts.isDigits(itsMonth)) {
      return (day + " " + itsMonth + " " + itsYear).strip();
    }
    return (itsYear.isEmpty() ? "" : (itsYear.length() == 2 ? "20" : "") + itsYear + "-")
        + twoDigits(itsMonth)
        + "-"
        + twoDigits(day);
  }

  /** The whole time, as one text. What cannot be read is passed on, for the parser to refuse. */
  public String join(IntFunction<String> cell) {
    String date = date(cell);
    if (clock < 0 || Texts.isMissing(cell.apply(clock)) || dates.parse(date) != Problem.NONE) {
      return date;
    }
    ZonedDateTime local = Instant.ofEpochMilli(dates.millis()).atZone(style.zone());
    boolean iso = ISO_DAY.matcher(date).matches();
    if (!local.equals(local.toLocalDate().atStartOfDay(style.zone()))
        && !date.contains("00:00:00")) {
      return date;
    }
    String day = iso ? date.substring(0, 10) : local.toLocalDate().toString();
    return day + " " + timeOfDay(cell.apply(clock));
  }

  /** Whether the text is a time of day with a colon, and no date. */
  public static boolean isClock(String text) {
    return CLOCK.matcher(text).matches();
  }

  /** Whether the text is a time of day as an hour, as HHmm or HHmmss, or as a part of a day. */
  public static boolean isClockNumber(String text) {
    return ((Texts.isDigits(text) && text.length() <= 6) || FRACTION.matcher(text).matches())
        && timeOfDay(text).matches("([01]\\d|2[0-3])(:[0-5]\\d){1,2}");
  }

  private static String timeOfDay(String text) {
    Matcher written = CLOCK.matcher(text);
    if (written.matches()) {
      return written.group(1);
    }
    if (FRACTION.matcher(text).matches()) {
      long second = Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400);
      return LocalTime.ofSecondOfDay(Math.min(second, 86_399)).toString();
    }
    if (!Texts.isDigits(text) || text.length() > 6) {
      return text;
    }
    if (text.length() <= 2) {
      // Past 23 it is no hour, but minutes after midnight that have lost their zeros.
      return Integer.parseInt(text) < 24 ? twoDigits(text) + ":00" : "00:" + text;
    }
    String digits = text.length() % 2 == 0 ? text : "0" + text;
    return digits.substring(0, 2)
        + ":"
        + digits.substring(2, 4)
        + (digits.length() == 6 ? ":" + digits.substring(4) : "");
  }

  private static String twoDigits(String number) {
    return number.length() == 1 ? "0" + number : number;
  }
}
