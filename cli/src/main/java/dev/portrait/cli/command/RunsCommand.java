package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.RunReport;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists the home's runs. */
@Command(name = "runs", description = "List the runs, oldest first.")
public final class RunsCommand implements Action {
  @Option(names = "--json", description = "Each run's run.json, in one array.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    List<RunReport> reports = new ArrayList<>();
    for (RunFolder run : session.home().runs()) {
      reports.add(run.report());
    }
    session.home().damagedRuns().forEach(session.progress()::note);
    Terminal terminal = session.terminal();
    if (json) {
      terminal.println(Json.pretty(reports));
      return;
    }
    int width = reports.stream().mapToInt(report -> report.id().length()).max().orElse(0) + 1;
    String row = "%-" + Math.max(4, width) + "s %-10s  %-20s  %13s  %s";
    terminal.println(
        String.format(Locale.ROOT, row, "RUN", "STATE", "STARTED", "ROWS READ", "STAGES"));
    for (RunReport report : reports) {
      long rows = report.inputs().values().stream().mapToLong(InputCounts::read).sum();
      String stages =
          String.join(" ", report.stages().keySet())
              + (report.error() == null ? "" : " (" + report.error() + ")");
      terminal.println(
          String.format(
              Locale.ROOT,
              row,
              report.id(),
              report.state(),
              Instant.parse(report.created()).truncatedTo(ChronoUnit.SECONDS),
              String.format(Locale.ROOT, "%,d", rows),
              stages.strip()));
    }
  }
}
