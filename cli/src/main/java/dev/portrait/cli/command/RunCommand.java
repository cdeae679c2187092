package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.plan.Plan;
import dev.portrait.jobs.plan.TagPlan;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The whole chain. */
@Command(
    name = "run",
    description =
        "Do every stage that the inputs allow, then publish. After a failure, goes on from the last finished stage.")
public final class RunCommand implements Action {
  @Mixin InputOptions inputs;
  @Mixin AsOfOption asOf;
  @Mixin RunOption runOption;
  @Mixin PublishOptions publishing;

  @Option(
      names = "--refit",
      description = "Find new cluster centres for mined tags, in place of the saved ones.")
  boolean refit;

  @Override
  public void run(Session session) throws IOException {
    execute(session, inputs.with(session, asOf.day), refit, runOption.id, publishing);
  }

  static RunFolder execute(
      Session session, Inputs inputs, boolean refit, Optional<String> id, PublishOptions publishing)
      throws IOException {
    List<Stage> plan =
        Plan.of(
            inputs,
            new TagPlan.Context(session.home(), session::schema, session.progress(), refit));
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      session.prepareHBase();
      Chain chain = session.chain();
      RunFolder run = chain.runFor(plan, id);
      chain.execute(run, plan);
      publishing.publish(session, run);
      return run;
    }
  }
}
