package dev.portrait.jobs.score;

import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.ingest.InputException;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import org.apache.hadoop.mapreduce.Counters;

/**
 * Keeps each user's latest rating of each product, as {@link ScoreFiles} and as a {@link
 * RatingHistory}.
 */
public record RatingsStage(BehaviorLog ratings, Settings settings) implements Stage {
  @Override
  public String name() {
    return Model.PRODUCT.scoreStage();
  }

  @Override
  public List<String> needs() {
    return List.of();
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = ratings.recipe(settings);
    recipe.putAll(settings.texts(LiveKeys.ENABLED));
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    Counters counters = ratings.shuffle(context, name(), RatingsReducer.class, job -> {});
    if (counters.findCounter(RatingsReducer.Count.TOO_LARGE).getValue() > 0) {
      throw new InputException(
          "some ratings have a score beyond a million; if another column holds the scores, name it in portrait.ratings.columns");
    }
    if (settings.get(LiveKeys.ENABLED)) {
      context.reportColumn(RatingsCell.COLUMN);
    }
    context.reportCount("replaced", counters.findCounter(RatingsReducer.Count.REPLACED).getValue());
    ScoreFiles.finish(context, Model.PRODUCT, counters);
  }
}
