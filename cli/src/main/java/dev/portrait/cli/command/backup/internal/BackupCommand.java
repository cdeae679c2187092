package dev.portrait.cli.command.backup.internal;

import dev.portrait.cli.command.Action;
import dev.portrait.cli.session.Session;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.backup.internal.Backup;
import dev.portrait.jobs.backup.internal.Contents;
import dev.portrait.settings.Keys;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Saves what no run can make again. */
@Command(
    name = "backup",
    description =
        "Save what no run can make again: the shop's table, stored events, forgotten users and centres.")
public final class BackupCommand implements Action {
  @Option(
      names = "--out",
      paramLabel = "PATH",
      required = true,
      description = "The file to write, local or on HDFS. It replaces an older backup there.")
  String out = "";

  @Override
  public void run(Session session) throws IOException {
    if (out.isBlank() || out.equals("-")) {
      throw new UsageException("--out needs a file");
    }
    Backup backup = new Backup(session.folders(), session.folders().resolve(out));
    backup.requireReplaceable();
    // An empty backup must not take the place of a good one.
    if (!session.hasHBase()
        || !(session.schema().exists(TableKind.META) || session.schema().exists(TableKind.SHOP))) {
      throw new UsageException(
          "there is nothing to back up, as HBase has none of Portrait's tables; check --home and "
              + Keys.NAMESPACE.key());
    }
    Contents contents = backup.write(session.writableHome(), session.schema());
    session.terminal().println("Backed up to " + backup.name() + ": " + contents);
    if (backup.path().toString().startsWith(session.home().path() + "/")) {
      session.progress().note("the backup is inside the home, and would be lost with it");
    }
  }
}
