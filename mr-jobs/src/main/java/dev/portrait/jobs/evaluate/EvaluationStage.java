package dev.portrait.jobs.evaluate;

import dev.portrait.hbase.ListCell;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ranker.internal.Histories;
import dev.portrait.jobs.ranker.internal.LoadedRanker;
import dev.portrait.jobs.ranker.internal.RankerInputs;
import dev.portrait.jobs.ranker.internal.RankerPlan;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.InputSpan;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;

/** Measures a trained model on the test scores, and leaves a {@link Quality}. */
record EvaluationStage(Model model, int n, Settings settings) implements Stage {
  static final String N = "dev.portrait.evaluate.n";

  private static final String RESULT = "quality.json";

  @Override
  public String name() {
    return "evaluate";
  }

  @Override
  public List<String> needs() {
    return Stream.concat(
            settings.ranks(model)
                ? RankerPlan.needs(model).stream()
                : Stream.of(TrainStage.nameFor(model)),
            Stream.of(TestStage.NAME))
        .toList();
  }

  @Override
  public SortedMap<String, String> recipe() {
    return new TreeMap<>(Map.of("n", String.valueOf(n)));
  }

  Quality result(RunFolder run) throws IOException {
    return Json.read(run.folders(), new Path(run.stage(name()), RESULT), Quality.class);
  }

  @Override
  public void run(StageContext context) throws IOException {
    Folders folders = context.folders();
    ModelFiles files = ModelFiles.of(context.run(), model);
    ModelFiles.Description trained = files.describe();
    if (trained.pairs() == 0) {
      throw new InputException("no row to train on has a " + model.field().key() + " with a score");
    }
    Job job = context.engine().newJob(name(), context.output());
    boolean ranked = settings.ranks(model);
    List<Path> inputs =
        new ArrayList<>(
            List.of(
                files.userRatings(), new Path(context.run().stage(TestStage.NAME), model.key())));
    if (ranked) {
      Histories histories = Histories.of(context.run(), RankerInputs.alone(model), settings);
      LoadedRanker.applyTo(job, context.run(), histories, settings);
      inputs.add(histories.folder());
      StageRecord tested = context.run().require(TestStage.NAME);
      if (model.input() == InputKind.BEHAVIOR
          && histories.cells()
          && InputSpan.hasHistories(tested, model)) {
        inputs.add(StateCells.folder(context.run(), tested));
      }
    }
    folders.setInput(job, inputs.toArray(Path[]::new));
    EvaluationJob.configure(job);
    job.setNumReduceTasks(context.engine().reducers(folders.partBytes(files.userRatings())));
    job.getConfiguration().setInt(N, n);
    EvaluationJob.TEST_SCORES.set(job, inputs.get(1));
    EvaluationJob.TRAINING.set(job, ScoreFiles.folder(context.run(), model));
    Counters counters =
        files.runWith(
            context.engine(), job, ranked ? LoadedRanker.bytesFor(trained) : 0, context.progress());
    long tested = counters.findCounter(EvaluationJob.Count.TEST_PAIRS).getValue();
    long cold = counters.findCounter(EvaluationJob.Count.COLD_PAIRS).getValue();
    if (tested == 0) {
      throw NothingToMeasure.noTestPairs(model, cold);
    }
    MetricSums tally = new MetricSums(n);
    for (FileStatus file : folders.list(context.output(), EvaluationJob.TALLY)) {
      try (DataInputStream in = folders.open(file.getPath())) {
        tally.merge(in);
      }
    }
    Json.write(
        folders,
        new Path(context.output(), RESULT),
        new Quality(
            Json.FORMAT,
            model.key(),
            n,
            trainedWith(trained),
            trained.pairs(),
            tested,
            cold,
            tally.summaries(model, ranked, MetricSums.Part.ALL, trained.items()),
            tally.summaries(model, ranked, MetricSums.Part.NEW, trained.items()),
            trained.objective().implicit() ? null : tally.error.summary(),
            tally.measured(MetricSums.Part.LIKED, trained.items()),
            tally.measured(MetricSums.Part.VISIT, trained.items())));
  }

  private Map<String, String> trainedWith(ModelFiles.Description trained) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put(Keys.keyFor(model, Keys.FEEDBACK), trained.feedback());
    values.put(Keys.keyFor(model, Keys.RANK), String.valueOf(trained.rank()));
    values.put(Keys.keyFor(model, Keys.LAMBDA), ListCell.formatScore(trained.lambda()));
    values.put(Keys.keyFor(model, Keys.ALPHA), ListCell.formatScore(trained.alpha()));
    values.put(Keys.keyFor(model, Keys.ITERATIONS), String.valueOf(trained.iterations()));
    return values;
  }
}
