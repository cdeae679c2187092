package dev.portrait.jobs.ranker.internal;

import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.run.internal.RunQuality;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.sizing.internal.AlsDefaults;
import dev.portrait.jobs.sizing.internal.ModelMemory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.metric.RankingMetrics;
import dev.portrait.tags.ranker.internal.HiddenEnd;
import dev.portrait.tags.ranker.internal.RankerFit;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Fits one model's ranker. Mappers draw a sample of users, and one reducer makes the {@link
 * RankerFit} in its memory.
 */
record FitStage(Model model, Settings settings) implements Stage {
  private static final String RESULT = "ranker.json";
  private static final String SHARE = "dev.portrait.fit.share";

  /** The sample's factors only have to be on the scale of the model's. */
  private static final int ITERATIONS = 3;

  /** The content of {@code ranker.json}. */
  record Result(int format, RankerFit.Outcome outcome) {}

  static String nameFor(Model model) {
    return "fit-" + model.key();
  }

  static RankerFit.Outcome outcome(Folders folders, Path stage) throws IOException {
    return Json.read(folders, new Path(stage, RESULT), Result.class).outcome();
  }

  @Override
  public String name() {
    return nameFor(model);
  }

  @Override
  public List<String> needs() {
    return List.of(model.scoreStage());
  }

  @Override
  public SortedMap<String, String> recipe() {
    return settings.texts(
        model,
        Keys.RANKER_SAMPLE,
        Keys.RANK,
        Keys.ITERATIONS,
        Keys.LAMBDA,
        Keys.ALPHA,
        Keys.NON_NEGATIVE,
        Keys.SEED,
        Keys.BLEND);
  }

  @Override
  public void run(StageContext context) throws IOException {
    StageRecord scored = context.run().require(model.scoreStage());
    ScoreFiles.Size size = ScoreFiles.Size.of(scored, model);
    if (size.pairs() == 0) {
      return;
    }
    Histories histories = Histories.of(context.run(), model);
    long pairs = Math.min(size.pairs(), settings.rankerSample(model, size.pairs()));
    Job job = context.engine().newJob(name(), context.output());
    settings.given().forEach(job.getConfiguration()::set);
    // The scores that the fit works out again must follow the rule that made the run's.
    scored
        .recipe()
        .forEach(
            (key, value) -> {
              if (key.startsWith("portrait.score.")) {
                job.getConfiguration().set(key, value);
              }
            });
    context.folders().setInput(job, histories.folder());
    histories.applyTo(job);
    job.getConfiguration().setDouble(SHARE, (double) pairs / (double) size.pairs());
    job.setMapperClass(Sampler.class);
    job.setMapOutputKeyClass(LongWritable.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Fitter.class);
    job.setNumReduceTasks(1);
    try (MemoryGate.Reservation held =
        context
            .engine()
            .memory()
            .reserveInReducer(
                name(),
                ModelMemory.of(model, settings, size.users(), size.items(), size.pairs())
                    .fit(pairs))) {
      context.engine().run(job, context.progress());
    }
    report(context, outcome(context.folders(), context.output()));
  }

  private void report(StageContext context, RankerFit.Outcome outcome) {
    context.reportCount("users", outcome.learners());
    String why =
        switch (outcome.verdict()) {
          case FITTED -> "";

          case TOO_FEW_USERS ->
              "the hidden end of the input has "
                  + outcome.learners()
                  + " users to learn from, of the "
                  + RankerFit.FEWEST_USERS
                  + " that a fit needs";
          case LOST_TO_BLEND -> "the fit lost to it on users who were kept out";
        };
    if (!why.isEmpty()) {
      context.note(model.key() + "_next is the plain blend of ALS and history: " + why);
    }
    Map<String, Double> ndcg = new LinkedHashMap<>();
    outcome
        .quality()
        .forEach((list, measured) -> ndcg.put(list, Math.rint(measured.ndcg() * 1e4) / 1e4));
    context.reportQuality(
        model.key(),
        new RunQuality(
            outcome.weights().fitted() ? "ranker" : "blend",
            why.isEmpty() ? null : why,
            outcome.quality().values().stream()
                .mapToLong(RankingMetrics.Summary::users)
                .max()
                .orElse(0),
            RankerFit.MEASURED_PLACES,
            ndcg));
  }

  static final class Sampler extends Mapper<Text, Packed, LongWritable, Packed> {
    private long seed;
    private double share;

    @Override
    protected void setup(Context context) {
      seed =
          new Settings(context.getConfiguration()).get(Histories.from(context).model(), Keys.SEED);
      share = context.getConfiguration().getDouble(SHARE, 1);
    }

    @Override
    protected void map(Text user, Packed record, Context context)
        throws IOException, InterruptedException {
      long key = Histories.key(user, seed);
      if (Histories.isDrawn(key, share)) {
        context.write(new LongWritable(key), record);
      }
    }
  }

  static final class Fitter extends Reducer<LongWritable, Packed, NullWritable, NullWritable> {
    private Histories.Reader reader;
    private RankerFit fit;

    @Override
    protected void setup(Context context) throws IOException {
      Settings settings = new Settings(context.getConfiguration());
      Histories histories = Histories.from(context);
      Model model = histories.model();
      IdTable items = histories.items(new Folders(context.getConfiguration()));
      reader = histories.new Reader(items);
      fit =
          new RankerFit(
              new RankerFit.Plan(
                  items.size(),
                  context.getConfiguration().getDouble(SHARE, 1),
                  new HiddenEnd(
                      histories.span(),
                      settings.scoreRule(),
                      model.input() == InputKind.BEHAVIOR ? settings.get(Keys.HALF_LIFE) : 0,
                      model.repeats()),
                  shape -> AlsDefaults.objective(settings, model, shape),
                  settings.get(model, Keys.RANK),
                  Math.min(ITERATIONS, settings.get(model, Keys.ITERATIONS)),
                  settings.get(model, Keys.SEED),
                  settings.get(model, Keys.BLEND)));
    }

    @Override
    protected void reduce(LongWritable key, Iterable<Packed> records, Context context)
        throws IOException {
      for (Packed record : records) {
        fit.add(key.get(), reader.read(record));
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      Result result = new Result(Json.FORMAT, fit.fit(done -> context.progress()));
      Json.write(
          new Folders(context.getConfiguration()),
          new Path(TaskFiles.path(context, RESULT).getParent(), RESULT),
          result);
    }
  }
}
