package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.OvertakenOption;
import dev.portrait.cli.command.run.internal.PublishOptions;
import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.session.Session;
import dev.portrait.jobs.publish.Publisher;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The publish stage. */
@Command(name = "publish", description = "Load a run's lists into HBase.")
public final class PublishCommand implements Action {
  @Mixin RunOption runOption;
  @Mixin PublishOptions publishing;

  @Mixin OvertakenOption overtaken;

  @Override
  public void run(Session session) throws IOException {
    session.home().require(runOption.id);
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunFolder run = session.home().require(runOption.id);
      Publisher.requireColumns(run);
      publishing.publish(session, run, overtaken.skips());
    }
  }
}
