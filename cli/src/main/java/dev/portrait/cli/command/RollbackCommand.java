package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.PublishOptions;
import dev.portrait.cli.session.Session;
import dev.portrait.hbase.PublishLog;
import dev.portrait.jobs.publish.internal.RollbackTarget;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Publishes an earlier run again. */
@Command(
    name = "rollback",
    description =
        "Publish an earlier run again (default: the one before the run that HBase shows).")
public final class RollbackCommand implements Action {
  @Mixin RunArgument runArgument;
  @Mixin PublishOptions publishing;

  @Override
  public void run(Session session) throws IOException {
    Home home = session.home();
    home.require(runArgument.id());
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunFolder target =
          runArgument.id().isPresent()
              ? home.require(runArgument.id())
              : RollbackTarget.before(home, new PublishLog(session.schema()).lastRun());
      if (!target.isPublished()) {
        throw new UsageException(
            "run "
                + target.id()
                + " was never published; `portrait publish --run "
                + target.id()
                + "` does that");
      }
      publishing.rollBackTo(session, target);
    }
  }
}
