package dev.portrait.jobs.input;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.Reject;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.input.internal.KeptPart;
import dev.portrait.jobs.input.internal.KeptPlan;
import dev.portrait.jobs.input.internal.KeptRows;
import dev.portrait.settings.Settings;
import java.io.DataInput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/** Reads a split's ranges, and leaves a report and the rejected rows of each for the driver. */
final class RangeReader extends RecordReader<NullWritable, Row> {
  /** Folder of the reports, in the job's output. */
  static final String REPORTS = "_input";

  private TaskInputOutputContext<?, ?, ?, ?> task;
  private RowInputFormat.Split split;
  private DataOutputStream reports;
  private @Nullable RowReader reader;
  private @Nullable KeptRows kept;
  private @Nullable Row row;
  private @Nullable KeptPlan plan;
  private @Nullable DayTable table;
  private @Nullable RangeDays days;
  private @Nullable DataOutputStream rejects;
  private @Nullable AliasFile aliases;
  private int current = -1;
  private long bytesDone;
  private long splitBytes;

  private long rejected;

  static String rejectsPrefix(int range) {
    return "rejects-" + range + "-";
  }

  @Override
  public void initialize(InputSplit given, TaskAttemptContext context) throws IOException {
    task = (TaskInputOutputContext<?, ?, ?, ?>) context;
    split = (RowInputFormat.Split) given;
    split.reader = this;
    splitBytes = split.getLength();
    reports = TaskFiles.stream(task, REPORTS + "/report");
  }

  @Override
  public boolean nextKeyValue() throws IOException {
    while (true) {
      try {
        row = kept != null ? kept.next() : reader != null && reader.next() ? reader.row() : null;
        if (row != null) {
          if (reader != null) {
            requireNonNull(days).count(reader, rejected);
          }
          if (aliases != null) {
            aliases.resolve(row);
          }
          return true;
        }
        if (reader != null || kept != null) {
          endRange("");
        }
        if (current + 1 == split.ranges().size()) {
          return false;
        }
        open(split.ranges().get(++current));
      } catch (InputException unreadable) {
        // Failing the task would only have it retried, and bury the message in a stack trace.
        endRange(String.valueOf(unreadable.getMessage()));
      }
    }
  }

  private void open(FileRange range) throws IOException {
    Configuration conf = task.getConfiguration();
    if (range.format().isEmpty()) {
      plan = plan == null ? KeptPlan.of(task) : plan;
      aliases = AliasFile.of(task, plan.kind()).orElse(null);
      KeptPart part =
          new KeptPart(conf, plan, new Settings(conf).readOptions(plan.kind()), range.path());
      kept = new KeptRows(part, plan, KeptPlan.isMerged(conf) ? aliases : null);
      return;
    }
    FileFormat format = FileFormat.decode(range.format());
    aliases = AliasFile.of(task, format.kind()).orElse(null);
    table = table == null ? new DayTable(new Settings(conf), format.kind()) : table;
    days = new RangeDays(table);
    reader =
        RowReader.open(
            range.source(new Folders(conf)), format, range.start(), range.end(), this::reject);
  }

  /**
   * The number of the current row's file: the one that it was kept under, or else from {@code
   * first} on.
   */
  int file(int first) {
    return kept != null ? kept.part().file() : first + split.ranges().get(current).file();
  }

  private void reject(Reject row) throws IOException {
    if (rejects == null) {
      rejects =
          TaskFiles.stream(
              task, REPORTS + "/" + rejectsPrefix(split.ranges().get(current).number()));
    }
    rejects.writeLong(row.offset());
    rejects.writeLong(row.line());
    Text.writeString(rejects, row.reason());
    Text.writeString(rejects, row.text());
    rejects.writeBoolean(row.cutOff());
    rejected++;
    task.progress();
  }

  static Reject readReject(DataInput in) throws IOException {
    return new Reject(
        in.readLong(), in.readLong(), Text.readString(in), Text.readString(in), in.readBoolean());
  }

  private void endRange(String fatal) throws IOException {
    FileRange range = split.ranges().get(current);
    RangeReport report =
        reader == null
            ? new RangeReport(range.number(), 0, new TreeMap<>(), false, fatal)
            : new RangeReport(
                range.number(),
                reader.lines(),
                requireNonNull(days).finish(reader, rejected),
                reader.overran(),
                fatal);
    report.write(reports);
    closeRange();
    bytesDone += range.length();

    rejected = 0;
  }

  private void closeRange() throws IOException {
    try (RowReader finished = reader;
        KeptRows read = kept;
        DataOutputStream written = rejects) {
      reader = null;
      kept = null;
      rejects = null;
    }
  }

  @Override
  public NullWritable getCurrentKey() {
    return NullWritable.get();
  }

  @Override
  public Row getCurrentValue() {
    return requireNonNull(row);
  }

  @Override
  public float getProgress() throws IOException {
    long inRange =
        kept != null
            ? kept.part().position()
            : reader == null ? 0 : reader.position() - split.ranges().get(current).start();
    return Math.min(1, (float) (bytesDone + inRange) / Math.max(1, splitBytes));
  }

  @Override
  public void close() throws IOException {
    try (DataOutputStream written = reports) {
      closeRange();
    }
  }
}
