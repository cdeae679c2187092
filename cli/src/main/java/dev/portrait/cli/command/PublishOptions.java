package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.run.RunFolder;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The options of every command that publishes. */
final class PublishOptions {
  @Option(names = "--force", description = "Publish even if most users would lose tags.")
  boolean force;

  @Option(names = "--json", description = "Print run.json in place of the summary.")
  boolean json;

  void publish(Session session, RunFolder run) throws IOException {
    session.publisher().publish(run, force);
    RunSummary.print(session.terminal(), run, json);
  }
}
