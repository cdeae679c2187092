package dev.portrait.jobs.score;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.input.RowJob;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.sizing.internal.ModelMemory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;

/**
 * Scores a behaviour log.
 *
 * @param log read and de-duplicated in the same shuffle; if empty, the dedup stage's events are
 *     used
 */
public record ScoreStage(Optional<BehaviorLog> log, Settings settings) implements Stage {
  public static final String NAME = "score";

  private static final long ALWAYS_SCORED_IDS = 1 << 20;

  /**
   * The wanted models that a log with these columns can feed.
   *
   * @throws InputException if there is none
   */
  public static List<Model> models(Settings settings, Predicate<Field> hasColumn) {
    List<Model> models =
        settings.get(Keys.MODELS).stream()
            .filter(model -> model.input() == InputKind.BEHAVIOR && hasColumn.test(model.field()))
            .toList();
    if (models.isEmpty()) {
      String possible =
          Arrays.stream(Model.values())
              .filter(model -> model.input() == InputKind.BEHAVIOR && hasColumn.test(model.field()))
              .map(Model::key)
              .collect(Collectors.joining(","));
      throw new InputException(
          "the behaviour log has no column for "
              + Keys.MODELS.key()
              + "="
              + settings.text(Keys.MODELS)
              + "; it allows -D "
              + Keys.MODELS.key()
              + "="
              + possible);
    }
    return models;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> needs() {
    return log.isPresent() ? List.of() : List.of(DedupStage.NAME);
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe =
        settings.texts(
            Keys.MODELS,
            Keys.WEIGHT_PV,
            Keys.WEIGHT_FAV,
            Keys.WEIGHT_CART,
            Keys.WEIGHT_BUY,
            Keys.SCORE_CAP,
            Keys.HALF_LIFE,
            LiveKeys.ENABLED,
            LiveKeys.RECENT_EVENTS);
    log.ifPresent(given -> recipe.putAll(given.recipe(settings)));
    settings.get(Keys.MODELS).stream()
        .filter(model -> !settings.ranks(model))
        .forEach(model -> recipe.put(model.key() + " timelines", "none"));
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    Predicate<Field> hasColumn =
        log.isPresent()
            ? log.get().files()::has
            : DedupStage.columns(context.run().require(DedupStage.NAME));
    List<Model> models = models(settings, hasColumn);
    boolean mayDrop =
        models.size() > 1 && settings.text(Keys.MODELS).strip().equalsIgnoreCase("auto");
    Counters counters = score(context, models, mayDrop);
    List<Model> kept = mayDrop ? kept(context, models, counters) : models;
    if (kept.size() < models.size()) {
      for (Model model : models) {
        if (!kept.contains(model)) {
          context.note(
              "the "
                  + model.key()
                  + " model would not fit in a task's heap, and is skipped; raise the heap, turn portrait.ranker off, or lower "
                  + Keys.keyFor(model, Keys.RANK));
        }
      }
      // Each user's record holds all models, so it is simplest to write them again.
      context.folders().delete(context.output());
      context.clearCounts();
      models = kept;
      score(context, models, false);
    }
    if (feedsConsumer()) {
      ConsumerStateWriter.claim(context, InputKind.BEHAVIOR, models);
      ConsumerStateWriter.writeFacts(
          context, log.isPresent() ? context.output() : context.run().stage(DedupStage.NAME));
    }
  }

  private Counters score(StageContext context, List<Model> models, boolean mayDrop)
      throws IOException {
    RowJob.Setup setup =
        job -> {
          ConsumerStateWriter.applyTo(job, models, feedsConsumer());
          if (mayDrop) {
            job.getConfiguration()
                .setLong(
                    ScoreReducer.MOST_IDS,
                    Math.max(
                        ALWAYS_SCORED_IDS,
                        context.engine().memory().capacity() / IdTable.bytesFor(4)));
          }
        };
    Counters counters =
        log.isPresent()
            ? log.get().shuffle(context, NAME, ScoreReducer.class, setup)
            : scoreDistinctEvents(context, context.run().require(DedupStage.NAME), setup);
    ConsumerStateWriter.finish(context, InputKind.BEHAVIOR, models, counters);
    return counters;
  }

  /**
   * The models that later stages have the memory for. If that is none, the heap is at fault and not
   * a model: all that could be scored stay, and training says what it needs.
   */
  private List<Model> kept(StageContext context, List<Model> models, Counters counters) {
    List<Model> scored =
        models.stream()
            .filter(
                model ->
                    counters.findCounter(ScoreReducer.TOO_MANY_IDS, model.key()).getValue() == 0)
            .toList();
    List<Model> fitting =
        scored.stream()
            .filter(model -> bytesNeeded(context, model) < context.engine().memory().capacity())
            .toList();
    return !fitting.isEmpty() ? fitting : !scored.isEmpty() ? scored : models.subList(0, 1);
  }

  private long bytesNeeded(StageContext context, Model model) {
    String key = model.key();
    return ModelMemory.of(
            model,
            settings,
            context.count(key + ".users"),
            context.count(key + ".ids"),
            context.count(key + ".pairs"))
        .most(model, settings);
  }

  private Counters scoreDistinctEvents(StageContext context, StageRecord dedup, RowJob.Setup setup)
      throws IOException {
    if (settings.get(Keys.HALF_LIFE) > 0 && !dedup.counts().containsKey(BehaviorLog.END)) {
      throw new UsageException(
          Keys.HALF_LIFE.key()
              + " needs a day to count from; run `portrait dedup` again with --as-of or with that setting");
    }
    Path events = context.run().stage(DedupStage.NAME);
    Job job = context.engine().newJob(NAME, context.output());
    context.folders().setInput(job, events);
    BehaviorLog.reduceByUser(context, job, ScoreReducer.class, context.folders().partBytes(events));
    job.getConfiguration().setBoolean(EventReducer.ALREADY_DISTINCT, true);
    job.getConfiguration().setLong(ScoreReducer.NOW, dedup.count(BehaviorLog.END));
    setup.configure(job);
    return context.engine().run(job, context.progress());
  }

  /** An evaluation's part of a log is never published. */
  private boolean feedsConsumer() {
    return settings.get(LiveKeys.ENABLED)
        && log.map(given -> given.holdout().equals(Holdout.NONE)).orElse(true);
  }
}
