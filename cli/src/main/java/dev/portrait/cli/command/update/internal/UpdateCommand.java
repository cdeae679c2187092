package dev.portrait.cli.command.update.internal;

import dev.portrait.cli.command.Action;
import dev.portrait.cli.command.RunCommand;
import dev.portrait.cli.command.run.internal.AsOfOption;
import dev.portrait.cli.command.run.internal.OvertakenOption;
import dev.portrait.cli.command.run.internal.PublishOptions;
import dev.portrait.cli.command.run.internal.RunAliases;
import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.session.Session;
import dev.portrait.hbase.StoreException;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.update.internal.Update;
import dev.portrait.settings.Keys;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The nightly job. */
@Command(
    name = "update",
    description =
        "Read what is new in the saved sources, go on from the last run's models, and publish unless a day looks broken.")
public final class UpdateCommand implements Action {
  @Mixin AsOfOption asOf;
  @Mixin RunOption runOption;
  @Mixin PublishOptions publishing;
  @Mixin OvertakenOption overtaken;

  @Option(
      names = "--cold",
      description = "Train and fit from the start, as `run` does, and read a database whole.")
  boolean cold;

  @Option(
      names = "--drop",
      paramLabel = "FILE",
      description = "Take the rows of a file that has been deleted out of the history.")
  List<String> dropped = new ArrayList<>();

  @Override
  public void run(Session session) throws IOException {
    if (session.sources().savedPaths().isEmpty()) {
      throw new UsageException(
          "no source is saved in "
              + Folders.display(session.home().path())
              + "; save one first, as in `portrait add --orders exports/`");
    }
    List<String> names = new ArrayList<>();
    for (String file : dropped) {
      names.add(file.startsWith("jdbc:") ? file : Folders.display(session.folders().resolve(file)));
    }
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunAliases.use(session, runOption.id, Map.of(), true);
      Update update =
          new Update(session.home(), session.sources(), new Update.Options(asOf.day, cold, names));
      session.prepareHBase();
      RunFolder run =
          update.execute(
              session.chain(),
              runOption.id,
              files -> RunCommand.plan(session, files, false),
              session.progress());
      List<String> broken = update.brokenDays(run);
      if (!broken.isEmpty() && !publishing.force) {
        StoreException held =
            new StoreException(
                String.join(". ", broken)
                    + ". Nothing was published. Correct the source and update again. If the export ends during that day, give the day before as --as-of. If the day is right, name it in "
                    + Keys.QUIET_DAYS.key()
                    + " or repeat the command with --force");
        run.markFailed(held, Map.of());
        throw held;
      }
      publishing.publish(session, run, overtaken.skips());
    }
  }
}
