package dev.portrait.jobs.input;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.run.StageContext;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** A pass over an input that counts its rows by day, to find the day on which it ends. */
public final class LastDayJob {
  private LastDayJob() {}

  /** The last day in the configured zone; empty if no row has a plausible time. */
  public static Optional<LocalDate> run(
      StageContext context, InputFiles input, DoubleConsumer progress) throws IOException {
    if (input.isKept()) {
      return DayTable.end(KeptInput.days(input), 1).map(LocalDate::ofEpochDay);
    }
    Path output = context.temporary("days-" + input.kind().key());
    new RowJob(context, input)
        .run("days", output, job -> job.setMapperClass(DayMapper.class), progress);
    return DayCounts.lastDay(context.folders(), output);
  }

  static final class DayMapper extends Mapper<NullWritable, Row, NullWritable, NullWritable> {
    private final DayCounts days = new DayCounts();

    @Override
    protected void map(NullWritable none, Row row, Context context) {
      if (row.has(Field.TIME) && !row.absurdTime()) {
        days.add(row.timeMillis());
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      days.write(context);
    }
  }
}
