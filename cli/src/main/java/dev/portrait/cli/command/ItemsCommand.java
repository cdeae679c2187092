package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.plan.RecommendationPlan;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.similar.UserTagsStage;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import picocli.CommandLine.Command;

/** The stages that fill the item table. */
@Command(
    name = "items",
    description = "Make a run's product statistics, rankings and similar items; after `train`.")
public final class ItemsCommand extends LaterStagesCommand {
  @Override
  List<Stage> stages(List<Model> models, Predicate<InputKind> hasCatalogue, Session session)
      throws IOException {
    boolean products = hasCatalogue.test(InputKind.PRODUCTS);
    return RecommendationPlan.items(
        models, products, userTags(session, products), session.settings());
  }

  /** The stage that brings users' tags into a run with products, if there are any. */
  static Optional<UserTagsStage> userTags(Session session, boolean products) throws IOException {
    return products && session.reachesHBase()
        ? UserTagsStage.of(session.schema())
        : Optional.empty();
  }
}
