package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Ends an Oozie job. */
@Command(name = "kill", description = "End a workflow or a coordinator, and its running jobs.")
final class OozieKillCommand implements Action {
  @Mixin OozieUrlOption server;

  @Parameters(paramLabel = "ID", description = "The id that submit printed.")
  String id = "";

  @Override
  public void run(Session session) throws IOException {
    server.scheduler().kill(id);
    session.progress().note("asked Oozie to kill " + id);
  }
}
