package dev.portrait.jobs.ranker.internal;

import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/** The stages that make models' lists from their factors. */
public final class RankerPlan {
  private RankerPlan() {}

  /** The stage that joins the inputs' histories, if one of these rankers needs it. */
  public static List<Stage> joining(List<RankerInputs> rankers, Settings settings) {
    return rankers.stream()
        .filter(inputs -> inputs.isJoined() && settings.ranks(inputs.model()))
        .limit(1)
        .<Stage>map(inputs -> new HistoryStage(inputs.models()))
        .toList();
  }

  /** The {@code recommend} stage, and the ranker's where the model has one. */
  public static List<Stage> lists(RankerInputs inputs, Settings settings) {
    List<Stage> stages = new ArrayList<>(List.of(new RecommendStage(inputs.model(), settings)));
    if (settings.ranks(inputs.model())) {
      stages.addAll(models(inputs, settings));
      stages.add(new RankStage(inputs, settings));
    }
    return stages;
  }

  /** The stages that, with training, give a {@link LoadedRanker}. */
  public static List<Stage> models(RankerInputs inputs, Settings settings) {
    return List.of(new FitStage(inputs, settings), new NeighboursStage(inputs, settings));
  }

  /** The names of all the stages that a {@link LoadedRanker} reads. */
  public static List<String> needs(Model model) {
    return List.of(
        TrainStage.nameFor(model), FitStage.nameFor(model), NeighboursStage.nameFor(model));
  }
}
