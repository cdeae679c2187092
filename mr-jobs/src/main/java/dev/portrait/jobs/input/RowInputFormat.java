package dev.portrait.jobs.input;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.Row;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MapContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.jspecify.annotations.Nullable;

/** Hands a mapper the rows of the ranges that {@link RowJob} has planned. */
public final class RowInputFormat extends InputFormat<NullWritable, Row> {
  static final JobPath PLAN = new JobPath("input.plan");
  private static final int ROWS_PER_REPORT = 1 << 14;

  /** The ranges of one map task: one part of a large file, or several small files. */
  public static final class Split extends InputSplit implements Writable {
    private final List<FileRange> ranges = new ArrayList<>();
    private String[] hosts = {};

    /** Set in a task, once it has begun to read. */
    @Nullable RangeReader reader;

    List<FileRange> ranges() {
      return ranges;
    }

    @Override
    public long getLength() {
      return ranges.stream().mapToLong(FileRange::length).sum();
    }

    @Override
    public String[] getLocations() {
      return hosts;
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeInt(ranges.size());
      for (FileRange range : ranges) {
        range.write(out);
      }
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      ranges.clear();
      for (int left = in.readInt(); left > 0; left--) {
        ranges.add(FileRange.read(in));
      }
    }
  }

  /**
   * The number of the file that has a task's current row. Files that are not kept count from {@code
   * first}.
   */
  public static int fileNumber(MapContext<?, ?, ?, ?> task, int first) {
    return requireNonNull(((Split) task.getInputSplit()).reader).file(first);
  }

  /** Receives a task's rows. */
  public interface RowSink {
    void accept(Row row) throws IOException, InterruptedException;
  }

  /** Reads all of a task's rows, and reports to Hadoop only now and then. */
  public static void forEachRow(MapContext<NullWritable, Row, ?, ?> task, RowSink sink)
      throws IOException, InterruptedException {
    RangeReader reader = requireNonNull(((Split) task.getInputSplit()).reader);
    while (task.nextKeyValue()) {
      int more = 0;
      sink.accept(reader.getCurrentValue());
      for (; more < ROWS_PER_REPORT && reader.nextKeyValue(); more++) {
        sink.accept(reader.getCurrentValue());
      }
      task.getCounter(TaskCounter.MAP_INPUT_RECORDS).increment(more);
    }
  }

  /**
   * Packs consecutive ranges into splits of about {@code splitBytes}, and saves them for the job.
   */
  static void plan(Job job, Path file, List<FileRange> ranges, long splitBytes) throws IOException {
    try (DataOutputStream out = new Folders(job.getConfiguration()).create(file)) {
      Split split = new Split();
      long size = 0;
      for (FileRange range : ranges) {
        if (size > 0 && size + range.textBytes() > splitBytes) {
          split.write(out);
          split.ranges.clear();
          size = 0;
        }
        split.ranges.add(range);
        size += range.textBytes();
      }
      split.write(out);
    }
    PLAN.set(job, file);
    job.setInputFormatClass(RowInputFormat.class);
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    Folders folders = new Folders(job.getConfiguration());
    List<InputSplit> splits = new ArrayList<>();
    Set<Path> inputs = new HashSet<>();
    DataInputStream plan =
        new DataInputStream(new java.io.ByteArrayInputStream(folders.read(PLAN.get(job))));
    while (plan.available() > 0) {
      Split split = new Split();
      split.readFields(plan);
      FileRange first = split.ranges.get(0);
      for (var block :
          folders.fs(first.path()).getFileBlockLocations(first.path(), first.start(), 1)) {
        split.hosts = block.getHosts();
      }
      split.ranges.forEach(range -> inputs.add(range.path()));
      splits.add(split);
    }
    org.apache.hadoop.mapreduce.security.TokenCache.obtainTokensForNamenodes(
        job.getCredentials(), inputs.toArray(Path[]::new), job.getConfiguration());
    return splits;
  }

  @Override
  public RecordReader<NullWritable, Row> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new RangeReader();
  }
}
