package dev.portrait.cli.command;

import dev.portrait.cli.command.input.internal.InputOptions;
import dev.portrait.cli.command.run.internal.AsOfOption;
import dev.portrait.cli.command.run.internal.RunAliases;
import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.command.run.internal.RunSummary;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.PublishedTag;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.plan.TagPlan;
import dev.portrait.jobs.plan.internal.ScoredLog;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.jobs.tag.TagResults;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.cluster.Elbow;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The tag stages. */
@Command(
    name = "tag",
    description =
        "Compute the tags of these sources, and of the log that the run has scored; `publish` writes them.")
public final class TagCommand implements Action {
  @Mixin InputOptions options;
  @Mixin AsOfOption asOf;
  @Mixin RunOption runOption;

  @Option(names = "--refit", description = "Find new cluster centres in place of the saved ones.")
  boolean refit;

  @Option(
      names = "--elbow",
      description = "Print each mined tag's WSSSE for k = 3 to 8, and the k it suggests.")
  boolean elbow;

  @Override
  public void run(Session session) throws IOException {
    if (!options.named().isEmpty()) {
      RunAliases.use(session, runOption.id, options.named(), false);
    }
    Inputs inputs = options.with(session, asOf.day);
    Optional<RunFolder> found =
        runOption.id.isPresent()
            ? session.home().find(runOption.id.get())
            : session.home().latest();
    if (elbow
        && options.named().isEmpty()
        && !refit
        && found.isPresent()
        && !TagResults.of(found.get()).isEmpty()) {
      printElbows(session.terminal(), found.get());
      return;
    }
    boolean scored = found.isPresent() && hasScored(found.get(), inputs);
    List<Stage> stages =
        TagPlan.of(
            inputs,
            new TagPlan.Context(session.home(), session::schema, session.progress(), refit),
            scored);
    if (stages.isEmpty() && !scored) {
      throw new UsageException(
          "no tag has a source; name one, as in `portrait tag --orders orders.csv`");
    }
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      Chain chain = session.chain();
      // The visit model's stages need only each other, and so no run to build on.
      RunFolder run =
          chain.runForPart(
              scored ? stages : stages.stream().filter(stage -> stage.needs().isEmpty()).toList(),
              runOption.id);
      chain.execute(run, stages);
      RunSummary.print(session.terminal(), run, false);
      if (elbow) {
        printElbows(session.terminal(), run);
      }
    }
  }

  /** Whether the run has scores that this command is about. */
  private boolean hasScored(RunFolder run, Inputs inputs) throws IOException {
    if (run.finished(ScoreStage.NAME).isEmpty()) {
      return false;
    }
    if (inputs.paths(InputKind.BEHAVIOR).isEmpty()) {
      return options.named().isEmpty() || runOption.id.isPresent() || !run.isPublished();
    }
    return ScoredLog.matches(run, inputs);
  }

  private static void printElbows(Terminal terminal, RunFolder run) throws IOException {
    for (TagResults results : TagResults.of(run)) {
      for (PublishedTag tag : results.tags()) {
        Elbow table = tag.elbow();
        if (table != null) {
          terminal.printf("\n%s, over %,d users\n  k  WSSSE", tag.id(), table.users());
          for (Map.Entry<Integer, Double> row : table.wssse().entrySet()) {
            terminal.printf("  %d  %.4f", row.getKey(), row.getValue());
          }
          terminal.printf("  suggested k: %d", table.suggested());
        }
      }
    }
  }
}
