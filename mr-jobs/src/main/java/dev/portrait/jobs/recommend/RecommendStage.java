package dev.portrait.jobs.recommend;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import org.apache.hadoop.mapreduce.Job;

/** Makes one model's lists for all of its users. */
public record RecommendStage(Model model, Settings settings) implements Stage {
  public static String nameFor(Model model) {
    return "recommend-" + model.key();
  }

  static boolean feedsConsumer(Model model, Settings settings) {
    return settings.get(LiveKeys.ENABLED)
        && (model.hasFavourites()
            || (settings.ranks(model) && RankerColumns.MODELS.contains(model.key())));
  }

  /**
   * The stage that reads the orders ranks the best sellers, which a shop with only guests has too.
   */
  static boolean ranksByUsers(Model model) {
    return model != Model.PURCHASE;
  }

  /** Whether this stage writes the {@code _next} list, in place of the ranker. */
  static boolean blends(Model model, Settings settings) {
    return model.hasFavourites() && !settings.ranks(model);
  }

  @Override
  public String name() {
    return nameFor(model);
  }

  @Override
  public List<String> needs() {
    return List.of(TrainStage.nameFor(model));
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe =
        settings.texts(model, Keys.TOP_N, Keys.EXCLUDE_SEEN, Keys.BLEND);
    recipe.putAll(settings.texts(Keys.RANKING_N, LiveKeys.ENABLED));
    if (settings.ranks(model)) {
      recipe.putAll(settings.texts(Keys.RANKER));
    }
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    CellFiles.claimList(context, Columns.top(model.key()));
    if (ranksByUsers(model)) {
      CellFiles.claimList(context, Columns.ranking(ItemKeys.popular(model.key())));
    }
    if (model.hasFavourites()) {
      CellFiles.claimList(context, Columns.favourites(model.key()));
    }
    if (blends(model, settings)) {
      CellFiles.claimList(context, Columns.next(model.key()));
    }
    if (feedsConsumer(model, settings)) {
      context.reportColumn(ModelCells.column(model.key()));
    }
    ModelFiles files = ModelFiles.of(context.run(), model);
    ModelFiles.Description description = files.describe();
    context.reportCount("users", description.users());
    if (description.pairs() == 0) {
      return;
    }
    Engine engine = context.engine();
    Job job = engine.newJob("recommend " + model.key(), context.output());
    files.setRatingsInput(job);
    engine.useLargeSplits(job, context.folders().partBytes(files.userRatings()));
    job.setMapperClass(TopMapper.class);
    TopMapper.SCORES.set(job, ScoreFiles.folder(context.run(), model));
    context.reportCount(
        "dotProducts",
        files
            .runWith(engine, job, 0, context.progress())
            .findCounter(TopMapper.Count.DOT_PRODUCTS)
            .getValue());
  }
}
