package dev.portrait.cli.command;

import dev.portrait.cli.command.input.internal.InputOptions;
import dev.portrait.cli.command.run.internal.AsOfOption;
import dev.portrait.cli.command.run.internal.PublishOptions;
import dev.portrait.cli.command.run.internal.RunAliases;
import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.session.Session;
import dev.portrait.hbase.Schema;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.input.StoredEvents;
import dev.portrait.jobs.plan.Plan;
import dev.portrait.jobs.plan.TagPlan;
import dev.portrait.jobs.plan.internal.WholeRun;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.Stage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The whole chain. */
@Command(
    name = "run",
    description =
        "Do every stage that the inputs allow, then publish. With no inputs, reads the saved sources. After a failure, goes on from the last finished stage.")
public final class RunCommand implements Action {
  @Mixin InputOptions inputs;
  @Mixin AsOfOption asOf;
  @Mixin RunOption runOption;
  @Mixin PublishOptions publishing;

  @Option(
      names = "--refit",
      description = "Find new cluster centres for mined tags, in place of the saved ones.")
  boolean refit;

  @Option(
      names = "--stored-events",
      description = "Add the behaviour and ratings that the consumer has stored to the inputs.")
  boolean storedEvents;

  @Override
  public void run(Session session) throws IOException {
    Map<InputKind, List<String>> paths = inputs.namedOrSaved(session);
    RunAliases.use(session, runOption.id, paths, true);
    Inputs given = session.sources().inputs(paths, asOf.day);
    if (!storedEvents) {
      execute(session, given, refit, runOption.id, publishing);
      return;
    }
    WholeRun.Source stored =
        files -> {
          Engine engine = session.engine();
          Schema schema = session.schema();
          return session
              .progress()
              .during(
                  "stored-events",
                  bar -> StoredEvents.addTo(files, engine, session.home(), schema, bar));
        };
    execute(
        session,
        new WholeRun(
            given, Optional.of(stored), files -> plan(session, files, refit), session.progress()),
        runOption.id,
        publishing);
  }

  /** The stages of a whole run. */
  public static List<Stage> plan(Session session, Inputs inputs, boolean refit) throws IOException {
    return Plan.of(
        inputs,
        new TagPlan.Context(session.home(), session::schema, session.progress(), refit),
        ItemsCommand.userTags(session, inputs.files(InputKind.PRODUCTS).isPresent()));
  }

  static void execute(
      Session session, Inputs inputs, boolean refit, Optional<String> id, PublishOptions publishing)
      throws IOException {
    WholeRun run =
        new WholeRun(
            inputs, Optional.empty(), files -> plan(session, files, refit), session.progress());
    // Planned first, so that unusable input is refused before a home is made or waited for.
    run.prepare();
    execute(session, run, id, publishing);
  }

  private static void execute(
      Session session, WholeRun run, Optional<String> id, PublishOptions publishing)
      throws IOException {
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      session.prepareHBase();
      publishing.publish(session, run.execute(session.chain(), id));
    }
  }
}
