package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.command.run.internal.RunSummary;
import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.plan.RecommendationPlan;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The stages that read catalogues. */
@Command(name = "catalogue", description = "Read a catalogue of ads or of products into a run.")
public final class CatalogueCommand implements Action {
  @Option(names = "--ads", paramLabel = "PATH", arity = "1..*", description = "Ads, for `recall`.")
  List<String> ads = new ArrayList<>();

  @Option(
      names = "--products",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Products, for `items`.")
  List<String> products = new ArrayList<>();

  @Mixin RunOption runOption;

  @Override
  public void run(Session session) throws IOException {
    List<Stage> stages =
        RecommendationPlan.catalogues(
            new Inputs(
                session.folders(),
                session.settings(),
                Map.of(InputKind.ADS, ads, InputKind.PRODUCTS, products),
                Optional.empty()));
    if (stages.isEmpty()) {
      throw new UsageException("catalogue takes --ads PATH, --products PATH, or both");
    }
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunSummary.print(session.terminal(), runOption.execute(session, stages), false);
    }
  }
}
