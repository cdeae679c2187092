package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.steering.internal.ShownRows;
import dev.portrait.ingest.value.Ids;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows one row. */
@Command(name = "get", description = "Show one user's profile, or one row of the item table.")
public final class GetCommand implements Action {
  @Parameters(
      paramLabel = "USER",
      description = "With --table item, a key such as product:3982 or ranking:product:popular.")
  String key = "";

  @Option(names = "--table", paramLabel = "TABLE", description = "profile (default) or item.")
  ExportCommand.Source table = ExportCommand.Source.PROFILE;

  @Option(names = "--json", description = "The row's cells, on one line.")
  boolean json;

  @Option(
      names = "--stored",
      description = "Keep in its lists what is withdrawn, out of stock or excluded by a rule.")
  boolean stored;

  @Option(
      names = "--events",
      description = "All that is held of what the user has done: views, orders and ratings.")
  boolean events;

  @Override
  public void run(Session session) throws IOException {
    if (!session.hasHBase()) {
      throw new NegativeAnswer(
          "nothing has been published in "
              + Folders.display(session.home().path())
              + "; try `portrait demo`, or name another --home");
    }
    if (events) {
      if (table == ExportCommand.Source.ITEM) {
        throw new UsageException("--events goes with a user, and not with --table item");
      }
      EventLines.print(session, Ids.ofText(key), json);
      return;
    }
    // The id in an item's key follows its kind.
    int id = table == ExportCommand.Source.ITEM ? key.indexOf(':') + 1 : 0;
    StoredRow row =
        read(
            session,
            TableKind.valueOf(table.name()),
            key.substring(0, id) + Ids.ofText(key.substring(id)));
    row = stored ? row : ShownRows.one(session.schema(), session.clock(), row);
    if (json) {
      session.terminal().println(Json.line(row.asObject()));
    } else {
      RowFormats.print(session.terminal(), row);
    }
  }

  static StoredRow read(Session session, TableKind table, String key) throws IOException {
    return new RowStore(session.schema(), table)
        .get(key)
        .orElseThrow(
            () ->
                new NegativeAnswer(
                    table == TableKind.PROFILE
                        ? "user " + key + " has no profile"
                        : "the item table has no row "
                            + key
                            + "; its keys are like product:3982 and ranking:cate:popular"));
  }
}
