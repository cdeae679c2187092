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

/** Hands a mapper the rows of the pieces that {@link RowJob} has planned. */
public final class RowInputFormat extends InputFormat<NullWritable, Row> {
  static final JobPath PLAN = new JobPath("input.plan");
  private static final int ROWS_PER_REPORT = 1 << 14;

  /** The pieces of one map task: one part of a large file, or several small files. */
  public static final class Split extends InputSplit implements Writable {
    private final List<Piece> pieces = new ArrayList<>();
    private String[] hosts = {};

    /** Set in a task, once it has begun to read. */
    @Nullable PieceReader reader;

    List<Piece> pieces() {
      return pieces;
    }

    @Override
    public long getLength() {
      return pieces.stream().mapToLong(Piece::length).sum();
    }

    @Override
    public String[] getLocations() {
      return hosts;
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeInt(pieces.size());
      for (Piece piece : pieces) {
        piece.write(out);
      }
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      pieces.clear();
      for (int left = in.readInt(); left > 0; left--) {
        pieces.add(Piece.read(in));
      }
    }
  }

  /** Receives a task's rows. */
  public interface RowSink {
    void accept(Row row) throws IOException, InterruptedException;
  }

  /** Reads all of a task's rows, and reports to Hadoop only now and then. */
  public static void forEachRow(MapContext<NullWritable, Row, ?, ?> task, RowSink sink)
      throws IOException, InterruptedException {
    PieceReader reader = requireNonNull(((Split) task.getInputSplit()).reader);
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
   * Packs consecutive pieces into splits of about {@code splitBytes}, and saves them for the job.
   */
  static void plan(Job job, Path file, List<Piece> pieces, long splitBytes) throws IOException {
    try (DataOutputStream out = new Folders(job.getConfiguration()).create(file)) {
      Split split = new Split();
      long size = 0;
      for (Piece piece : pieces) {
        if (size > 0 && size + piece.length() > splitBytes) {
          split.write(out);
          split.pieces.clear();
          size = 0;
        }
        split.pieces.add(piece);
        size += piece.length();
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
      Piece first = split.pieces.get(0);
      for (var block :
          folders.fs(first.path()).getFileBlockLocations(first.path(), first.start(), 1)) {
        split.hosts = block.getHosts();
      }
      split.pieces.forEach(piece -> inputs.add(piece.path()));
      splits.add(split);
    }
    org.apache.hadoop.mapreduce.security.TokenCache.obtainTokensForNamenodes(
        job.getCredentials(), inputs.toArray(Path[]::new), job.getConfiguration());
    return splits;
  }

  @Override
  public RecordReader<NullWritable, Row> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new PieceReader();
  }
}
