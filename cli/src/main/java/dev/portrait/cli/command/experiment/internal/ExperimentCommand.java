package dev.portrait.cli.command.experiment.internal;

import com.google.common.collect.Lists;
import dev.portrait.cli.command.Action;
import dev.portrait.cli.command.NegativeAnswer;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.jobs.run.Json;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.experiment.internal.ExperimentSummary;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that work with experiments. */
@Command(
    name = "experiment",
    description = "Fix users in arms, and measure what a campaign or the lists have earned.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      StartCommand.class,
      ShowCommand.class,
      ExperimentCommand.ListCommand.class,
      ExperimentCommand.StopCommand.class,
      ExperimentCommand.DeleteCommand.class
    })
public final class ExperimentCommand {
  static Experiment require(Session session, String name) throws IOException {
    return (session.hasHBase()
            ? new Experiments(session.schema()).find(name)
            : Optional.<Experiment>empty())
        .orElseThrow(
            () ->
                new NegativeAnswer(
                    "there is no experiment "
                        + name
                        + "; `portrait experiment list` shows those that there are"));
  }

  @Command(name = "list", description = "List the experiments.")
  static final class ListCommand implements Action {
    @Option(names = "--json", description = "As JSON.")
    boolean json;

    @Override
    public void run(Session session) throws IOException {
      List<Experiment> all =
          session.hasHBase() ? new Experiments(session.schema()).list() : List.of();
      Terminal terminal = session.terminal();
      if (json) {
        terminal.println(Json.pretty(Lists.transform(all, ExperimentSummary::of)));
        return;
      }
      if (all.isEmpty()) {
        terminal.println("There is no experiment; try `portrait experiment start --help`.");
      }
      for (Experiment experiment : all) {
        terminal.printf(
            "%s: %s; arms %s; from %s%s",
            experiment.name(),
            (experiment.kind() + " " + experiment.audience()).strip(),
            String.join(", ", experiment.arms()),
            experiment.from(),
            experiment.stopped() == null ? "" : " to " + experiment.stopped());
      }
    }
  }

  @Command(
      name = "stop",
      description =
          "End an experiment: later orders do not count, and everyone gets their own lists.")
  static final class StopCommand implements Action {
    @Parameters(paramLabel = "NAME")
    String name = "";

    @Override
    public void run(Session session) throws IOException {
      Experiment running = require(session, name);
      Experiment stopped =
          new Experiments(session.schema()).stop(running, session.clock().instant());
      session.terminal().println("Stopped " + stopped.name() + " at " + stopped.stopped());
    }
  }

  @Command(name = "delete", description = "Delete an experiment, with its users' arms.")
  static final class DeleteCommand implements Action {
    @Parameters(paramLabel = "NAME")
    String name = "";

    @Override
    public void run(Session session) throws IOException {
      Experiment experiment = require(session, name);
      new Experiments(session.schema()).delete(experiment);
      session.terminal().println("Deleted " + experiment.name());
    }
  }
}
