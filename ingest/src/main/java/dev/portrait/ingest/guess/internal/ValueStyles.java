package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.meaning.internal.BtagWords;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.meaning.internal.RejectMessages;
import dev.portrait.ingest.meaning.internal.TimeParts;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeParser;
import dev.portrait.ingest.value.TimeStyle;
import dev.portrait.ingest.value.TimeStyle.Numbers;
import dev.portrait.ingest.value.TimeStyle.Order;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Settles from sample rows how a file writes times, numbers and btags, or asks. */
final class ValueStyles {
  private static final long DAY_MILLIS = 86_400_000;
  private static final long HOUR_MILLIS = 3_600_000;
  private static final int MOST_WORDS = 30;

  private final SampledColumns sample;
  private final ReadRules options;

  ValueStyles(SampledColumns sample) {
    this.sample = sample;
    this.options = sample.options();
  }

  void checkBtags() {
    if (sample.of(Field.BTAG) < 0) {
      return;
    }
    BtagWords words = new BtagWords(options);
    List<String> values = sample.values(sample.of(Field.BTAG));
    Map<String, Integer> unknown = new TreeMap<>();
    int known = 0;
    int codes = 0;
    for (String value : values) {
      if (words.meaning(value) != BtagWords.UNKNOWN) {
        known++;
      } else {
        codes += Texts.hasDigit(value) ? 1 : 0;
        unknown.merge(value, 1, Integer::sum);
      }
    }
    if (known == 0 && options.action().isPresent() && !sample.isGiven(Field.BTAG)) {
      // A column called type need not be the action's.
      sample.columns().remove(Field.BTAG);
    } else if (codes > known || (known == 0 && values.size() > 1)) {
      StringJoiner counted = new StringJoiner(", ", "", unknown.size() > MOST_WORDS ? ", ..." : "");
      unknown.entrySet().stream()
          .limit(MOST_WORDS)
          .forEach(word -> counted.add(Texts.quote(word.getKey()) + " (" + word.getValue() + ")"));
      throw sample.question(
          "the actions are "
              + counted
              + " in the rows sampled, and their meaning differs between shops; say what each is in "
              + ReadSettings.BTAGS
              + ", as code=pv,code=fav,code=cart,code=buy,code=ignore; or, if the column is none of actions, set "
              + ReadSettings.ACTION);
    }
  }

  TimeStyle timeStyle() {
    TimeStyle style = options.timeStyle();
    if (sample.of(Field.BIRTH) >= 0) {
      return birthStyle(style);
    }
    List<String> values = times(style, TimeParts::date);
    if (options.timeNumbers().isEmpty()) {
      style = style.with(numbers(values, style));
      if (style.numbers() == Numbers.SERIAL) {
        sample.note(
            "took times like "
                + Texts.quote(values.get(0))
                + " for a spreadsheet's day numbers; "
                + options.kind().setting(ReadSettings.TIME_NUMBERS)
                + " overrides that");
      }
    }
    TimeParser parser = new TimeParser(style);
    List<String> yearless = new ArrayList<>();
    List<String> ordered = new ArrayList<>();
    for (String value : values) {
      Problem problem = parser.parse(value);
      if (problem == Problem.NO_YEAR) {
        yearless.add(value);
      } else if (problem != Problem.NOT_A_TIME && startsWithDayOrMonth(value)) {
        ordered.add(value);
      }
    }
    if (yearless.size() * 2 > values.size()) {
      throw ask(Field.TIME, yearless.get(0), Problem.NO_YEAR);
    }
    if (style.order() == Order.AUTO && !ordered.isEmpty()) {
      style = style.with(order(ordered, style));
    }
    noteTimes(times(style, TimeParts::join), style);
    return style;
  }

  // An age is not worth refusing the users for.
  private TimeStyle birthStyle(TimeStyle given) {
    List<String> values = sample.values(sample.of(Field.BIRTH));
    TimeStyle style = given.with(Numbers.COMPACT);
    List<String> ordered = values.stream().filter(ValueStyles::startsWithDayOrMonth).toList();
    try {
      style =
          style.order() == Order.AUTO && !ordered.isEmpty()
              ? style.with(order(ordered, style))
              : style;
    } catch (InputException unclear) {
      sample.note("some dates of birth give no age: " + unclear.getMessage());
    }
    return style;
  }

  DecimalMark decimalMark(Separator separator) {
    if (options.decimalMark() != DecimalMark.AUTO) {
      return options.decimalMark();
    }
    NumberParser point = new NumberParser(DecimalMark.POINT);
    NumberParser comma = new NumberParser(DecimalMark.COMMA);
    int points = 0;
    int commas = 0;
    List<String> unclear = new ArrayList<>();
    for (String value : numbers()) {
      if (!Texts.isDigits(value)) {
        boolean asPoint = point.parse(value) == Problem.NONE;
        boolean asComma = comma.parse(value) == Problem.NONE;
        points += asPoint && !asComma ? 1 : 0;
        commas += asComma && !asPoint ? 1 : 0;
        if (asPoint && asComma && point.decimal().compareTo(comma.decimal()) != 0) {
          unclear.add(value);
        }
      }
    }
    if (points > 20 * commas || commas > 20 * points) {
      return points > commas ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    // Those who write decimal commas neither separate fields by commas nor write JSON with them.
    boolean pointed = commas == 0 && (separator.isComma() || separator.isJson());
    for (String value : unclear) {
      if (!pointed || value.contains(",")) {
        throw sample.question(
            RejectMessages.of(options.kind(), "the number", value, Problem.POINT_OR_COMMA));
      }
    }
    return pointed && !unclear.isEmpty() ? DecimalMark.POINT : DecimalMark.AUTO;
  }

  private static boolean startsWithDayOrMonth(String value) {
    return value.length() > 2
        && Character.isDigit(value.charAt(0))
        && !(Character.isDigit(value.charAt(1)) && Character.isDigit(value.charAt(2)));
  }

  private static Numbers numbers(List<String> values, TimeStyle style) {
    TimeParser compact = new TimeParser(style.with(Numbers.COMPACT));
    int numbers = 0;
    int compacts = 0;
    int serials = 0;
    int monthDays = 0;
    for (String value : values) {
      int mark = Math.max(value.lastIndexOf('.'), value.lastIndexOf(','));
      String whole = mark < 0 ? value : value.substring(0, mark);
      if (!Texts.isDigits(whole)) {
        continue;
      }
      numbers++;
      if (whole.length() <= 5) {
        int number = Integer.parseInt(whole);
        // From 1990 to 2050.
        serials += number >= 32_874 && number < 54_789 ? 1 : 0;
        boolean day = number % 100 >= 1 && number % 100 <= 31;
        monthDays += day && number > 100 && number < 1300 ? 1 : 0;
      } else if (whole.startsWith("19") || whole.startsWith("20")) {
        compacts += compact.parse(value) == Problem.NONE ? 1 : 0;
      }
    }
    if (compacts * 2 > numbers) {
      return Numbers.COMPACT;
    }
    if (serials * 10 > numbers * 9 && numbers * 2 > values.size()) {
      return Numbers.SERIAL;
    }
    return monthDays * 10 > numbers * 9 && numbers * 2 > values.size()
        ? Numbers.MMDD
        : Numbers.EPOCH;
  }

  /** The order that reads (nearly) all dates; AUTO if several do and agree. */
  private Order order(List<String> values, TimeStyle style) {
    List<Order> orders = List.of(Order.DMY, Order.MDY, Order.YMD);
    long[][] results = new long[orders.size()][values.size()];
    int[] failures = new int[orders.size()];
    int best = 0;
    for (int k = 0; k < orders.size(); k++) {
      TimeParser parser = new TimeParser(style.with(orders.get(k)));
      for (int i = 0; i < values.size(); i++) {
        boolean read = parser.parse(values.get(i)) == Problem.NONE;
        results[k][i] = read ? parser.millis() : Long.MIN_VALUE;
        failures[k] += read ? 0 : 1;
      }
    }
    // With two digits for the year, the wrong order scatters a few years over decades.
    long[] spans = Arrays.stream(results).mapToLong(ValueStyles::span).toArray();
    for (int k = 0; k < orders.size(); k++) {
      for (int other = 0; other < orders.size(); other++) {
        if (failures[other] == 0
            && spans[k] > 10 * 365 * DAY_MILLIS
            && spans[k] > 3 * spans[other]) {
          failures[k] = values.size();
        }
      }
    }
    for (int k = 0; k < orders.size(); k++) {
      best = failures[k] < failures[best] ? k : best;
    }
    boolean settled = false;
    for (int k = 0; k < orders.size(); k++) {
      int against = 0;
      for (int i = 0; i < values.size(); i++) {
        against += results[best][i] == Long.MIN_VALUE && results[k][i] != Long.MIN_VALUE ? 1 : 0;
        boolean differs = results[k][i] != results[best][i];
        // A stray date in the other order is a bad row; more of them are a second opinion.
        if ((differs && failures[k] == failures[best]) || against * 20 > failures[k]) {
          throw orders.get(k) == Order.YMD
              ? sample.question(
                  "time "
                      + Texts.quote(values.get(i))
                      + " does not show which is the day and which the year; set "
                      + options.kind().setting(ReadSettings.DATE_ORDER)
                      + " to dmy, mdy or ymd")
              : ask(Field.TIME, values.get(i), Problem.DAY_OR_MONTH);
        }
      }
      settled |= orders.get(k) != Order.YMD && failures[k] > failures[best];
    }
    return settled ? orders.get(best) : Order.AUTO;
  }

  private static long span(long[] times) {
    LongSummaryStatistics read =
        Arrays.stream(times).filter(time -> time != Long.MIN_VALUE).summaryStatistics();
    return read.getCount() == 0 ? 0 : read.getMax() - read.getMin();
  }

  private void noteTimes(List<String> values, TimeStyle style) {
    TimeParser parser = new TimeParser(style);
    long earliest = options.earliest();
    long latest = options.latest();
    int read = 0;
    int absurd = 0;
    boolean wholeHours = options.kind() == InputKind.BEHAVIOR || options.kind() == InputKind.VISITS;
    boolean wholeDays =
        wholeHours
            || (options.kind() == InputKind.ORDERS
                && sample.of(Field.ORDER) < 0
                && new HashSet<>(sample.rows()).size() < sample.rows().size());
    long first = 0;
    for (String value : values) {
      if (parser.parse(value) != Problem.NONE) {
        continue;
      }
      long millis = parser.millis();
      if (millis < earliest || millis > latest) {
        absurd++;
      } else {
        first = read++ == 0 ? millis : first;
        wholeHours = wholeHours && millis % 900_000 == 0 && (millis - first) % HOUR_MILLIS == 0;
        // Midnights of another zone than the configured one still lie whole days apart.
        wholeDays =
            wholeDays
                && (isMidnight(millis, style.zone())
                    || (millis % HOUR_MILLIS == 0 && (millis - first) % DAY_MILLIS == 0));
      }
    }
    if (wholeDays && read > 0 && (read > 1 || isMidnight(first, style.zone()))) {
      sample.note(coarse("days", "a day"));
    } else if (wholeHours && read > 2) {
      sample.note(coarse("hours", "an hour"));
    }
    if (absurd > read) {
      sample.note(
          String.format(
              Locale.ROOT,
              "most times, like %s, lie outside %s and %s; if they are misread, set %s",
              Texts.quote(values.get(0)),
              ReadSettings.EARLIEST,
              ReadSettings.LATEST,
              options.kind().setting(ReadSettings.TIME_NUMBERS)));
    }
  }

  private static String coarse(String units, String one) {
    return "the times are whole "
        + units
        + ", so dedup takes a user's real repeats within "
        + one
        + " for duplicates; portrait.dedup=false keeps them";
  }

  private static boolean isMidnight(long millis, ZoneId zone) {
    return millis % 900_000 == 0
        && Instant.ofEpochMilli(millis).atZone(zone).toLocalTime().equals(LocalTime.MIDNIGHT);
  }

  /** The sample's times; where they stand in several columns, what {@code part} makes of those. */
  private List<String> times(
      TimeStyle style, BiFunction<TimeParts, IntFunction<String>, String> part) {
    int column = sample.of(Field.TIME);
    TimeParts parts = TimeParts.of(sample.columns(), style);
    if (parts == null) {
      return column < 0 ? List.of() : sample.values(column);
    }
    return sample.rows().stream()
        .map(row -> part.apply(parts, row::get))
        .filter(time -> !Texts.isMissing(time))
        .toList();
  }

  // Beside an amount, a line's price and quantity are details that must not raise a question.
  private List<String> numbers() {
    boolean hasAmount = sample.of(Field.AMOUNT) >= 0;
    List<String> values = new ArrayList<>();
    sample
        .columns()
        .forEach(
            (field, column) -> {
              if (FieldType.of(field) == FieldType.NUMBER
                  && (!hasAmount || options.kind().fields().contains(field))) {
                values.addAll(sample.values(column));
              }
            });
    return values;
  }

  private InputException ask(Field field, String value, Problem problem) {
    return sample.question(RejectMessages.of(options.kind(), field.key(), value, problem));
  }
}
