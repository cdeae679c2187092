package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.RunAliases;
import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.command.run.internal.RunSummary;
import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.score.RatingsStage;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The score stage. */
@Command(
    name = "score",
    description =
        "Score a log's events, ratings or order lines; with none of them, the events that `dedup` kept.")
public final class ScoreCommand implements Action {
  @Mixin LogOptions log;
  @Mixin RunOption runOption;

  @Option(
      names = "--ratings",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Users' ratings of products.")
  List<String> ratings = new ArrayList<>();

  @Option(
      names = "--orders",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Order lines; those that name a product train the purchase model.")
  List<String> orders = new ArrayList<>();

  @Override
  public void run(Session session) throws IOException {
    Settings settings = session.settings();
    if (!log.behavior.isEmpty() || !ratings.isEmpty() || !orders.isEmpty()) {
      RunAliases.use(
          session,
          runOption.id,
          Map.of(
              InputKind.BEHAVIOR,
              log.behavior,
              InputKind.RATINGS,
              ratings,
              InputKind.ORDERS,
              orders),
          false);
    }
    List<Stage> stages = new ArrayList<>();
    if ((ratings.isEmpty() && orders.isEmpty()) || !log.behavior.isEmpty()) {
      stages.add(new ScoreStage(log.find(session), settings));
    }
    if (!ratings.isEmpty()) {
      InputFiles files = InputFiles.find(session.folders(), settings, InputKind.RATINGS, ratings);
      stages.add(new RatingsStage(new BehaviorLog(files, log.asOf.day), settings));
    }
    if (!orders.isEmpty()) {
      Optional<InputFiles> files =
          new Inputs(session.folders(), settings, Map.of(InputKind.ORDERS, orders), log.asOf.day)
              .files(InputKind.ORDERS);
      files.ifPresent(
          lines -> stages.add(new BehaviorLog(lines, log.asOf.day).purchases(settings, true)));
    }
    if (stages.isEmpty()) {
      // No error, so that one workflow serves orders in files and in a table.
      session.progress().note("the orders are not files; nothing to score");
      return;
    }
    if (log.behavior.isEmpty() && ratings.isEmpty() && orders.isEmpty()) {
      session.home().require(runOption.id);
    }
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunSummary.print(session.terminal(), runOption.execute(session, stages), false);
    }
  }
}
