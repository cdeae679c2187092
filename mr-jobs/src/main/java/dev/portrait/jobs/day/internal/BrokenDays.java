package dev.portrait.jobs.day.internal;

import com.google.common.math.Quantiles;
import dev.portrait.jobs.run.internal.SourceDay;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Compares an input's newest days with the same weekdays of the four weeks before them. */
public final class BrokenDays {
  private static final int WEEKS = 4;
  private static final int FEWEST_WEEKS = 2;
  private static final int MOST_JUDGED = 7;

  /** A figure is broken below this share of its median. */
  private static final double TOO_LOW = 1 / 3.0;

  /** The same for revenue and the share of rows with a user, which a few large orders sway. */
  private static final double FAR_TOO_LOW = 0.1;

  /** Revenue is also broken at so many times its median, as when cents are sent for dollars. */
  private static final double TOO_HIGH = 20;

  /** Where fewer rows or users are expected, chance alone can leave a third of them. */
  private static final double FEWEST = 30;

  private static final double MOST_REJECTS = 0.05;

  private final String input;
  private final NavigableMap<LocalDate, SourceDay> days = new TreeMap<>();
  private final List<LocalDate> quiet;
  private final LocalDate today;

  /** Takes at least one day. */
  public BrokenDays(String input, List<SourceDay> figures, Settings settings) {
    this.input = input;
    figures.forEach(day -> days.put(day.date(), day));
    quiet = settings.get(Keys.QUIET_DAYS);
    today = LocalDate.now(settings.zone());
  }

  /**
   * A sentence for each day that looks broken, of the newest and those after {@code seen}. Today is
   * not over, and so is not judged.
   */
  public List<String> since(LocalDate seen, Optional<LocalDate> asOf) {
    LocalDate last = asOf.orElse(days.lastKey());
    LocalDate newest = last.isBefore(today) ? last : today.minusDays(1);
    List<String> found = new ArrayList<>();
    for (int back = MOST_JUDGED - 1; back >= 0; back--) {
      LocalDate day = newest.minusDays(back);
      List<String> faults =
          (back == 0 || day.isAfter(seen)) && !quiet.contains(day) ? faults(day) : List.of();
      if (!faults.isEmpty()) {
        found.add(
            "--"
                + input
                + " looks broken on "
                + day.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                + " "
                + day
                + ": "
                + String.join("; ", faults));
      }
    }
    return found;
  }

  private List<String> faults(LocalDate date) {
    List<SourceDay> before =
        IntStream.rangeClosed(1, WEEKS)
            .mapToObj(date::minusWeeks)
            .filter(day -> !day.isBefore(days.firstKey()) && !quiet.contains(day))
            .map(this::on)
            .toList();
    if (before.size() < FEWEST_WEEKS || median(before, SourceDay::distinct) < FEWEST) {
      return List.of();
    }
    SourceDay day = on(date);
    List<String> faults = new ArrayList<>();
    tooFew(
        "distinct rows",
        (double) day.distinct(),
        median(before, SourceDay::distinct),
        TOO_LOW,
        faults);
    tooFew("users", (double) day.users(), median(before, SourceDay::users), TOO_LOW, faults);
    double revenue = median(before, SourceDay::revenue);
    if (revenue > 0
        && (day.revenue() < FAR_TOO_LOW * revenue || day.revenue() > TOO_HIGH * revenue)) {
      faults.add(expected("in revenue", day.revenue(), revenue));
    }
    day.actions()
        .forEach(
            (action, count) ->
                tooFew(
                    action + " events",
                    (double) count,
                    (double) day.distinct()
                        * median(
                            before,
                            other ->
                                share(other.actions().getOrDefault(action, 0L), other.distinct())),
                    TOO_LOW,
                    faults));
    tooFew(
        "rows with a user",
        (double) (day.rows() - day.guests()),
        (double) day.rows()
            * median(before, other -> share(other.rows() - other.guests(), other.rows())),
        FAR_TOO_LOW,
        faults);
    double read = (double) (day.rows() + day.rejects());
    double rejects =
        read * median(before, other -> share(other.rejects(), other.rows() + other.rejects()));
    if ((double) day.rejects() > Math.max(MOST_REJECTS * read, rejects / TOO_LOW)) {
      faults.add(expected("rejected rows", (double) day.rejects(), rejects));
    }
    return faults;
  }

  private SourceDay on(LocalDate day) {
    return days.getOrDefault(day, new SourceDay(day.toString(), 0, 0, 0, 0, 0, 0, Map.of()));
  }

  private static void tooFew(
      String what, double count, double usual, double least, List<String> faults) {
    if (usual >= FEWEST && count < least * usual) {
      faults.add(expected(what, count, usual));
    }
  }

  private static String expected(String what, double found, double usual) {
    return String.format(
        Locale.ROOT, "%,.0f %s where about %,.0f were expected", found, what, usual);
  }

  private static double share(long part, long whole) {
    return (double) part / (double) Math.max(1, whole);
  }

  private static double median(List<SourceDay> days, ToDoubleFunction<SourceDay> figure) {
    return Quantiles.median().compute(days.stream().mapToDouble(figure).toArray());
  }
}
