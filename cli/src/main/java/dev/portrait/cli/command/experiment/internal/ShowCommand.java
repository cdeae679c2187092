package dev.portrait.cli.command.experiment.internal;

import com.google.common.base.Strings;
import dev.portrait.cli.command.Action;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.campaign.internal.ExperimentOrders;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.experiment.internal.ArmTotals;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.experiment.internal.ExperimentResult;
import java.io.IOException;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what an experiment's arms bought. */
@Command(
    name = "show",
    description = "Each arm's buyers, orders and revenue, and its lift over the control group.")
final class ShowCommand implements Action {
  @Parameters(paramLabel = "NAME")
  String name = "";

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "Only the orders of each user's first N days in it (default: all since).")
  @Nullable Integer days;

  @Option(names = "--json", description = "As JSON.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    if (days != null && (days < 1 || days > ExperimentOrders.MOST_DAYS)) {
      throw new UsageException("--days is from 1 to " + ExperimentOrders.MOST_DAYS);
    }
    Experiment experiment = ExperimentCommand.require(session, name);
    ExperimentResult result =
        new ExperimentOrders(session.schema(), session.clock()).result(experiment, days);
    if (json) {
      session.terminal().println(Json.pretty(result));
    } else {
      print(result, session.terminal());
    }
  }

  private static void print(ExperimentResult result, Terminal terminal) throws IOException {
    terminal.printf(
        "%s, from %s%s%s%n",
        result.name(),
        result.from(),
        result.stopped() == null ? "" : " to " + result.stopped(),
        result.days() == null ? "" : ", each user's first " + result.days() + " days");
    int width = result.arms().stream().mapToInt(next -> next.name().length()).reduce(9, Math::max);
    UnaryOperator<String> label = name -> Strings.padEnd(name, width, ' ');
    terminal.printf(
        "%s %10s %9s %9s %14s", label.apply("arm"), "users", "buyers", "orders", "revenue");
    for (ExperimentResult.Arm next : result.arms()) {
      terminal.printf(
          "%s %,10d %,9d %,9d %,14.2f",
          label.apply(next.name()), next.users(), next.buyers(), next.orders(), next.revenue());
    }
    terminal.printf(
        "%n%s  %-36s %s",
        label.apply("lift"), "share of buyers, in points (95%)", "revenue per user (95%)");
    for (ExperimentResult.Arm next : result.arms()) {
      if (next.lift() != null) {
        terminal.printf(
            "%s  %-36s %s",
            label.apply(next.name()),
            interval(next.lift().conversion(), 100),
            interval(next.lift().revenuePerUser(), 1));
      }
    }
    terminal.println("");
    for (String note : result.notes()) {
      terminal.println(note);
    }
  }

  private static String interval(ArmTotals.Lift lift, int unit) {
    return String.format(
        Locale.ROOT,
        "%+,.3f (%+,.3f to %+,.3f)",
        unit * lift.estimate(),
        unit * lift.low(),
        unit * lift.high());
  }
}
