package dev.portrait.cli.doctor.internal;

import dev.portrait.cli.command.Action;
import dev.portrait.cli.command.NegativeAnswer;
import dev.portrait.cli.session.Session;
import dev.portrait.oozie.Scheduler;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Checks an installation before its first run. */
@Command(
    name = "doctor",
    description =
        "Try all that a run needs, and say how to mend what fails. Leaves nothing behind.")
public final class DoctorCommand implements Action {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for the checks (default: 50).")
  int seconds = 50;

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:OOZIE_URL:-}",
      description = "An Oozie server to check too (default: the variable OOZIE_URL).")
  String oozie = "";

  @Override
  public void run(Session session) throws IOException {
    if (seconds < 1) {
      throw new UsageException("--timeout takes at least 1 second");
    }
    List<Finding> findings =
        Doctor.examine(
            session,
            oozie.isEmpty() ? Optional.empty() : Optional.of(new Scheduler(oozie)),
            Duration.ofSeconds(seconds));
    for (Finding finding : findings) {
      session.terminal().println(finding.toString());
    }
    List<String> failed = findings.stream().filter(Finding::failed).map(Finding::check).toList();
    if (!failed.isEmpty()) {
      throw new NegativeAnswer("these checks failed: " + String.join(", ", failed));
    }
  }
}
