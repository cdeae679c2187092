package dev.portrait.cli.command.source.internal;

import dev.portrait.cli.command.Action;
import dev.portrait.cli.command.input.internal.InputOptions;
import dev.portrait.cli.command.input.internal.StatsReport;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.describe.InputStats;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.source.internal.SourceAdder;
import dev.portrait.jobs.source.internal.SourcesFile;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Saves sources. */
@Command(
    name = "add",
    description =
        "Show a source's totals and how it is read, and save it with its mapping for `run`. With no inputs, checks the saved sources again.")
public final class AddCommand implements Action {
  @Mixin InputOptions inputs;

  @Option(names = "--json", description = "The same as JSON, by input.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    Map<InputKind, List<String>> paths = inputs.namedOrSaved(session);
    if (paths.isEmpty()) {
      throw new UsageException("name an input, as in `portrait add --orders orders.csv`");
    }
    SourceAdder adder =
        new SourceAdder(session.sources(), session.writableHome(), session.settings());
    Terminal terminal = session.terminal();
    Map<String, Object> report = new LinkedHashMap<>();
    for (Map.Entry<InputKind, List<String>> input : paths.entrySet()) {
      InputStats stats =
          adder.add(
              input.getKey(),
              input.getValue(),
              files ->
                  session
                      .progress()
                      .during("stats", bar -> InputStats.of(session.conf(), files, bar)));
      report.put(
          stats.input(),
          new Added(StatsReport.totals(stats), StatsReport.warnings(stats.notes()), stats));
      if (!json) {
        StatsReport.print(terminal, stats);
        terminal.println("");
        StatsReport.line(terminal, "saved", "in " + new SourcesFile(session.home()).name());
        StatsReport.line(
            terminal,
            "run reads",
            "--"
                + stats.input()
                + " "
                + String.join(
                    " ", session.sources().savedPaths().getOrDefault(input.getKey(), List.of())));
        terminal.println("");
      }
    }
    if (json) {
      terminal.println(Json.pretty(report));
    }
  }

  /** One input's entry in the JSON. */
  record Added(Object totals, List<String> warnings, InputStats stats) {}
}
