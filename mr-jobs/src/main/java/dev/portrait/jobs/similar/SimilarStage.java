package dev.portrait.jobs.similar;

import dev.portrait.hbase.Columns;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.catalogue.Catalogue;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.jobs.sizing.internal.ItemBatches;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.linear.Factors;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import org.apache.hadoop.mapreduce.Job;

/**
 * Makes one kind of list of similar items, for one model's items.
 *
 * @param withUserTags whether the run has a {@link UserTagsStage}, for content similarity to read
 */
public record SimilarStage(
    Model model, Similarity similarity, Settings settings, boolean withUserTags) implements Stage {

  public SimilarStage(Model model, Similarity similarity, Settings settings) {
    this(model, similarity, settings, false);
  }

  @Override
  public String name() {
    return "similar-" + model.key() + "-" + similarity.key();
  }

  @Override
  public List<String> needs() {
    return withUserTags
        ? List.of(similarity.source(model), UserTagsStage.NAME)
        : List.of(similarity.source(model));
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = settings.texts(model, Keys.SIMILAR_N);
    recipe.putAll(
        switch (similarity) {
          case ALS ->
              settings.given().containsKey(Keys.ALS_CANDIDATES.key())
                  ? settings.texts(Keys.MIN_COSINE, Keys.ALS_CANDIDATES)
                  : settings.texts(Keys.MIN_COSINE);
          case COOCCURRENCE -> settings.texts(model, Keys.MAX_HISTORY);
          case CONTENT -> Map.of();
        });
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    CellFiles.claimList(context, Columns.similar(model.key(), similarity.key()));
    RunFolder run = context.run();
    StageRecord source =
        run.require(
            similarity == Similarity.CONTENT ? similarity.source(model) : model.scoreStage());
    long items =
        switch (similarity) {
          case CONTENT -> source.count(Catalogue.SIZE);
          case ALS -> ScoreFiles.Size.of(source, model).items();
          case COOCCURRENCE ->
              Math.max(
                  ScoreFiles.Size.of(source, model).items(),
                  source.count(GuestScores.idsKey(model)));
        };
    if (items == 0) {
      return;
    }
    int candidates = settings.get(Keys.ALS_CANDIDATES);
    if (similarity == Similarity.ALS && items > candidates) {
      context.note(
          String.format(
              Locale.ROOT,
              "similar:als compares each of the %,d %s ids with only the %,d that have the largest factors; %s raises that, and the time with it",
              items,
              model.key(),
              candidates,
              Keys.ALS_CANDIDATES.key()));
    }
    Engine engine = context.engine();
    Job job = engine.newJob(name(), context.output());
    ItemBatches.setInput(context, job, items, SimilarMapper.BATCH);
    SimilarMapper.configure(job, model, similarity, run.stage(similarity.source(model)));
    try (MemoryGate.Reservation held =
        engine.memory().reserve(name(), bytesNeeded(run, items), false)) {
      context.reportCount(
          "lists",
          engine.run(job, context.progress()).findCounter(SimilarMapper.Count.LISTS).getValue());
    }
  }

  private long bytesNeeded(RunFolder run, long items) throws IOException {
    return 2 * IdTable.bytesFor(items)
        + switch (similarity) {
          case ALS -> Factors.bytesFor(3 * items, ModelFiles.of(run, model).describe().features());
          case CONTENT -> 2 * run.folders().partBytes(Catalogue.of(run, InputKind.PRODUCTS).path());
          case COOCCURRENCE -> {
            ScoreFiles.Size size = ScoreFiles.Size.of(run.require(model.scoreStage()), model);
            yield 32 * size.users()
                + 2L
                    * Integer.BYTES
                    * Math.min(size.pairs(), size.users() * settings.maxHistory(model));
          }
        };
  }
}
