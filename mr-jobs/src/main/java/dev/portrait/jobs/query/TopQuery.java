package dev.portrait.jobs.query;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.SpreadsheetCsv;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.run.Home;
import dev.portrait.tags.linear.Factors;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;

/**
 * Asks a model for the best items of users, or the best users of items.
 *
 * @param forItems whether the lists are of users, one for each item
 * @param users indexes of the users who may get a list, or be in one
 * @param items the same for items
 */
public record TopQuery(boolean forItems, BitSet users, BitSet items, int length) {
  private static final JobPath FILE = new JobPath("query");

  /** One line of the answer; {@code rank} counts from 1. */
  public static String line(String owner, int rank, String id, double score, String source) {
    return SpreadsheetCsv.cell(owner)
        + ","
        + rank
        + ","
        + SpreadsheetCsv.cell(id)
        + ","
        + ListCell.formatScore(score)
        + ","
        + SpreadsheetCsv.cell(source)
        + "\n";
  }

  /** Writes one {@link #line} per entry. */
  public void run(Engine engine, Home home, ModelFiles model, Writer out, DoubleConsumer progress)
      throws IOException {
    try (QueryOutput answer = new QueryOutput(home)) {
      Job job = answer.newJob(engine, "query");
      try (DataOutputStream file = home.folders().create(answer.file("query"))) {
        write(file);
      }
      FILE.set(job, answer.file("query"));
      home.folders().setInput(job, model.userRatings());
      TopQueryJob.configure(job, engine.reducers(home.folders().partBytes(model.userRatings())));
      model.runWith(
          engine,
          job,
          forItems ? Factors.bytesFor(model.describe().users(), model.describe().features()) : 0,
          progress);
      answer.copyTo(out);
    }
  }

  private void write(DataOutput out) throws IOException {
    out.writeBoolean(forItems);
    WritableUtils.writeCompressedByteArray(out, users.toByteArray());
    WritableUtils.writeCompressedByteArray(out, items.toByteArray());
    out.writeInt(length);
  }

  static TopQuery of(JobContext job) throws IOException {
    try (DataInputStream in = new Folders(job.getConfiguration()).open(FILE.get(job))) {
      return new TopQuery(
          in.readBoolean(),
          BitSet.valueOf(WritableUtils.readCompressedByteArray(in)),
          BitSet.valueOf(WritableUtils.readCompressedByteArray(in)),
          in.readInt());
    }
  }
}
