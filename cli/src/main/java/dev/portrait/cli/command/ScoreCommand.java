package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.score.RatingsStage;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The score stage. */
@Command(
    name = "score",
    description = "Score a log's events, or ratings; with neither, the events that `dedup` kept.")
public final class ScoreCommand implements Action {
  @Mixin LogOptions log;
  @Mixin RunOption runOption;

  @Option(
      names = "--ratings",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Users' ratings of products.")
  List<String> ratings = new ArrayList<>();

  @Override
  public void run(Session session) throws IOException {
    Settings settings = session.settings();
    List<Stage> stages = new ArrayList<>();
    if (ratings.isEmpty() || !log.behavior.isEmpty()) {
      stages.add(new ScoreStage(log.find(session), settings));
    }
    if (!ratings.isEmpty()) {
      InputFiles files = InputFiles.find(session.folders(), settings, InputKind.RATINGS, ratings);
      stages.add(new RatingsStage(new BehaviorLog(files, log.asOf.day), settings));
    } else if (log.behavior.isEmpty()) {
      session.home().require(runOption.id);
    }
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunSummary.print(session.terminal(), runOption.execute(session, stages), false);
    }
  }
}
