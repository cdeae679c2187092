package dev.portrait.cli.command.run.internal;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The option that names the run a command works on. */
public final class RunOption {
  @Option(
      names = "--run",
      paramLabel = "ID",
      description = "The run to work on (default: the latest, or a new one).")
  public Optional<String> id = Optional.empty();

  /** Does some stages of this run. The caller holds the home's lock. */
  public RunFolder execute(Session session, List<Stage> stages) throws IOException {
    Chain chain = session.chain();
    RunFolder run = chain.runForPart(stages, id);
    chain.execute(run, stages);
    return run;
  }
}
