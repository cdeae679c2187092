package dev.portrait.cli.command;

import dev.portrait.cli.command.input.internal.InputOptions;
import dev.portrait.cli.command.input.internal.StatsReport;
import dev.portrait.cli.session.Session;
import dev.portrait.jobs.describe.InputStats;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.Json;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Describes an input. */
@Command(name = "stats", description = "Show how a file is understood, and count what it holds.")
public final class StatsCommand implements Action {

  @Mixin InputOptions inputs;

  @Option(names = "--json", description = "The same as JSON.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    InputFiles input = inputs.findOne(session);
    InputStats stats =
        session.progress().during("stats", bar -> InputStats.of(session.conf(), input, bar));
    if (json) {
      session.terminal().println(Json.pretty(stats));
    } else {
      StatsReport.print(session.terminal(), stats);
    }
  }
}
