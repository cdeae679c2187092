package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.PublishLog;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.Collections;
import java.util.Optional;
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
              : previous(home, new PublishLog(session.schema()));
      if (!target.isPublished()) {
        throw new UsageException(
            "run "
                + target.id()
                + " was never published; `portrait publish --run "
                + target.id()
                + "` does that");
      }
      publishing.publish(session, target);
    }
  }

  private static RunFolder previous(Home home, PublishLog log) throws IOException {
    PublishLog.LastRun last =
        log.lastRun()
            .orElseThrow(() -> new NegativeAnswer("nothing has been published to this HBase"));
    RunFolder current = home.require(Optional.of(last.id()));
    if (!last.finished() && current.isPublished()) {
      // An interrupted rollback: finish it, in place of going back one more.
      return current;
    }
    RunFolder previous = null;
    for (RunFolder run : home.runs()) {
      if (run.id().equals(current.id())) {
        break;
      }
      if (run.isPublished()
          && !run.id().startsWith(Home.DEMO_PREFIX)
          && !Collections.disjoint(run.columns(), current.columns())) {
        previous = run;
      }
    }
    if (previous == null) {
      throw new NegativeAnswer(
          "no run with the same tags was published before "
              + current.id()
              + ", or its folder has been pruned");
    }
    return previous;
  }
}
