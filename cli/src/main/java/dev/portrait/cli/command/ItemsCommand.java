package dev.portrait.cli.command;

import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.plan.RecommendationPlan;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.Command;

/** The stages that fill the item table. */
@Command(
    name = "items",
    description = "Make a run's product statistics, rankings and similar items; after `train`.")
public final class ItemsCommand extends LaterStagesCommand {
  @Override
  List<Stage> stages(List<Model> models, Predicate<InputKind> hasCatalogue, Settings settings) {
    return RecommendationPlan.items(models, hasCatalogue.test(InputKind.PRODUCTS), settings);
  }
}
