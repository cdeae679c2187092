package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.plan.Plan;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.settings.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The whole chain. */
@Command(
    name = "run",
    description =
        "Do every stage that the inputs allow, then publish. After a failure, goes on from the last finished stage.")
public final class RunCommand implements Action {
  @Mixin LogOptions log;
  @Mixin RunOption runOption;
  @Mixin PublishOptions publishing;

  @Override
  public void run(Session session) throws IOException {
    BehaviorLog behavior =
        log.find(session)
            .orElseThrow(
                () -> new UsageException("name an input, as in `portrait run --behavior log.csv`"));
    List<Stage> plan =
        Plan.of(Map.of(InputKind.BEHAVIOR, behavior.files()), behavior.asOf(), session.settings());
    execute(session, plan, runOption.id, publishing);
  }

  static RunFolder execute(
      Session session, List<Stage> plan, Optional<String> id, PublishOptions publishing)
      throws IOException {
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      session.prepareHBase();
      Chain chain = session.chain();
      RunFolder run = chain.runFor(plan, id);
      chain.execute(run, plan);
      publishing.publish(session, run);
      return run;
    }
  }
}
