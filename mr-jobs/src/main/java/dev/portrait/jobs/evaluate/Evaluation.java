package dev.portrait.jobs.evaluate;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.ranker.internal.RankerInputs;
import dev.portrait.jobs.ranker.internal.RankerPlan;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.score.RatingsStage;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * One split of one model's input, on which any number of settings can be tried. It lives in {@code
 * HOME/evaluations}, where no run or publish sees it.
 */
public final class Evaluation implements Closeable {
  private final Model model;
  private final Chain chain;
  private final Progress progress;
  private final HomeLock lock;
  private final RunFolder run;

  private Evaluation(Model model, Chain chain, Progress progress, HomeLock lock, RunFolder run) {
    this.progress = progress;
    this.model = model;
    this.chain = chain;
    this.lock = lock;
    this.run = run;
  }

  /** Scores the two parts. Evaluations of one model in one home are serialised. */
  public static Evaluation start(
      Engine engine,
      Home home,
      Progress progress,
      Model model,
      BehaviorLog training,
      BehaviorLog test)
      throws IOException {
    Home own = new Home(home.folders(), new Path(home.path(), "evaluations"));
    Chain chain = new Chain(engine, own, progress);
    List<Stage> scoring =
        List.of(
            scoring(engine.settings(), model, training),
            new TestStage(scoring(engine.settings(), model, test)));
    HomeLock lock = HomeLock.of(own, List.of(model), progress);
    try {
      Optional<RunFolder> earlier = own.find(model.key());
      if (earlier.isPresent()) {
        home.folders().delete(earlier.get().path());
      }
      RunFolder run = chain.runFor(scoring, Optional.of(model.key()));
      for (FileStatus user :
          home.folders().list(new Path(home.path(), run.forgotten().getName()), "")) {
        own.forget(user.getPath().getName());
      }
      chain.execute(run, scoring);
      return new Evaluation(model, chain, progress, lock, run);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static Stage scoring(Settings settings, Model model, BehaviorLog log) {
    return switch (model) {
      case PRODUCT -> new RatingsStage(log, settings);
      case PURCHASE -> {
        if (!log.files().has(Field.PRODUCT)) {
          throw new InputException(
              "the orders have no column for the product; name it in portrait.orders.columns, as in product=sku");
        }
        yield log.purchases(settings, true);
      }
      default -> new ScoreStage(Optional.of(log), settings.with(Keys.MODELS, model.key()));
    };
  }

  /** Trains with these settings, and measures lists of length {@code n}. */
  public Quality measure(Settings settings, int n) throws IOException {
    boolean ranked = settings.ranks(model);
    EvaluationStage measuring = new EvaluationStage(model, n, settings);
    List<Stage> stages = new ArrayList<>(List.of(new TrainStage(model, settings)));
    if (ranked) {
      stages.addAll(RankerPlan.models(RankerInputs.alone(model), settings));
    }
    stages.add(measuring);
    chain.execute(run, stages);
    Quality quality = measuring.result(run);
    NothingToMeasure.caveat(quality, settings.excludesSeen(model) && !(ranked && model.repeats()))
        .ifPresent(progress::note);
    return quality;
  }

  /**
   * Deletes the scores and the model; the report and the rejected rows stay until the next
   * evaluation.
   */
  @Override
  public void close() throws IOException {
    try (lock) {
      for (StageRecord stage : run.finished()) {
        run.folders().delete(run.stage(stage.name()));
      }
    }
  }
}
