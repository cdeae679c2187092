package dev.portrait.jobs.plan;

import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.jobs.settings.Model;
import dev.portrait.jobs.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The stages that make recommendations. */
final class RecommendationPlan {
  private RecommendationPlan() {}

  static List<Stage> of(Inputs inputs) throws IOException {
    Settings settings = inputs.settings();
    List<Stage> stages = new ArrayList<>();
    Optional<InputFiles> behavior = inputs.files(InputKind.BEHAVIOR);
    if (behavior.isPresent()) {
      stages.add(
          new ScoreStage(Optional.of(new BehaviorLog(behavior.get(), inputs.asOf())), settings));
      for (Model model : ScoreStage.models(settings, behavior.get()::has)) {
        stages.add(new TrainStage(model, settings));
        stages.add(new RecommendStage(model, settings));
      }
    }
    return stages;
  }
}
