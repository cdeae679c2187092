package dev.portrait.jobs.plan;

import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.jobs.similar.UserTagsStage;
import dev.portrait.jobs.tag.SourceStage;
import dev.portrait.settings.Model;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.catalogue.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The stages of a whole run. */
public final class Plan {
  private Plan() {}

  /** Every stage that these inputs allow, each after those that it needs. */
  public static List<Stage> of(
      Inputs inputs, TagPlan.Context tags, Optional<UserTagsStage> userTags) throws IOException {
    List<Stage> tagging = TagPlan.of(inputs, tags);
    boolean ordersAreCounted =
        tagging.stream()
            .anyMatch(stage -> stage instanceof SourceStage pass && pass.source() == Source.ORDERS);
    List<Stage> stages = new ArrayList<>(RecommendationPlan.of(inputs, userTags, ordersAreCounted));
    stages.addAll(tagging);
    if (stages.isEmpty()) {
      throw new UsageException(
          "these inputs allow no stage; name one, as in `portrait run --behavior log.csv`, or save one with `portrait add`");
    }
    return stages;
  }

  /** Those of the models for which the run has scores. */
  public static List<Model> scored(RunFolder run, List<Model> models) throws IOException {
    List<StageRecord> finished = run.finished();
    if (Arrays.stream(Model.values()).noneMatch(model -> hasScores(finished, model))) {
      run.require(ScoreStage.NAME);
    }
    return models.stream().filter(model -> hasScores(finished, model)).toList();
  }

  private static boolean hasScores(List<StageRecord> finished, Model model) {
    return finished.stream().anyMatch(stage -> ScoreFiles.has(stage, model));
  }
}
