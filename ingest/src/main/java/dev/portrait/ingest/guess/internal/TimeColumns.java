package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.meaning.internal.TimeParts;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeParser;
import java.util.List;
import java.util.StringJoiner;

/** Finds, by their values, the columns that hold a row's time when one name does not say it. */
final class TimeColumns {
  private static final List<String> OF_OTHER_EVENTS = MappingFiles.words("times.other-events");

  private final SampledColumns sample;
  private final TimeParser parser;

  private TimeColumns(SampledColumns sample) {
    this.sample = sample;
    this.parser = new TimeParser(sample.options().timeStyle());
  }

  static void settle(SampledColumns sample) {
    if (!FieldType.TIME.isIn(sample.options().kind())) {
      return;
    }
    TimeColumns times = new TimeColumns(sample);
    if (sample.of(Field.TIME) < 0 && !sample.isGiven(Field.TIME)) {
      times.findUnknownName();
    }
    if (sample.of(Field.TIME) >= 0) {
      times.findDateOfClock();
      times.findMonth();
      times.findClock();
      times.findZone();
    }
  }

  private void findZone() {
    String name = sample.name(sample.of(Field.TIME)).replaceFirst(" or .*", "");
    if (sample.options().mapping().value("zone").isEmpty()
        && name.matches("(?i).*[^a-z](utc|gmt)\\)?")) {
      sample.propose("zone", "UTC");
    }
  }

  private void findUnknownName() {
    List<Integer> dates =
        sample.free(name -> true).stream().filter(i -> sample.mostly(i, this::isDate)).toList();
    List<Integer> fitting = dates.stream().filter(this::mayBeOwn).toList();
    if (fitting.size() == 1) {
      sample.columns().put(Field.TIME, fitting.get(0));
      sample.noteChoice("took " + sample.quoted(fitting.get(0)) + " for time");
    } else if (!dates.isEmpty()) {
      StringJoiner names = new StringJoiner(", ");
      dates.forEach(column -> names.add(sample.quoted(column)));
      sample.note(
          "no column was taken for time; there are dates in "
              + names
              + ", so name one in "
              + sample.setting()
              + ", as time=column");
    }
  }

  // Of Date and Time, the names prefer Time.
  private void findDateOfClock() {
    int clock = sample.of(Field.TIME);
    boolean written = sample.mostly(clock, TimeParts::isClock);
    if (sample.isGiven(Field.CLOCK)
        || !(written || sample.mostly(clock, TimeParts::isClockNumber))) {
      return;
    }
    List<Integer> dates =
        sample.free(name -> written || name.contains("date") || name.equals("日期")).stream()
            .filter(this::mayBeOwn)
            .filter(i -> sample.mostly(i, this::isDate) || isNumberedDate(i))
            .toList();
    List<Integer> days = written ? sample.free(name -> name.equals("day")) : List.of();
    if (!dates.isEmpty() || !days.isEmpty()) {
      int date = (dates.isEmpty() ? days : dates).get(0);
      sample.columns().put(Field.TIME, date);
      take(Field.CLOCK, clock, "the time of day");
    }
  }

  private boolean isNumberedDate(int column) {
    String name = Texts.fold(sample.name(column));
    return (name.contains("date") || name.equals("dt") || name.equals("日期"))
        && sample.mostly(column, Texts::isDigits);
  }

  private void findMonth() {
    int day = sample.of(Field.TIME);
    if (sample.of(Field.MONTH) < 0
        && (sample.isGiven(Field.MONTH) || !sample.mostly(day, TimeColumns::isDayOfMonth))) {
      return;
    }
    List<Integer> months = sample.free("times.month");
    if (sample.of(Field.MONTH) < 0 && !months.isEmpty()) {
      take(Field.MONTH, months.get(0), "the month");
    }
    List<Integer> years = sample.free("times.year");
    if (sample.of(Field.MONTH) >= 0 && !sample.isGiven(Field.YEAR) && !years.isEmpty()) {
      take(Field.YEAR, years.get(0), "the year");
    }
  }

  private void findClock() {
    int date = sample.of(Field.TIME);
    if (sample.of(Field.CLOCK) >= 0
        || sample.isGiven(Field.CLOCK)
        || !sample.mostly(date, TimeColumns::isWholeDay)) {
      return;
    }
    for (int column : sample.free(name -> true)) {
      String name = Texts.fold(sample.name(column));
      boolean named = MappingFiles.matches("times.clock", name);
      // A number of digits under a name like dwell_time is a duration.
      boolean numbered = MappingFiles.matches("times.hour", name);
      if (mayBeOwn(column)
          && (((named || numbered)
                  && sample.mostly(column, TimeParts::isClock)
                  && !MappingFiles.matches("times.duration", name))
              || (numbered && sample.mostly(column, TimeParts::isClockNumber)))) {
        take(Field.CLOCK, column, "the time of day");
        return;
      }
    }
  }

  private void take(Field part, int column, String what) {
    sample.dropNotesOn(column);
    sample.columns().put(part, column);
    sample.noteChoice(
        "took "
            + sample.quoted(column)
            + " for "
            + what
            + " of "
            + sample.quoted(sample.of(Field.TIME)));
  }

  private boolean mayBeOwn(int column) {
    return OF_OTHER_EVENTS.stream().noneMatch(Texts.fold(sample.name(column))::contains);
  }

  // Bare numbers are left out, as any id or amount would pass for seconds since 1970.
  private boolean isDate(String value) {
    if (value.length() < 6 || value.matches("-?[\\d ]+([.,]\\d+)?")) {
      return false;
    }
    Problem problem = parser.parse(value);
    return problem == Problem.NONE || problem == Problem.DAY_OR_MONTH;
  }

  private static boolean isWholeDay(String value) {
    return Texts.isDigits(value)
        ? value.length() <= 8
        : value.indexOf(':') < 0 || value.contains("00:00:00");
  }

  private static boolean isDayOfMonth(String value) {
    String day = Ids.normalise(value);
    return Texts.isDigits(day) && day.length() <= 2 && Integer.parseInt(day) <= 31;
  }
}
