package dev.portrait.jobs.score.internal;

import dev.portrait.hbase.history.internal.InputDays;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.settings.Model;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.time.LastDay;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Finds the span of time in which the bulk of a score stage's interactions lies. */
public final class InputSpan {
  private static final String HOURS = "hours";
  private static final long HOUR_MILLIS = 1000L * TimeSpan.HOUR;

  /** The interactions of each hour since 1970, in pages, since most have none. */
  private final long[][] pages = new long[(int) ((TimeSpan.END_OF_TIME / HOUR_MILLIS) >> 10) + 1][];

  public void add(long millis) {
    if (millis >= 0 && millis < TimeSpan.END_OF_TIME) {
      int hour = (int) (millis / HOUR_MILLIS);
      if (pages[hour >> 10] == null) {
        pages[hour >> 10] = new long[1 << 10];
      }
      pages[hour >> 10][hour & 1023]++;
    }
  }

  /** Leaves the task's share of what {@link #finish} needs. */
  public void close(TaskInputOutputContext<?, ?, ?, ?> task) throws IOException {
    try (SequenceFile.Writer out =
        TaskFiles.sequence(task, HOURS + "/part", LongWritable.class, LongWritable.class)) {
      for (int page = 0; page < pages.length; page++) {
        for (int at = 0; pages[page] != null && at < pages[page].length; at++) {
          if (pages[page][at] > 0) {
            out.append(new LongWritable((long) page << 10 | at), new LongWritable(pages[page][at]));
          }
        }
      }
    }
  }

  /** After the job: records the span for the models whose histories it has written. */
  public static void finish(StageContext context, List<Model> models) throws IOException {
    Path folder = new Path(context.output(), HOURS);
    NavigableMap<Long, Long> byHour = new TreeMap<>();
    context
        .folders()
        .forEachRecord(
            folder,
            new LongWritable(),
            new LongWritable(),
            (hour, events) -> byHour.merge(hour.get(), events.get(), Long::sum));
    context.folders().delete(folder);
    reportDay(context, InputDays.FIRST, byHour, -1);
    reportDay(context, InputDays.LAST, byHour, 1);
    TimeSpan span = TimeSpan.of(byHour);
    for (Model model : models) {
      context.reportCount(model.key() + ".startSecond", span.start());
      context.reportCount(model.key() + ".endSecond", span.end());
    }
  }

  /** The first day is the last one with time running backwards. */
  private static void reportDay(
      StageContext context, String name, Map<Long, Long> byHour, int sign) {
    NavigableMap<Long, Long> byDay = new TreeMap<>();
    ZoneId zone = context.settings().zone();
    byHour.forEach(
        (hour, events) ->
            byDay.merge(
                sign
                    * LocalDate.ofInstant(Instant.ofEpochMilli(hour * HOUR_MILLIS), zone)
                        .toEpochDay(),
                events,
                Long::sum));
    LastDay.of(byDay).ifPresent(day -> context.reportCount(name, sign * day));
  }

  /** Whether a score stage has written the users' histories for a model. */
  public static boolean hasHistories(StageRecord scored, Model model) {
    return scored.counts().containsKey(model.key() + ".endSecond");
  }

  /** Empty where it has not, or the input has no times. */
  public static TimeSpan of(StageRecord scored, Model model) {
    return new TimeSpan(
        scored.count(model.key() + ".startSecond"), scored.count(model.key() + ".endSecond"));
  }
}
