package dev.portrait.jobs.sizing.internal;

import dev.portrait.jobs.run.StageContext;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.Job;

/** The input of a job that works on ids and not on rows: each batch's first index and its size. */
public final class ItemBatches {
  /** As much work as reading this many bytes, for choosing the number of tasks. */
  private static final long BYTES_PER_ITEM = 4096;

  private ItemBatches() {}

  /** Deals the batches to the tasks in turn, so that each gets as many popular ids. */
  public static void setInput(StageContext context, Job job, long items, int batch)
      throws IOException {
    int tasks = context.engine().reducers(items * BYTES_PER_ITEM);
    Path shares = context.temporary("shares");
    for (int task = 0; task < tasks; task++) {
      try (SequenceFile.Writer out =
          context
              .folders()
              .writeSequence(
                  new Path(shares, "part-" + task), IntWritable.class, IntWritable.class)) {
        for (int first = task * batch; first < items; first += tasks * batch) {
          out.append(new IntWritable(first), new IntWritable((int) Math.min(batch, items - first)));
        }
      }
    }
    context.folders().setInput(job, shares);
  }
}
