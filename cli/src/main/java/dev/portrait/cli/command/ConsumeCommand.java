package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.Waiting;
import dev.portrait.stream.ConsumerMetrics;
import dev.portrait.stream.LiveConsumer;
import dev.portrait.stream.MetricsServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the consumer. */
@Command(
    name = "consume",
    description =
        "Apply Kafka's events to the profiles, until Ctrl-C. Start more of these to scale.")
public final class ConsumeCommand implements Action {
  @Option(names = "--drain", description = "Stop once it has caught up.")
  boolean drain;

  @Override
  public void run(Session session) throws IOException {
    ConsumerMetrics metrics = new ConsumerMetrics();
    try (MetricsServer server =
        new MetricsServer(session.settings(), metrics, session.progress()::note)) {
      consume(session, metrics, drain);
    }
    session.terminal().println(metrics.summary());
  }

  /** The loop has a thread of its own, so that Ctrl-C's interrupt cannot cut off a write. */
  static void consume(Session session, ConsumerMetrics metrics, boolean drain) throws IOException {
    session.prepareKafka(false);
    LiveConsumer consumer =
        new LiveConsumer(
            session.kafka(), session.hbaseClientConf(), metrics, session.progress()::note);
    Future<Boolean> loop =
        Waiting.inBackground(
            "consumer",
            () -> {
              consumer.run(drain);
              return true;
            });
    try {
      Waiting.result(loop);
    } catch (InterruptedIOException stop) {
      boolean interrupted = Thread.interrupted();
      consumer.stop();
      try {
        Waiting.result(loop);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
