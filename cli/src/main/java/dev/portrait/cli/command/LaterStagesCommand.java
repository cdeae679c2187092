package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.command.run.internal.RunSummary;
import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.Mixin;

/**
 * Stages that build on whatever a run has so far. Having nothing to do is no error, so that one
 * workflow serves any inputs.
 */
abstract class LaterStagesCommand implements Action {
  @Mixin RunOption runOption;

  /** The stages for a run that has scores for these models, and these catalogues. */
  abstract List<Stage> stages(
      List<Model> models, Predicate<InputKind> hasCatalogue, Session session) throws IOException;

  @Override
  public final void run(Session session) throws IOException {
    session.home().require(runOption.id);
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunFolder run = session.home().require(runOption.id);
      List<StageRecord> finished = run.finished();
      List<Stage> stages =
          stages(
              Arrays.stream(Model.values())
                  .filter(
                      model -> finished.stream().anyMatch(stage -> ScoreFiles.has(stage, model)))
                  .toList(),
              kind ->
                  finished.stream()
                      .anyMatch(stage -> stage.name().equals(CatalogueStage.nameFor(kind))),
              session);
      if (stages.isEmpty()) {
        session
            .progress()
            .note(
                "run "
                    + run.id()
                    + " lacks the scores or the catalogue that this needs; nothing to do");
      } else {
        RunSummary.print(session.terminal(), runOption.execute(session, stages), false);
      }
    }
  }
}
