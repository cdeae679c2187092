package dev.portrait.jobs.ranker.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.internal.RunQuality;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.sizing.internal.AlsDefaults;
import dev.portrait.jobs.sizing.internal.ModelMemory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.metric.RankingMetrics;
import dev.portrait.tags.ranker.internal.Goal;
import dev.portrait.tags.ranker.internal.HiddenEnd;
import dev.portrait.tags.ranker.internal.RankerFit;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Fits one model's ranker. Mappers draw a sample of users, and one reducer makes the {@link
 * RankerFit} in its memory.
 */
record FitStage(RankerInputs inputs, Settings settings) implements Stage {
  private static final String RESULT = "ranker.json";
  private static final String SHARE = "dev.portrait.fit.share";
  private static final String CANDIDATES = "dev.portrait.fit.candidates";

  /** The sample's factors only have to be on the scale of the model's. */
  private static final int ITERATIONS = 3;

  /**
   * How many of a log's events the goal of visits is fitted on; fewer do for categories and brands.
   */
  private static final int PRODUCT_VISIT_CASES = 12_000;

  private static final int OTHER_VISIT_CASES = 2000;

  /** Weights are fitted again at this age, by the clock or by the data, */
  private static final Duration FRESH = Duration.ofDays(7);

  /** or when the number of scores has changed by this factor. */
  private static final double MOVED = 1.25;

  /**
   * The version of {@code ranker.json}. From 2 on it has the goal of visits, and other features.
   */
  private static final int FORMAT = 2;

  /**
   * The content of {@code ranker.json}.
   *
   * @param basis absent in format 1
   */
  record Result(
      int format,
      RankerFit.Outcome outcome,
      RankerFit.@Nullable Outcome visit,
      @Nullable Basis basis) {}

  /** When weights were fitted, where the data ended then, and how many scores it had. */
  record Basis(long fittedMillis, long endMillis, long pairs) {
    boolean serves(Basis now) {
      return now.fittedMillis - fittedMillis < FRESH.toMillis()
          && now.endMillis >= endMillis
          && now.endMillis - endMillis < FRESH.toMillis()
          && (double) Math.max(pairs, now.pairs) < MOVED * (double) Math.min(pairs, now.pairs);
    }
  }

  private Model model() {
    return inputs.model();
  }

  static String nameFor(Model model) {
    return "fit-" + model.key();
  }

  static Result result(Folders folders, Path stage) throws IOException {
    return Json.read(folders, new Path(stage, RESULT), Result.class, FORMAT);
  }

  @Override
  public String name() {
    return nameFor(model());
  }

  @Override
  public List<String> needs() {
    return inputs.needs();
  }

  @Override
  public SortedMap<String, String> recipe() {
    return settings.texts(
        model(),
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
    if (ScoreFiles.Size.of(context.run().require(model().scoreStage()), model()).pairs() == 0) {
      return;
    }
    Histories histories = Histories.of(context.run(), inputs, settings);
    Basis now =
        new Basis(System.currentTimeMillis(), 1000 * histories.end(), histories.size().pairs());
    Optional<Result> earlier = earlier(context, now);
    Result result = earlier.isPresent() ? earlier.get() : fit(context, histories, now);
    Json.write(context.folders(), new Path(context.output(), RESULT), result);
    String measured =
        Instant.ofEpochMilli(requireNonNull(result.basis).fittedMillis)
            .truncatedTo(ChronoUnit.SECONDS)
            .toString();
    context.reportCount("users", result.outcome.learners());
    context.reportCount("fitted", earlier.isPresent() ? 0 : 1);
    RunQuality quality = quality(result.outcome, Set.of("knn"), measured);
    if (quality.why() != null) {
      context.note(model().key() + "_next is the plain blend of ALS and history: " + quality.why());
    }
    context.reportQuality(model().key(), quality);
    if (result.visit != null && result.visit.weights().fitted()) {
      context.reportQuality(model().key() + "_visit", quality(result.visit, Set.of(), measured));
    }
  }

  /** The earlier run's result, if its weights still serve. */
  private Optional<Result> earlier(StageContext context, Basis now) throws IOException {
    Optional<Path> folder = context.earlier().map(run -> run.stage(name()));
    if (folder.isEmpty() || !context.folders().exists(new Path(folder.get(), RESULT))) {
      return Optional.empty();
    }
    return Optional.of(result(context.folders(), folder.get()))
        .filter(
            old -> old.basis != null && old.basis.serves(now) && old.outcome.weights().fitted());
  }

  private Result fit(StageContext context, Histories histories, Basis now) throws IOException {
    ScoreFiles.Size size = histories.size();
    long pairs = Math.min(size.pairs(), settings.rankerSample(model(), size.pairs()));
    Job job = context.engine().newJob(name(), context.output());
    settings.given().forEach(job.getConfiguration()::set);

    context.folders().setInput(job, histories.folder());
    histories.applyTo(job);
    job.getConfiguration().setDouble(SHARE, (double) pairs / (double) size.pairs());
    job.setMapperClass(Sampler.class);
    job.setMapOutputKeyClass(LongWritable.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Fitter.class);
    job.setNumReduceTasks(1);
    MemoryGate gate = context.engine().memory();
    ModelMemory memory = histories.memory(settings);
    int candidates = memory.candidatesIn(gate.reducerCapacity(), pairs);
    job.getConfiguration().setInt(CANDIDATES, candidates);
    if (candidates < RankerFit.candidatesFor(memory.users(), memory.items())) {
      context.note(
          "the ranker of "
              + model().key()
              + "_next had room for "
              + 100L * candidates / RankerFit.candidatesFor(memory.users(), memory.items())
              + "% of the cases that it can learn from; a larger heap for reducers may give better lists");
    }
    try (MemoryGate.Reservation held =
        gate.reserveInReducer(name(), memory.fit(pairs, candidates))) {
      context.engine().run(job, context.progress());
    }
    Result fitted = result(context.folders(), context.output());
    return new Result(FORMAT, fitted.outcome, fitted.visit, now);
  }

  private static RunQuality quality(RankerFit.Outcome outcome, Set<String> leftOut, String when) {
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

    Map<String, Double> ndcg = new LinkedHashMap<>();
    outcome
        .quality()
        .forEach((list, measured) -> ndcg.put(list, Math.rint(measured.ndcg() * 1e4) / 1e4));
    ndcg.keySet().removeAll(leftOut);
    return new RunQuality(
        outcome.weights().fitted() ? "ranker" : "blend",
        why.isEmpty() ? null : why,
        outcome.quality().values().stream()
            .mapToLong(RankingMetrics.Summary::users)
            .max()
            .orElse(0),
        RankerFit.MEASURED_PLACES,
        ndcg,
        when);
  }

  static final class Sampler extends Mapper<Text, Packed, LongWritable, Packed> {
    private long seed;
    private double share;

    @Override
    protected void setup(Context context) throws IOException {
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
      Folders folders = new Folders(context.getConfiguration());
      IdTable items = histories.items(folders);
      reader = histories.new Reader(items);
      fit =
          new RankerFit(
              new RankerFit.Plan(
                  items.size(),
                  histories.terms(folders, items),
                  context.getConfiguration().getDouble(SHARE, 1),
                  new HiddenEnd(
                      Goal.of(model.key()),
                      histories.view().span(),
                      histories.cut(),
                      histories.rule(),
                      histories.halfLifeDays()),
                  model == Model.ITEM
                      ? PRODUCT_VISIT_CASES
                      : model.hasFavourites() ? OTHER_VISIT_CASES : 0,
                  context.getConfiguration().getInt(CANDIDATES, RankerFit.MOST_CANDIDATES),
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
      RankerFit.Outcomes fitted = fit.fit(done -> context.progress());
      Result result = new Result(FORMAT, fitted.goal(), fitted.visit().orElse(null), null);
      Json.write(
          new Folders(context.getConfiguration()),
          new Path(TaskFiles.path(context, RESULT).getParent(), RESULT),
          result);
    }
  }
}
