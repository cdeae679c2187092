package dev.portrait.jobs.ranker.internal;

import dev.portrait.jobs.cells.internal.CellMerge;
import dev.portrait.jobs.cells.internal.MergePlan;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.InputSpan;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Puts each user's cells of several inputs into one record. The score stages have left them in key
 * order, so mappers merge ranges of keys, and nothing is shuffled.
 */
record HistoryStage(List<Model> models) implements Stage {
  static final String NAME = "history";
  private static final JobPath PLAN = new JobPath("history.plan");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> needs() {
    return models.stream().map(Model::scoreStage).toList();
  }

  @Override
  public SortedMap<String, String> recipe() {
    return new TreeMap<>();
  }

  /** Those of some models whose histories a run has. */
  static List<Model> withHistories(RunFolder run, List<Model> models) throws IOException {
    List<Model> found = new ArrayList<>();
    for (Model model : models) {
      if (InputSpan.hasHistories(run.require(model.scoreStage()), model)
          && ScoreFiles.has(run.require(model.scoreStage()), model)) {
        found.add(model);
      }
    }
    return found;
  }

  @Override
  public void run(StageContext context) throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Model model : withHistories(context.run(), models)) {
      folders.add(StateCells.folder(context.run(), context.run().require(model.scoreStage())));
    }
    Path plan = context.temporary("plan");
    MergePlan.write(context.engine(), folders, plan, done -> {});
    List<byte[]> starts = MergePlan.taskStarts(context.engine(), plan, List.of(new byte[0]));
    Path ranges = context.temporary("ranges");
    for (int task = 0; task < starts.size(); task++) {
      try (SequenceFile.Writer out =
          context
              .folders()
              .writeSequence(new Path(ranges, "part-" + task), Text.class, Text.class)) {
        out.append(
            new Text(starts.get(task)),
            task + 1 < starts.size() ? new Text(starts.get(task + 1)) : new Text());
      }
    }
    Job job = context.engine().newJob(NAME, context.output());
    context.folders().setInput(job, ranges);
    PLAN.set(job, plan);
    job.setMapperClass(Joiner.class);
    context.engine().run(job, context.progress());
  }

  static final class Joiner extends Mapper<Text, Text, NullWritable, NullWritable> {
    @Override
    protected void map(Text start, Text end, Context context) throws IOException {
      Text user = new Text();
      Packed row = new Packed();
      try (CellMerge merge =
              new CellMerge(
                  new Folders(context.getConfiguration()), PLAN.get(context), start, end);
          SequenceFile.Writer out = TaskFiles.records(context, "part", Packed.class)) {
        for (Text next = merge.key(); next != null; next = merge.key()) {
          user.set(next);
          row.clear();
          for (; user.equals(merge.key()); merge.advance()) {
            row.putBytes(merge.cells().bytes(), 0, merge.cells().limit());
          }
          out.append(user, row);
          context.progress();
        }
      }
    }
  }
}
