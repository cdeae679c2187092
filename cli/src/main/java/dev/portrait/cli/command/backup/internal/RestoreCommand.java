package dev.portrait.cli.command.backup.internal;

import dev.portrait.cli.command.Action;
import dev.portrait.cli.session.Session;
import dev.portrait.hbase.PublishLock;
import dev.portrait.jobs.backup.internal.Backup;
import dev.portrait.jobs.backup.internal.Contents;
import dev.portrait.jobs.backup.internal.Restore;
import dev.portrait.settings.LiveKeys;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Puts a backup's content back. */
@Command(
    name = "restore",
    description =
        "Add what a backup holds and HBase and the home lack. Forgotten users stay forgotten.")
public final class RestoreCommand implements Action {
  @Parameters(paramLabel = "PATH", description = "A file that `backup` wrote.")
  String path = "";

  @Option(
      names = "--check",
      description = "Only check that the backup is whole, and say what it holds.")
  boolean check;

  @Override
  public void run(Session session) throws IOException {
    Backup backup = new Backup(session.folders(), session.folders().resolve(path));
    Contents checked = backup.check();
    if (check) {
      session.terminal().println("The backup of " + checked.made() + " is whole: " + checked);
      return;
    }
    Duration keep =
        Duration.ofMillis(
            (long) (session.settings().get(LiveKeys.KEEP_DAYS) * Duration.ofDays(1).toMillis()));
    try (PublishLock lock = session.publisher().lock("restore")) {
      Contents restored =
          new Restore(
                  session.writableHome(), session.schema(), lock, keep, session.progress()::note)
              .from(backup, checked);
      session.terminal().println("Restored the backup of " + checked.made() + ": " + restored);
      session.terminal().println("Profiles and lists follow with the next `portrait run`.");
    }
  }
}
