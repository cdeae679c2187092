package dev.portrait.jobs.score;

import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.RowInputFormat;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.input.internal.KeptRows;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MapContext;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Writes rows into a segment, in the order of their users, as {@link KeptPart} reads them. They may
 * come from files and from other segments. Those of forgotten users are left out.
 */
final class KeepJob {
  private static final String FIRST_NUMBER = "dev.portrait.keep.first-number";
  private static final int BLOCK_BYTES = 32 << 10;

  private KeepJob() {}

  static void applyTo(Job job, int firstNumber, int parts) {
    job.getConfiguration().setInt(FIRST_NUMBER, firstNumber);
    AliasFile.leaveOut(job.getConfiguration());
    job.setReducerClass(PartWriter.class);
    job.setNumReduceTasks(parts);
  }

  static boolean isRunning(Configuration conf) {
    return conf.get(FIRST_NUMBER) != null;
  }

  /** Puts its file's number and its length before each row. */
  static final class Writer implements Events.Adapter {
    private final MapContext<?, ?, ?, ?> task;
    private final int firstNumber;
    private final boolean ofLog;
    private final byte[] event = new byte[Events.MAX_BYTES];
    private final Packed fields = new Packed();
    private final Packed kept = new Packed();

    Writer(MapContext<?, ?, ?, ?> task) {
      this.task = task;
      firstNumber = task.getConfiguration().getInt(FIRST_NUMBER, 0);
      ofLog = BehaviorLog.kind(task.getConfiguration()) == InputKind.BEHAVIOR;
    }

    @Override
    public int write(Row row, long millis, byte[] out, int at) {
      if (ofLog) {
        fields.wrap(event, 0, Events.writeBehavior(row, millis, event, 0));
      } else {
        fields.clear();
        KeptRows.write(row, millis, fields);
      }
      kept.clear();
      if (fields.hasMore()) {
        kept.putCount(RowInputFormat.fileNumber(task, firstNumber));
        kept.putSized(fields.bytes(), 0, fields.limit());
      }
      if (at + kept.limit() <= out.length) {
        System.arraycopy(kept.bytes(), 0, out, at, kept.limit());
      }
      return at + kept.limit();
    }
  }

  static final class PartWriter extends Reducer<Text, Packed, NullWritable, NullWritable> {
    private final Text none = new Text();
    private final Packed block = new Packed();
    private final Packed rows = new Packed();

    @Override
    public void run(Context context) throws IOException {
      ForgottenList forgotten = ForgottenList.of(context);
      UserMerge merge = new UserMerge(() -> EventReducer.nextBlock(context, false));
      try (SequenceFile.Writer out = TaskFiles.records(context, "part", Packed.class)) {
        for (Text user = merge.nextUser(); user != null; user = merge.nextUser()) {
          boolean stays = !forgotten.contains(user);
          for (Packed share = merge.next(); share != null; share = merge.next()) {
            while (stays && share.hasMore()) {
              int start = share.position();
              share.getCount();
              share.skip(share.getSize());
              rows.putBytes(share.bytes(), start, share.position() - start);
              if (rows.limit() >= BLOCK_BYTES) {
                endRun(user, out);
              }
            }
          }
          endRun(user, out);
        }
        if (block.hasMore()) {
          out.append(none, block);
        }
      }
    }

    private void endRun(Text user, SequenceFile.Writer out) throws IOException {
      if (rows.hasMore()) {
        block.putSized(user.getBytes(), 0, user.getLength());
        block.putSized(rows.bytes(), 0, rows.limit());
        rows.clear();
      }
      if (block.limit() >= BLOCK_BYTES) {
        out.append(none, block);
        block.clear();
      }
    }
  }
}
