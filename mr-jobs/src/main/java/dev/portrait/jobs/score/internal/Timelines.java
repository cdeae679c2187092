package dev.portrait.jobs.score.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.live.internal.TimelineCodec;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.settings.Model;
import dev.portrait.tags.ranker.internal.Steps;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.Timeline;
import java.io.IOException;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Writes one model's {@link Timeline} of each user, and finds the span in which they lie. */
public final class Timelines {
  private static final String HOURS = "hours";

  private final Model model;
  private final Column column;
  private final Timeline timeline = new Timeline();

  /** The steps of all users in each hour since 1970, in pages, since most have none. */
  private final long[][] pages = new long[(int) ((Timeline.SECONDS / Timeline.HOUR) >> 10) + 1][];

  public Timelines(Model model) {
    this.model = model;
    this.column = TimelineCodec.column(model.key());
  }

  /** An event of the current user, on the id at this place of their counts. */
  public void add(int place, int btag, long millis) {
    timeline.add(place, Math.floorDiv(millis, 1000), Timeline.counts(btag, 1));
  }

  public void endUser(CellFiles cells) {
    Steps steps = timeline.steps();
    timeline.clear();
    if (steps.size() == 0 && steps.from() == 0) {
      return;
    }
    byte[] cell = TimelineCodec.encode(steps);
    cells.put(column, cell, cell.length);
    for (long second : steps.seconds()) {
      int hour = (int) (second / Timeline.HOUR);
      if (pages[hour >> 10] == null) {
        pages[hour >> 10] = new long[1 << 10];
      }
      pages[hour >> 10][hour & 1023]++;
    }
  }

  /** Leaves the task's share of what {@link #finish} needs. */
  public void close(TaskInputOutputContext<?, ?, ?, ?> task) throws IOException {
    try (SequenceFile.Writer out =
        TaskFiles.sequence(
            task, model.key() + "/" + HOURS + "/part", LongWritable.class, LongWritable.class)) {
      for (int page = 0; page < pages.length; page++) {
        for (int at = 0; pages[page] != null && at < pages[page].length; at++) {
          if (pages[page][at] > 0) {
            out.append(new LongWritable((long) page << 10 | at), new LongWritable(pages[page][at]));
          }
        }
      }
    }
  }

  /** After the job: records the model's span. */
  public static void finish(StageContext context, Model model) throws IOException {
    Path folder = new Path(context.output(), model.key() + "/" + HOURS);
    NavigableMap<Long, Long> byHour = new TreeMap<>();
    context
        .folders()
        .forEachRecord(
            folder,
            new LongWritable(),
            new LongWritable(),
            (hour, steps) -> byHour.merge(hour.get(), steps.get(), Long::sum));
    context.folders().delete(folder);
    TimeSpan span = TimeSpan.of(byHour);
    context.reportCount(model.key() + ".startSecond", span.start());
    context.reportCount(model.key() + ".endSecond", span.end());
  }

  /** Empty where a score stage has written no timeline for the model. */
  public static TimeSpan span(StageRecord scored, Model model) {
    return new TimeSpan(
        scored.count(model.key() + ".startSecond"), scored.count(model.key() + ".endSecond"));
  }
}
