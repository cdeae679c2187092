package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.engine.Folders;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows one profile. */
@Command(name = "get", description = "Show one user's profile.")
public final class GetCommand implements Action {
  @Parameters(paramLabel = "USER")
  String user = "";

  @Option(names = "--json", description = "The row as it is stored, on one line.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    if (!session.hasHBase()) {
      throw new NegativeAnswer(
          "nothing has been published in "
              + Folders.display(session.home().path())
              + "; try `portrait demo`, or name another --home");
    }
    StoredRow row =
        new RowStore(session.schema(), TableKind.PROFILE)
            .get(user)
            .orElseThrow(() -> new NegativeAnswer("user " + user + " has no profile"));
    if (json) {
      session.terminal().println(RowFormats.json(row));
    } else {
      RowFormats.print(session.terminal(), row);
    }
  }
}
