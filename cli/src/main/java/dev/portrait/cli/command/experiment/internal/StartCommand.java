package dev.portrait.cli.command.experiment.internal;

import com.google.common.primitives.Booleans;
import dev.portrait.cli.command.Action;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.campaign.internal.ExperimentStarts;
import dev.portrait.jobs.input.internal.IdLists;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.audience.Holdout;
import dev.portrait.tags.experiment.internal.Design;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.experiment.internal.ExperimentSummary;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Starts an experiment. */
@Command(
    name = "start",
    description = "Put users in arms for good, and say how small a lift that can detect.",
    footer =
        "%nExample: portrait experiment start win-back --audience 'days_since_order > 60' --holdout 0.2")
final class StartCommand implements Action {
  @Parameters(paramLabel = "NAME")
  String name = "";

  @Option(
      names = "--audience",
      paramLabel = "EXPRESSION",
      description = "Its users are this audience, or the saved one of this name, as it stands now.")
  @Nullable String audience;

  @Option(
      names = "--members",
      paramLabel = "FILE",
      description = "Its users were split elsewhere: a file with the columns user and arm.")
  @Nullable String members;

  @Option(
      names = "--lists",
      description =
          "Its users are whoever asks the API for products; the control group gets best sellers.")
  boolean lists;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      description =
          "The control group's share (default: 0.1). With --members, the share that it was meant to have (default: equal arms).")
  @Nullable Double holdout;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Draw another control group (default: " + Holdout.DEFAULT_SEED + ").")
  @Nullable Integer seed;

  @Option(
      names = "--control",
      paramLabel = "ARM",
      description = "With --members: the arm that is the control group (default: control).")
  @Nullable String control;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The day, or the time, from which orders count (default: now).")
  @Nullable String from;

  @Option(names = "--json", description = "As JSON.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    if (Booleans.countTrue(audience != null, members != null, lists) != 1) {
      throw new UsageException("give one of --audience, --members and --lists");
    }
    if (control != null && members == null) {
      throw new UsageException("--control needs --members");
    }
    ExperimentStarts.Started started;
    try {
      started = start(session, new Design(name, holdout, seed, from));
    } catch (AudienceException e) {
      throw new UsageException(e.getMessage() + "\n" + e.pointer());
    } catch (IllegalArgumentException | ExperimentStarts.Conflict e) {
      throw new UsageException(
          e.getMessage()
              + (String.valueOf(e.getMessage()).endsWith("is the control")
                  ? ", with --control"
                  : ""));
    }
    if (json) {
      session.terminal().println(Json.pretty(started));
    } else {
      print(started, session.terminal());
    }
  }

  private ExperimentStarts.Started start(Session session, Design design) throws IOException {
    Design.Members given = new Design.Members();
    if (members != null) {
      IdLists.arms(
          session.folders(),
          IdLists.file(session.folders(), members),
          session.progress()::note,
          given::add);
    }
    ExperimentStarts starts = new ExperimentStarts(session.schema(), session.clock());
    return lists
        ? starts.ofLists(design)
        : audience == null
            ? starts.ofMembers(design, given, control)
            : starts.ofAudience(design, audience);
  }

  private void print(ExperimentStarts.Started started, Terminal terminal) throws IOException {
    ExperimentSummary experiment = started.experiment();
    terminal.printf("Started %s, from %s.", experiment.name(), experiment.from());
    if (lists) {
      terminal.printf(
          "Users enter with their next list of products, and %.3g%% of them get best sellers.",
          100 * experiment.holdout());
    } else {
      for (Map.Entry<String, Long> arm : started.users().entrySet()) {
        terminal.printf("  %-12s %,10d users", arm.getKey(), arm.getValue());
      }
    }
    for (String note : started.notes()) {
      terminal.println(note);
    }
    if (audience != null) {
      terminal.printf(
          "Address only these: portrait audience experiment:%s:%s --csv",
          experiment.name(), Experiment.TREATMENT);
    }
  }
}
