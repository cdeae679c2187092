package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.plan.RecommendationPlan;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.Command;

/** The recall stage. */
@Command(
    name = "recall",
    description = "Choose every user's ads; after `catalogue --ads` and `recommend`.")
public final class RecallCommand extends LaterStagesCommand {
  @Override
  List<Stage> stages(List<Model> models, Predicate<InputKind> hasCatalogue, Session session) {
    return RecommendationPlan.recall(models, hasCatalogue.test(InputKind.ADS), session.settings());
  }
}
