package dev.portrait.ingest.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.text.Words;
import java.util.Arrays;

/** Parses times to the millisecond, and holds the latest. */
public final class TimeParser {
  private static final int MAX_CHARS = 80;
  private static final int LOCAL = Integer.MIN_VALUE;
  private static final int NO_ZONE = Integer.MAX_VALUE;
  private static final long DAY_MILLIS = 86_400_000;
  private static final long SERIAL_OF_1970 = 25_569;
  private static final int[] DAYS_BEFORE = {
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365
  };

  private final TimeStyle style;
  private final boolean epoch;
  private final WallClock clock;
  private long millis;
  private byte[] b = new byte[0];
  private int at;
  private int to;
  private int digits;

  public TimeParser(TimeStyle style) {
    this.style = style;
    this.epoch = style.numbers() == TimeStyle.Numbers.EPOCH;
    this.clock = new WallClock(style.zone());
  }

  public long millis() {
    return millis;
  }

  /** Takes any tidy spelling. */
  public Problem parse(String text) {
    if (text.length() > MAX_CHARS) {
      return Problem.NOT_A_TIME;
    }
    Problem problem = parsePadded(text);
    if (problem != Problem.NOT_A_TIME || !Texts.hasDigit(text) || Texts.isDigits(text)) {
      return problem;
    }
    String respelled = DateWords.respell(text, style.year());
    return switch (respelled) {
      case DateWords.NO_YEAR -> Problem.NO_YEAR;
      case DateWords.ROUNDED -> Problem.LOST_DIGITS;
      default -> parsePadded(respelled);
    };
  }

  /** Takes the spellings in digits from a padded array, without allocating. */
  public Problem parse(byte[] bytes, int from, int end) {
    if (epoch && end - from == 10) {
      long head = Words.at(bytes, from);
      if ((Words.nonDigits(head, 8) | Words.nonDigits(Words.at(bytes, from + 2), 8)) == 0) {
        int tail = 10 * (bytes[from + 8] - '0') + (bytes[from + 9] - '0');
        millis = (Words.eightDigits(head) * 100 + tail) * 1000;
        return Problem.NONE;
      }
    }
    return parseAny(bytes, from, end);
  }

  static int fullYear(int twoDigits) {
    return twoDigits + (twoDigits < 70 ? 2000 : 1900);
  }

  private Problem parsePadded(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return parse(Arrays.copyOf(bytes, bytes.length + Words.PADDING), 0, bytes.length);
  }

  private Problem parseAny(byte[] bytes, int from, int end) {
    b = bytes;
    at = from;
    to = end;
    boolean negative = take('-');
    long first = number(19);
    int firstDigits = digits;
    if (firstDigits == 0 || first < 0) {
      return Problem.NOT_A_TIME;
    }
    int mark = peek();
    if (!negative && firstDigits == 8 && (mark == ' ' || (mark | 0x20) == 't')) {
      return clockOn((int) (first / 10_000), (int) (first / 100 % 100), (int) (first % 100));
    }
    if (negative || firstDigits > 4 || (mark != '-' && mark != '/' && mark != '.')) {
      return bareNumber(first, firstDigits, negative);
    }
    at++;
    int second = (int) number(2);
    if (digits == 0) {
      return Problem.NOT_A_TIME;
    }
    if (!take(mark) || !Texts.isDigit(peek())) {
      if (mark == '.' && b[at - 1] != '.') {
        at = from + firstDigits;
        return bareNumber(first, firstDigits, false);
      }
      return firstDigits > 2 ? Problem.NOT_A_TIME : dayAndMonth((int) first, second, style.year());
    }
    int third = (int) number(4);
    if (firstDigits == 4) {
      return digits > 2 ? Problem.NOT_A_TIME : clockOn((int) first, second, third);
    }
    if (firstDigits == 3 || digits == 3 || (digits == 4 && third == 0)) {
      return Problem.NOT_A_TIME;
    }
    if (digits == 4) {
      return dayAndMonth((int) first, second, third);
    }
    return switch (style.order()) {
      case AUTO -> Problem.DAY_OR_MONTH;
      case YMD -> clockOn(fullYear((int) first), second, third);
      case DMY, MDY -> dayAndMonth((int) first, second, fullYear(third));
    };
  }

  private Problem dayAndMonth(int first, int second, int year) {
    if (Math.min(first, second) < 1
        || Math.min(first, second) > 12
        || Math.max(first, second) > 31) {
      return Problem.NOT_A_TIME;
    }
    if (year == 0) {
      return Problem.NO_YEAR;
    }
    return switch (style.order()) {
      case DMY -> clockOn(year, second, first);
      case MDY, YMD -> clockOn(year, first, second);
      case AUTO ->
          first != second && first <= 12 && second <= 12
              ? Problem.DAY_OR_MONTH
              : clockOn(year, Math.min(first, second), Math.max(first, second));
    };
  }

  private Problem bareNumber(long whole, int length, boolean negative) {
    long nanos = take('.') || take(',') ? fraction() : 0;
    if (at != to) {
      return Problem.NOT_A_TIME;
    }
    // A file of dates may be glued to one of epochs, whose numbers are too long for a day.
    if (!epoch && (negative || (style.numbers() != TimeStyle.Numbers.COMPACT && length > 6))) {
      return Problem.NOT_A_TIME;
    }
    return switch (style.numbers()) {
      case EPOCH -> {
        millis = negative ? -epochMillis(whole, nanos) : epochMillis(whole, nanos);
        yield Problem.NONE;
      }
      case SERIAL -> {
        // The fraction of a day is rounded when saved, so only whole seconds can be trusted.
        long second = (nanos * 86_400 + 500_000_000) / 1_000_000_000;
        millis = clock.epochSecond((whole - SERIAL_OF_1970) * 86_400 + second) * 1000;
        yield Problem.NONE;
      }
      case COMPACT -> nanos == 0 ? compact(whole, length) : Problem.NOT_A_TIME;
      case MMDD ->
          style.year() == 0
              ? Problem.NO_YEAR
              : instant(style.year(), (int) (whole / 100), (int) (whole % 100), 0, LOCAL);
    };
  }

  private static long epochMillis(long whole, long nanos) {
    if (whole < 100_000_000_000L) {
      return whole * 1000 + nanos / 1_000_000;
    }
    if (whole < 100_000_000_000_000L) {
      return whole;
    }
    return whole / (whole < 100_000_000_000_000_000L ? 1000 : 1_000_000);
  }

  private Problem compact(long whole, int length) {
    if (length != 8 && length != 10 && length != 12 && length != 14 && length != 17) {
      return Problem.NOT_A_TIME;
    }
    long full = whole;
    for (int i = length; i < 17; i++) {
      full *= 10;
    }
    int date = (int) (full / 1_000_000_000);
    int time = (int) (full % 1_000_000_000);
    long ofDay = ofDay(time / 10_000_000, time / 100_000 % 100, time / 1000 % 100, time % 1000);
    return instant(date / 10_000, date / 100 % 100, date % 100, ofDay, LOCAL);
  }

  private Problem clockOn(int year, int month, int day) {
    if (at == to) {
      return instant(year, month, day, 0, LOCAL);
    }
    boolean parted = take('T') || take('t') || take(',') || take('_') || peek() == ' ';
    skipSpaces();
    int hour = (int) number(2);
    if (!parted || digits == 0) {
      return Problem.NOT_A_TIME;
    }
    int minute = 0;
    int second = 0;
    long nanos = 0;
    if (take(':') || (digits == 2 && Texts.isDigit(peek()))) {
      minute = (int) number(2);
      if (digits == 2 && (take(':') || Texts.isDigit(peek()))) {
        second = (int) number(2);
        nanos = take('.') || take(',') ? fraction() : 0;
      }
      if (digits == 0) {
        return Problem.NOT_A_TIME;
      }
    }
    int zone = LOCAL;
    if (at < to) {
      skipSpaces();
      boolean afternoon = takeWord("pm");
      if (afternoon || takeWord("am")) {
        hour = hour > 12 ? 99 : hour % 12 + (afternoon ? 12 : 0);
        skipSpaces();
      }
      zone = zone();
    }
    return instant(year, month, day, ofDay(hour, minute, second, nanos / 1_000_000), zone);
  }

  // Abbreviations other than these are not read: CST is China's, Cuba's and Chicago's.
  private int zone() {
    int seconds = takeWord("z") || takeWord("utc") || takeWord("gmt") ? 0 : LOCAL;
    boolean west = take('-');
    if (west || take('+')) {
      int hours = (int) number(2);
      if (digits == 0 || hours > 18) {
        return NO_ZONE;
      }
      take(':');
      int minutes = (int) number(2);
      if (minutes > 59) {
        return NO_ZONE;
      }
      seconds = (hours * 3600 + minutes * 60) * (west ? -1 : 1);
      // The zone's name, as Java and JavaScript add it, says no more than the offset did.
      skipSpaces();
      if (takeWord("utc") || peek() == '[' || peek() == '(') {
        at = to;
      }
    }
    return at == to ? seconds : NO_ZONE;
  }

  private static long ofDay(int hour, int minute, int second, long milli) {
    long total = (hour * 3600L + minute * 60L + second) * 1000 + milli;
    return minute > 59 || second > 60 || total > DAY_MILLIS ? -1 : total;
  }

  private Problem instant(int year, int month, int day, long ofDay, int zone) {
    if (year < 1 || month < 1 || month > 12 || day < 1 || ofDay < 0 || zone == NO_ZONE) {
      return Problem.NOT_A_TIME;
    }
    int leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 1 : 0;
    if (day > DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month == 2 ? leap : 0)) {
      return Problem.NOT_A_TIME;
    }
    int past = year - 1;
    int toYear = 365 * past + past / 4 - past / 100 + past / 400 - 719_162;
    long days = toYear + DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) + day - 1L;
    long local = days * 86_400 + ofDay / 1000;
    millis = (zone == LOCAL ? clock.epochSecond(local) : local - zone) * 1000 + ofDay % 1000;
    return Problem.NONE;
  }

  private long fraction() {
    long nanos = number(9);
    for (int i = digits; i < 9; i++) {
      nanos *= 10;
    }
    while (Texts.isDigit(peek())) {
      at++;
    }
    return nanos;
  }

  private long number(int most) {
    int i = at;
    int stop = Math.min(to, i + most);
    long value = 0;
    while (i < stop && Texts.isDigit(b[i])) {
      value = 10 * value + (b[i++] - '0');
    }
    digits = i - at;
    at = i;
    return value;
  }

  private int peek() {
    return at < to ? b[at] : -1;
  }

  private boolean take(int c) {
    boolean found = peek() == c;
    at += found ? 1 : 0;
    return found;
  }

  private boolean takeWord(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at + i >= to || (b[at + i] | 0x20) != word.charAt(i)) {
        return false;
      }
    }
    at += word.length();
    return true;
  }

  private void skipSpaces() {
    while (peek() == ' ') {
      at++;
    }
  }
}
