package dev.portrait.jobs.als;

import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ItemTotals;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.sizing.internal.AlsDefaults;
import dev.portrait.jobs.sizing.internal.ModelMemory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.ranker.internal.ScoreShape;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.Path;

/** Trains one model on its scores. The stage's folder is the model: see {@link ModelFiles}. */
public record TrainStage(Model model, Settings settings) implements Stage {
  /** A larger model gains more from a cluster's cores than it loses to starting jobs. */
  private static final long MOST_DRIVER_BYTES = 1L << 30;

  public static String nameFor(Model model) {
    return "train-" + model.key();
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
    SortedMap<String, String> recipe =
        settings.texts(
            model,
            Keys.FEEDBACK,
            Keys.RANK,
            Keys.ITERATIONS,
            Keys.LAMBDA,
            Keys.ALPHA,
            Keys.BIASES,
            Keys.NON_NEGATIVE,
            Keys.SEED,
            Keys.SOLVER);
    if (!settings.get(Keys.RANKER)) {
      recipe.putAll(settings.texts(Keys.RANKER));
    }
    if (stopsEarly()) {
      recipe.put("until", "converged");
    }
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    StageRecord scored = context.run().require(model.scoreStage());
    Path scores = ScoreFiles.folder(context.run(), model);
    ModelFiles.Description description =
        describe(context.folders(), scores, ScoreFiles.Size.of(scored, model));
    // By the time too, since scores that are made again may lack a user who was forgotten since.
    Checkpoints checkpoints =
        new Checkpoints(
            context.run(),
            name(),
            scored.fingerprint()
                + scored.finishedMillis()
                + description
                + context.earlier().map(RunFolder::id).orElse(""));
    int finished = checkpoints.reached().iterations();
    if (finished > 0) {
      context.note(name() + " goes on after iteration " + finished);
    }

    if (description.pairs() == 0) {
      context.note("no row has a " + model.field().key() + " with a score, so that model is empty");
    } else {
      description = description.after(train(context, description, scores, checkpoints));
      context.reportCount("iterations", description.iterations());
    }
    for (String dictionary : List.of(ScoreFiles.USERS, ScoreFiles.ITEMS)) {
      context.folders().copy(new Path(scores, dictionary), new Path(context.output(), dictionary));
    }
    new ModelFiles(context.folders(), context.output()).write(description);
    checkpoints.clear();
  }

  /** Returns the number of iterations that it took. */
  private int train(
      StageContext context,
      ModelFiles.Description description,
      Path scores,
      Checkpoints checkpoints)
      throws IOException {
    Engine engine = context.engine();
    boolean stock = description.solver().equals("mahout");
    long inDriver = DriverFactorization.bytesNeeded(description);
    boolean fits =
        !stock
            && settings.get(model, Keys.IN_DRIVER)
            && inDriver <= Math.min(MOST_DRIVER_BYTES, engine.memory().ofDriver().capacity());
    if (fits && !Engine.isLocal(engine.conf())) {
      // The jobs that use the model come later, and their refusal should not.
      engine.memory().reserve(purpose(description), bytesNeeded(description), false).close();
      context.note(
          purpose(description) + " fits the driver's heap, and is trained there without jobs");
    }
    // The stock mappers keep the fixed side in a static field, which every ALS job resets.
    try (MemoryGate.Reservation held =
        fits
            ? engine.memory().ofDriver().reserve(purpose(description), inDriver, false)
            : engine.memory().reserve(purpose(description), bytesNeeded(description), stock)) {
      DoubleConsumer progress = context.progress();
      Optional<ModelFiles> earlier = context.earlier().map(run -> ModelFiles.of(run, model));
      Factorization job =
          stock
              ? new Factorization(engine, description, scores, progress)
              : fits
                  ? new DriverFactorization(
                      engine, description, scores, checkpoints, stopsEarly(), progress)
                  : new BlockFactorization(
                      engine, description, scores, checkpoints, stopsEarly(), progress);
      if (earlier.isPresent()
          && earlier.get().describe().pairs() > 0
          && earlier.get().describe().features() == description.features()) {
        job.startFrom(earlier.get());
      }
      job.train(context.output(), context.temporary("mahout"));
      return job.iterations();
    }
  }

  private boolean stopsEarly() {
    return !settings.given().containsKey(Keys.ITERATIONS.key())
        && !settings.given().containsKey(Keys.keyFor(model, Keys.ITERATIONS))
        && settings.get(model, Keys.FEEDBACK).equals("implicit");
  }

  /** Names a model's size, for the message that says it does not fit. */
  public static String purpose(ModelFiles.Description model) {
    return String.format(
        Locale.ROOT,
        "the %s model (%,d users, %,d ids, rank %d)",
        model.model(),
        model.users(),
        model.items(),
        model.rank());
  }

  /**
   * The most that any task needs for this model. That is the top-N search, with both sides'
   * factors, a sorted copy of the items', and the dictionaries; training asks for it too, so that
   * it is refused before hours are spent.
   */
  public static long bytesNeeded(ModelFiles.Description model) {
    return new ModelMemory(model.users(), model.items(), model.pairs(), model.features())
        .search(model.biases());
  }

  private ModelFiles.Description describe(Folders folders, Path scores, ScoreFiles.Size size)
      throws IOException {
    String feedback = settings.get(model, Keys.FEEDBACK);
    boolean stock = settings.get(model, Keys.SOLVER).equals("mahout");
    boolean nonNegative = settings.get(model, Keys.NON_NEGATIVE);
    boolean biases =
        feedback.equals("explicit")
            && settings.get(model, Keys.BIASES).orElse(model == Model.PRODUCT && !stock);
    if (stock && (biases || nonNegative)) {
      throw new UsageException(
          "Mahout's own solver has neither biases nor non-negative factors; set "
              + Keys.SOLVER.key()
              + "=portrait");
    }
    float mean = ItemTotals.mean(folders, scores);
    Objective objective =
        AlsDefaults.objective(
            settings, model, new ScoreShape(size.users(), size.items(), size.pairs(), mean));
    return new ModelFiles.Description(
        Json.FORMAT,
        model.key(),
        feedback,
        settings.get(model, Keys.RANK),
        settings.get(model, Keys.ITERATIONS),
        objective.lambda(),
        objective.alpha(),
        settings.get(model, Keys.SEED),
        settings.get(model, Keys.SOLVER),
        nonNegative,
        biases,
        biases ? mean : 0,
        Math.toIntExact(size.users()),
        Math.toIntExact(size.items()),
        size.pairs());
  }
}
