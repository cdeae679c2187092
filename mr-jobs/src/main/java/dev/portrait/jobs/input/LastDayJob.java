package dev.portrait.jobs.input;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.settings.Settings;
import dev.portrait.tags.time.LastDay;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.Mapper;

/** A pass over an input that counts its rows by day, to find the day on which it ends. */
public final class LastDayJob {
  private LastDayJob() {}

  /** The last day in the configured zone; empty if no row has a plausible time. */
  public static Optional<LocalDate> run(
      StageContext context, InputFiles input, DoubleConsumer progress) throws IOException {
    Path output = context.temporary("days-" + input.kind().key());
    new RowJob(context, input)
        .run("days", output, job -> job.setMapperClass(DayMapper.class), progress);
    NavigableMap<Long, Long> rowsByDay = new TreeMap<>();
    context
        .folders()
        .forEachRecord(
            output,
            new LongWritable(),
            new LongWritable(),
            (day, rows) -> rowsByDay.merge(day.get(), rows.get(), Long::sum));
    return LastDay.of(rowsByDay).stream().mapToObj(LocalDate::ofEpochDay).findAny();
  }

  static final class DayMapper extends Mapper<NullWritable, Row, NullWritable, NullWritable> {
    /** Every zone's midnight falls on a quarter of an hour. */
    private static final long QUARTER_MILLIS = 15 * 60 * 1000;

    private final Map<Long, long[]> rowsByQuarter = new HashMap<>();

    @Override
    protected void map(NullWritable none, Row row, Context context) {
      if (row.has(Field.TIME) && !row.absurdTime()) {
        rowsByQuarter
            .computeIfAbsent(
                Math.floorDiv(row.timeMillis(), QUARTER_MILLIS), quarter -> new long[1])[0]++;
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      ZoneId zone = new Settings(context.getConfiguration()).zone();
      try (SequenceFile.Writer out =
          TaskFiles.sequence(context, "part", LongWritable.class, LongWritable.class)) {
        for (Map.Entry<Long, long[]> quarter : rowsByQuarter.entrySet()) {
          long day =
              LocalDate.ofInstant(Instant.ofEpochMilli(quarter.getKey() * QUARTER_MILLIS), zone)
                  .toEpochDay();
          out.append(new LongWritable(day), new LongWritable(quarter.getValue()[0]));
        }
      }
    }
  }
}
