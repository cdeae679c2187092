package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.Waiting;
import dev.portrait.oozie.JobState;
import dev.portrait.oozie.Scheduler;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows where an Oozie job stands. */
@Command(
    name = "status",
    description = "Show a workflow's stages or a coordinator's days; exit 1 if the job failed.")
final class OozieStatusCommand implements Action {
  @Mixin OozieUrlOption server;

  @Parameters(paramLabel = "ID", description = "The id that submit printed.")
  String id = "";

  @Option(names = "--wait", description = "Wait for the end first.")
  boolean await;

  @Override
  public void run(Session session) throws IOException {
    Scheduler scheduler = server.scheduler();
    JobState state = await ? follow(session, scheduler, id) : scheduler.status(id);
    session.terminal().println(state.id() + " " + state.status());
    for (JobState.Step step : state.steps()) {
      session.terminal().println("  " + describe(step));
    }
    requireNoFailure(state);
  }

  /** Waits for a job's end, and notes each change on the way. */
  static JobState follow(Session session, Scheduler scheduler, String id) throws IOException {
    Set<JobState.Step> noted = new HashSet<>();
    try {
      return scheduler.await(
          id,
          state ->
              state.steps().stream()
                  .filter(noted::add)
                  .forEach(step -> session.progress().note(describe(step))));
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    }
  }

  static void requireNoFailure(JobState state) {
    if (state.failed()) {
      throw new NegativeAnswer(
          state.id()
              + " ended as "
              + state.status()
              + (state.cause().isEmpty() ? "" : ": " + state.cause()));
    }
  }

  private static String describe(JobState.Step step) {
    return String.format(Locale.ROOT, "%-16s %-10s %s", step.name(), step.status(), step.detail())
        .strip();
  }
}
