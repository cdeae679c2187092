package dev.portrait.cli.command.run.internal;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.StoreException;
import dev.portrait.jobs.publish.internal.OvertakenException;
import dev.portrait.jobs.run.RunFolder;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The options of every command that publishes. */
public final class PublishOptions {
  @Option(
      names = "--force",
      description =
          "Publish even if most users would lose tags, HBase has a later day's, or a day looks broken to `update`.")
  public boolean force;

  @Option(names = "--json", description = "Print run.json in place of the summary.")
  public boolean json;

  public void publish(Session session, RunFolder run) throws IOException {
    publish(session, run, false);
  }

  public void publish(Session session, RunFolder run, boolean skipIfOvertaken) throws IOException {
    try {
      session.publisher().publish(run, force);
    } catch (OvertakenException e) {
      if (!skipIfOvertaken) {
        throw new StoreException(
            e.getMessage()
                + ", so nothing was published; to go back to that day, repeat the command with --force");
      }
      session.progress().note(e.getMessage() + ", which stay");
    }
    RunSummary.print(session.terminal(), run, json);
  }

  public void rollBackTo(Session session, RunFolder run) throws IOException {
    session.publisher().rollBackTo(run, force);
    RunSummary.print(session.terminal(), run, json);
  }
}
