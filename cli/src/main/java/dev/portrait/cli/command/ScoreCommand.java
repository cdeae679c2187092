package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.score.ScoreStage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The score stage. */
@Command(
    name = "score",
    description = "Count and score a log's events; without --behavior, those that `dedup` kept.")
public final class ScoreCommand implements Action {
  @Mixin LogOptions log;
  @Mixin RunOption runOption;

  @Override
  public void run(Session session) throws IOException {
    Optional<BehaviorLog> behavior = log.find(session);
    if (behavior.isEmpty()) {
      session.home().require(runOption.id);
    }
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunSummary.print(
          session.terminal(),
          runOption.execute(session, List.of(new ScoreStage(behavior, session.settings()))),
          false);
    }
  }
}
