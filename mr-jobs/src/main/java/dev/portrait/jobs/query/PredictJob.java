package dev.portrait.jobs.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.SpreadsheetCsv;
import dev.portrait.ingest.InputException;
import dev.portrait.jobs.als.LoadedModel;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.internal.IdLists;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.settings.Model;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.lib.input.TextInputFormat;

/** Scores a file of pairs, in its order. */
public final class PredictJob {
  private static final String DROP = "dev.portrait.predict.drop";

  /** How many pairs got a score, and how many have a user or an id that the model lacks. */
  public record Counts(long scored, long cold) {}

  private enum Count {
    SCORED,
    COLD
  }

  private PredictJob() {}

  /**
   * Writes {@code user,id,score}.
   *
   * @param drop whether cold pairs are left out; if not, their score is {@code NaN}
   * @throws InputException before anything is written, if a line is no pair
   * @deprecated It drops the remarks on how the file was read; the other {@code run} passes them
   *     on.
   */
  @Deprecated(since = "0.3.0")
  public static Counts run(
      Engine engine,
      Home home,
      RunFolder run,
      Model model,
      Path pairs,
      boolean drop,
      Writer out,
      DoubleConsumer progress)
      throws IOException {
    return run(engine, home, run, model, pairs, drop, out, progress, note -> {});
  }

  /** The same, with a place for remarks on how the file was understood. */
  public static Counts run(
      Engine engine,
      Home home,
      RunFolder run,
      Model model,
      Path pairs,
      boolean drop,
      Writer out,
      DoubleConsumer progress,
      Consumer<String> notes)
      throws IOException {
    try (QueryOutput answer = new QueryOutput(home)) {
      Path plain = answer.file("pairs");
      try (Writer lines =
          new BufferedWriter(new OutputStreamWriter(home.folders().create(plain), UTF_8))) {
        IdLists.writePairs(home.folders(), pairs, model, notes, lines);
      }
      Job job = answer.newJob(engine, "predict " + model.key());
      job.setInputFormatClass(TextInputFormat.class);
      FileInputFormat.setInputPaths(job, Folders.withoutGlobs(plain));
      job.setMapperClass(Scorer.class);
      job.getConfiguration().setBoolean(DROP, drop);
      ForgottenList.applyTo(job, run);
      Counters counters = ModelFiles.of(run, model).runWith(engine, job, 0, progress);
      out.append("user,id,score\n");
      answer.copyTo(out);
      return new Counts(
          counters.findCounter(Count.SCORED).getValue(),
          counters.findCounter(Count.COLD).getValue());
    }
  }

  static final class Scorer extends Mapper<LongWritable, Text, NullWritable, NullWritable> {
    private LoadedModel model;
    private ForgottenList forgotten;
    private Writer out;
    private boolean drop;

    @Override
    protected void setup(Context context) throws IOException {
      model = LoadedModel.of(context);
      forgotten = ForgottenList.of(context);
      drop = context.getConfiguration().getBoolean(DROP, false);
      out = QueryOutput.open(context, ((FileSplit) context.getInputSplit()).getStart());
    }

    @Override
    protected void map(LongWritable offset, Text text, Context context) throws IOException {
      List<String> cells = List.of(text.toString().split("\t"));
      int user =
          forgotten.contains(new Text(cells.get(0)))
              ? -1
              : LoadedModel.indexOf(model.users(), cells.get(0));
      int item = LoadedModel.indexOf(model.items(), cells.get(1));
      boolean cold = user < 0 || item < 0;
      context.getCounter(cold ? Count.COLD : Count.SCORED).increment(1);
      if (!cold || !drop) {
        out.append(
            SpreadsheetCsv.cell(cells.get(0))
                + ","
                + SpreadsheetCsv.cell(cells.get(1))
                + ","
                + (cold ? "NaN" : ListCell.formatScore(model.predict(user, item)))
                + "\n");
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      out.close();
    }
  }
}
