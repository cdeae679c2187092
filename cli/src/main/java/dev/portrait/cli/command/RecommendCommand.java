package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.ranker.internal.RankerPlan;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The recommend stage, and lists on demand. */
@Command(
    name = "recommend",
    description =
        "Make every user's lists from a run's models; or, with the options below, print lists as CSV.")
public final class RecommendCommand extends ModelStageCommand {
  @Mixin ListOptions lists;

  @Override
  List<Stage> stages(Model model, Settings settings) {
    return RankerPlan.lists(model, settings);
  }

  /** A script that trains some models by name must not fail because a log also allows others. */
  @Override
  List<Model> unnamed(RunFolder run, List<Model> scored) throws IOException {
    List<Model> trained = new ArrayList<>();
    for (Model model : scored) {
      if (run.finished(TrainStage.nameFor(model)).isPresent()) {
        trained.add(model);
      }
    }
    return trained.isEmpty() ? scored : trained;
  }

  @Override
  public void run(Session session) throws IOException {
    if (!lists.given()) {
      super.run(session);
    } else if (names.size() == 1) {
      lists.print(session, Model.named(names.get(0)), runOption.id);
    } else {
      throw new UsageException(
          "name one model to print lists from, as in `portrait recommend cate --user 42`");
    }
  }
}
