package dev.portrait.cli.command;

import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.cli.session.Session;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;

/** Keeps the embedded services up. */
@Command(
    name = "local",
    description =
        "Keep the embedded HBase and Kafka up until Ctrl-C; other commands on this home attach to them.")
public final class LocalCommand implements Action {
  @Override
  public void run(Session session) throws IOException {
    if (!session.usesEmbeddedHBase() && !session.usesEmbeddedKafka()) {
      throw new UsageException(
          "both HBase and Kafka are configured, so there is nothing to keep up");
    }
    session.prepareKafka(true);
    if (session.usesEmbeddedHBase()) {
      session.ownHBase();
      session
          .terminal()
          .println(
              "HBase is up. Its clients' site file is "
                  + EmbeddedHBase.siteFile(session.hbaseFolder()));
    }
    if (session.usesEmbeddedKafka()) {
      session.kafka().createTopics();
      session.terminal().println("Kafka is up at " + session.kafka().brokers());
    }
    session.terminal().out().flush();
    awaitStop(session);
  }

  /** Waits for Ctrl-C or SIGTERM, which arrive as an interrupt. */
  static void awaitStop(Session session) {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException stop) {
      session.progress().note("stopping");
      Thread.currentThread().interrupt();
    }
  }
}
