package dev.portrait.cli.command.run.internal;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.alias.internal.EarlierCopies;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.settings.Keys;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Brings the shop's aliases into a command that reads users' actions. */
public final class RunAliases {
  private RunAliases() {}

  /**
   * Call it before the inputs are looked at.
   *
   * @param id the run that the command names
   * @param paths the command's inputs
   * @param wholeRun whether the run is to have no other inputs
   */
  public static void use(
      Session session, Optional<String> id, Map<InputKind, List<String>> paths, boolean wholeRun)
      throws IOException {
    Home home = session.home();
    Optional<RunFolder> run = id.isPresent() ? home.find(id.get()) : home.latest();
    Inputs given =
        new Inputs(
            session.folders(),
            session.settings(),
            paths,
            Optional.empty(),
            session.sources()::find);
    Optional<Path> copy =
        run.isPresent()
            ? EarlierCopies.pinnedBy(run.get(), home, given, wholeRun)
            : Optional.empty();
    if (copy.isPresent()) {
      copy = Optional.of(EarlierCopies.withoutForgotten(copy.get(), home));
    } else if (mayHaveAny(session)) {
      copy = current(session);
    }
    if (copy.isPresent()) {
      AliasFile.use(session.folders().conf(), copy.get());
    }
  }

  /** The embedded HBase takes seconds to start, so its files are asked first for the shop table. */
  private static boolean mayHaveAny(Session session) {
    return session.reachesHBase()
        && (!session.usesEmbeddedHBase()
            || Files.exists(
                session
                    .hbaseFolder()
                    .resolve("data/data")
                    .resolve(session.settings().get(Keys.NAMESPACE))
                    .resolve(TableKind.SHOP.key())));
  }

  /** Only publishing needs HBase, so a run can do its work while that is down. */
  private static Optional<Path> current(Session session) throws IOException {
    Aliases aliases;
    try {
      aliases = new Aliases(session.schema());
      if (!aliases.anyExist()) {
        return Optional.empty();
      }
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      Optional<Path> last = EarlierCopies.newest(session.home());
      session
          .progress()
          .note(
              "HBase could not be asked for aliases; going on with "
                  + (last.isPresent() ? "those of the last run" : "none"));
      return last.isEmpty()
          ? last
          : Optional.of(EarlierCopies.withoutForgotten(last.get(), session.home()));
    }
    return Optional.of(AliasFile.copy(aliases::forEach, session.writableHome()));
  }
}
