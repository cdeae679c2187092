package dev.portrait.jobs.plan;

import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.jobs.settings.Model;
import dev.portrait.jobs.settings.Settings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The stages of a whole run. */
public final class Plan {
  private Plan() {}

  /** Every stage that these inputs allow, each after those that it needs. */
  public static List<Stage> of(
      Map<InputKind, InputFiles> inputs, Optional<LocalDate> asOf, Settings settings) {
    List<Stage> stages = new ArrayList<>();
    InputFiles behavior = inputs.get(InputKind.BEHAVIOR);
    if (behavior != null) {
      stages.add(new ScoreStage(Optional.of(new BehaviorLog(behavior, asOf)), settings));
      for (Model model : ScoreStage.models(settings, behavior::has)) {
        stages.add(new TrainStage(model, settings));
        stages.add(new RecommendStage(model, settings));
      }
    }
    return stages;
  }

  /** Those of the models for which the run has scores. */
  public static List<Model> scored(RunFolder run, List<Model> models) throws IOException {
    StageRecord score = run.require(ScoreStage.NAME);
    return models.stream().filter(model -> ScoreFiles.has(score, model)).toList();
  }
}
