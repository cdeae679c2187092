package dev.portrait.cli.command;

import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.cli.session.Session;
import dev.portrait.jobs.settings.UsageException;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;

/** Keeps the embedded services up. */
@Command(
    name = "local",
    description =
        "Keep the embedded HBase up until Ctrl-C; other commands on this home attach to it.")
public final class LocalCommand implements Action {
  @Override
  public void run(Session session) throws IOException {
    if (!session.usesEmbeddedHBase()) {
      throw new UsageException("an HBase is configured, so there is no embedded one to keep up");
    }
    session.ownHBase();
    session
        .terminal()
        .println(
            "HBase is up. Its clients' site file is "
                + EmbeddedHBase.siteFile(session.hbaseFolder()));
    session.terminal().out().flush();
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException stop) {
      session.progress().note("stopping HBase");
      Thread.currentThread().interrupt();
    }
  }
}
