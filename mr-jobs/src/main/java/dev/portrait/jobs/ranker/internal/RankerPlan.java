package dev.portrait.jobs.ranker.internal;

import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/** The stages that make one model's lists from its factors. */
public final class RankerPlan {
  private RankerPlan() {}

  /** The {@code recommend} stage, and the ranker's where the model has one. */
  public static List<Stage> lists(Model model, Settings settings) {
    List<Stage> stages = new ArrayList<>(List.of(new RecommendStage(model, settings)));
    if (settings.ranks(model)) {
      stages.addAll(models(model, settings));
      stages.add(new RankStage(model, settings));
    }
    return stages;
  }

  /** The stages that, with training, give a {@link LoadedRanker}. */
  public static List<Stage> models(Model model, Settings settings) {
    return List.of(new FitStage(model, settings), new NeighboursStage(model, settings));
  }

  /** The names of all the stages that a {@link LoadedRanker} reads. */
  public static List<String> needs(Model model) {
    return List.of(
        TrainStage.nameFor(model), FitStage.nameFor(model), NeighboursStage.nameFor(model));
  }
}
