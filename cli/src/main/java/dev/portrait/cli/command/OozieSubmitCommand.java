package dev.portrait.cli.command;

import com.google.common.primitives.Booleans;
import dev.portrait.cli.command.run.internal.AsOfOption;
import dev.portrait.cli.session.Session;
import dev.portrait.oozie.Application;
import dev.portrait.oozie.Scheduler;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Starts the deployed workflow, once or daily. */
@Command(
    name = "submit",
    description = "Start the workflow once, or every day; print the job's id.")
final class OozieSubmitCommand implements Action {
  private static final String SAVED_SOURCES = "sources.yaml";

  @Spec CommandSpec spec;
  @Mixin OozieUrlOption server;
  @Mixin OozieAppOption app;
  @Mixin LogOptions log;

  @Option(
      names = "--daily",
      paramLabel = "DIR",
      arity = "0..1",
      fallbackValue = SAVED_SOURCES,
      description =
          "Update the saved sources every night. With DIR, run for each folder DIR/YYYY-MM-DD instead, once it has a _SUCCESS file.")
  Optional<String> daily = Optional.empty();

  @Option(names = "--update", description = "Update the saved sources once.")
  boolean update;

  @Option(
      names = "--start",
      paramLabel = "DATE",
      converter = AsOfOption.DateConverter.class,
      description = "The first day that --daily runs for.")
  Optional<LocalDate> start = Optional.empty();

  @Option(
      names = "-P",
      paramLabel = "NAME=VALUE",
      description = "A parameter of job.properties, such as days=14 or retries=0.")
  Map<String, String> parameters = new LinkedHashMap<>();

  @Option(names = "--dry-run", description = "Only have Oozie check the job.")
  boolean dryRun;

  @Option(names = "--wait", description = "Wait for the end, and exit 1 unless it succeeds.")
  boolean await;

  @Override
  public void run(Session session) throws IOException {
    checkOptions();
    Scheduler scheduler = server.scheduler();
    Properties job = job(session);
    if (dryRun) {
      session.terminal().println(scheduler.dryRun(job));
      return;
    }
    String id = scheduler.submit(job);
    session.terminal().println(id);
    session.terminal().out().flush();
    if (await) {
      OozieStatusCommand.requireNoFailure(OozieStatusCommand.follow(session, scheduler, id));
    }
  }

  private void checkOptions() {
    if (Booleans.countTrue(daily.isPresent(), update, !log.behavior.isEmpty()) != 1
        || daily.isPresent() != start.isPresent()
        || (daily.isPresent() && log.asOf.day.isPresent())) {
      throw new UsageException(
          "submit takes either --behavior PATH or --update, perhaps with --as-of DATE, or --daily [DIR] --start DATE");
    }
    for (CommandSpec level = spec; level != null; level = level.parent()) {
      var given = level.commandLine().getParseResult();
      if (given.hasMatchedOption("--home")
          || given.matchedOptionValue("-D", Map.<String, String>of()).keySet().stream()
              .anyMatch(key -> key.startsWith("portrait."))) {
        throw new UsageException(
            "a job runs with the home and the settings that were deployed;"
                + " give --home and -D portrait.* to `portrait oozie deploy`");
      }
    }
  }

  private Properties job(Session session) throws IOException {
    Application application = app.application(session);
    Properties job =
        daily.equals(Optional.of(SAVED_SOURCES))
            ? application.nightly(start.orElseThrow())
            : daily.isPresent()
                ? application.daily(
                    OozieAppOption.onCluster("--daily", session.folders().resolve(daily.get())),
                    start.orElseThrow().toString())
                : application.once(log.behavior, log.asOf.day.map(LocalDate::toString).orElse(""));
    parameters.forEach(
        (name, value) -> {
          if (!job.containsKey(name) && !name.startsWith("oozie.")) {
            throw new UsageException(
                "unknown parameter "
                    + name
                    + "; did you mean "
                    + Settings.nearest(name, job.stringPropertyNames())
                    + "?");
          }
          job.setProperty(name, value);
        });
    return job;
  }
}
