package dev.portrait.jobs.score;

import dev.portrait.ingest.InputKind;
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
    List<Model> models = List.of(Model.PRODUCT);
    boolean published = settings.get(LiveKeys.ENABLED);
    Counters counters =
        ratings.shuffle(
            context,
            name(),
            ScoreReducer.class,
            job -> ConsumerStateWriter.applyTo(job, models, published));
    LatestRatings.finish(context, counters);
    ConsumerStateWriter.finish(context, InputKind.RATINGS, models, counters);
    if (published) {
      ConsumerStateWriter.claim(context, InputKind.RATINGS, models);
    }
  }
}
