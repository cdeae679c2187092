package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.command.run.internal.RunSummary;
import dev.portrait.cli.session.Session;
import dev.portrait.jobs.plan.Plan;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * A stage that exists once per model. Different models may run in parallel, in separate processes.
 */
abstract class ModelStageCommand implements Action {
  @Parameters(
      paramLabel = "MODEL",
      description =
          "cate, brand, item, product, purchase or visit (default: all that the run has scores for).")
  List<String> names = new ArrayList<>();

  @Mixin RunOption runOption;

  abstract List<Stage> stages(RunFolder run, List<Model> models, Settings settings)
      throws IOException;

  /** The models whose stages a command for these may change. */
  List<Model> locked(List<Model> asked) {
    return asked;
  }

  /** Those of the scored models that the command takes when none is named. */
  List<Model> unnamed(RunFolder run, List<Model> scored) throws IOException {
    return scored;
  }

  @Override
  public void run(Session session) throws IOException {
    List<Model> asked =
        names.isEmpty()
            ? List.of(Model.values())
            : names.stream().map(Model::named).distinct().toList();
    session.home().require(runOption.id);
    try (HomeLock lock = HomeLock.of(session.writableHome(), locked(asked), session.progress())) {
      RunFolder latest = session.home().require(runOption.id);
      List<Model> models =
          names.isEmpty()
              ? unnamed(latest, Plan.scored(latest, asked))
              : Plan.scored(latest, asked);
      for (Model model : asked) {
        // No error, so that one workflow serves logs with and without brands.
        if (!names.isEmpty() && !models.contains(model)) {
          session
              .progress()
              .note(
                  "run "
                      + latest.id()
                      + " has no "
                      + model.key()
                      + " scores; nothing to do for that model");
        }
      }
      if (!models.isEmpty()) {
        RunFolder run = runOption.execute(session, stages(latest, models, session.settings()));
        RunSummary.print(session.terminal(), run, false);
      }
    }
  }
}
