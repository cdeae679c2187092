package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.plan.Plan;
import dev.portrait.jobs.ranker.internal.RankerInputs;
import dev.portrait.jobs.ranker.internal.RankerPlan;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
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
  List<Stage> stages(RunFolder run, List<Model> models, Settings settings) throws IOException {
    List<Model> scored = Plan.scored(run, List.of(Model.values()));
    boolean catalogue = run.finished(CatalogueStage.nameFor(InputKind.PRODUCTS)).isPresent();
    List<RankerInputs> rankers =
        models.stream().map(model -> RankerInputs.of(model, scored, catalogue)).toList();
    List<Stage> stages = new ArrayList<>(RankerPlan.joining(rankers, settings));
    rankers.forEach(ranker -> stages.addAll(RankerPlan.lists(ranker, settings)));
    return stages;
  }

  /** The models of products share the stage that joins their histories. */
  @Override
  List<Model> locked(List<Model> asked) {
    return Collections.disjoint(asked, RankerInputs.OF_PRODUCTS)
        ? asked
        : Stream.concat(asked.stream(), RankerInputs.OF_PRODUCTS.stream()).toList();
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
