package dev.portrait.jobs.day.internal;

import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.Window;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.internal.SourceDay;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.hadoop.fs.Path;

/** Makes an input's figures by day from what a job has counted. */
public final class SourceDays {
  private static final int MOST_DAYS = 400;

  private SourceDays() {}

  /**
   * Leaves the figures in the stage's folder, and notes it if the newest day looks broken.
   *
   * @param counts the readers'; the reducers' are in the stage's folder
   */
  public static void report(
      StageContext context,
      InputKind kind,
      SortedMap<Integer, long[]> counts,
      Window window,
      Optional<LocalDate> asOf)
      throws IOException {
    DayTable.collect(context.folders(), context.output(), counts);
    ZoneId zone = context.settings().zone();
    counts
        .keySet()
        .removeIf(
            day ->
                day == DayTable.NO_DAY
                    || !window.contains(
                        LocalDate.ofEpochDay(day).atStartOfDay(zone).toInstant().toEpochMilli()));
    Optional<Integer> last =
        asOf.map(day -> (int) day.toEpochDay()).or(() -> DayTable.end(counts, 1));
    if (last.isEmpty() || counts.isEmpty()) {
      return;
    }
    int first =
        Math.max(last.get() - MOST_DAYS + 1, DayTable.end(counts, -1).orElse(counts.firstKey()));
    // A day on which only guests came is the very kind that must be seen.
    int end = last.get();
    for (Map.Entry<Integer, long[]> day : counts.tailMap(end + 1).entrySet()) {
      long[] before = counts.get(end);
      if (asOf.isEmpty()
          && before != null
          && day.getKey() == end + 1
          && 10 * day.getValue()[DayTable.GUESTS]
              > before[DayTable.IDENTIFIED] + before[DayTable.GUESTS]) {
        end++;
      }
    }
    List<SourceDay> days = new ArrayList<>();
    for (Map.Entry<Integer, long[]> day : counts.subMap(Math.min(first, end), end + 1).entrySet()) {
      days.add(figures(kind, day.getKey(), day.getValue()));
    }
    if (!days.isEmpty()) {
      Json.write(
          context.folders(),
          new Path(context.output(), SourceDay.FILE),
          new SourceDay.Saved(Json.FORMAT, kind.key(), days));
      new BrokenDays(kind.key(), days, context.settings())
          .since(LocalDate.MAX, asOf)
          .forEach(context::note);
    }
  }

  private static SourceDay figures(InputKind kind, int day, long[] counts) {
    Map<String, Long> actions = new LinkedHashMap<>();
    for (int type = 0; kind == InputKind.BEHAVIOR && type < Event.BTAGS.size(); type++) {
      actions.put(Event.BTAGS.get(type), counts[DayTable.ACTIONS + type]);
    }
    return new SourceDay(
        LocalDate.ofEpochDay(day).toString(),
        counts[DayTable.IDENTIFIED] + counts[DayTable.GUESTS] + counts[DayTable.IGNORED],
        counts[DayTable.DISTINCT],
        counts[DayTable.USERS],
        (double) counts[DayTable.CENTS] / 100,
        counts[DayTable.GUESTS],
        counts[DayTable.REJECTED],
        actions);
  }
}
