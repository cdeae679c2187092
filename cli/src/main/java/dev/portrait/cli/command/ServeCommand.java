package dev.portrait.cli.command;

import dev.portrait.cli.serve.HomeRuns;
import dev.portrait.cli.serve.KafkaEvents;
import dev.portrait.cli.serve.NoKafka;
import dev.portrait.cli.serve.internal.ConsumerSupervisor;
import dev.portrait.cli.session.Session;
import dev.portrait.console.Api;
import dev.portrait.console.http.Listener;
import dev.portrait.console.http.Tokens;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.ingest.SmallFile;
import dev.portrait.jobs.run.Home;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import dev.portrait.stream.ConsumerMetrics;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the API and the console. */
@Command(
    name = "serve",
    description =
        "Serve the API and the web console until Ctrl-C. With the embedded Kafka, also run the consumer.")
public final class ServeCommand implements Action {
  private static final Duration CONSUMER_PAUSE = Duration.ofSeconds(10);

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080. 0 takes a free one.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Default: 127.0.0.1. Any but loopback needs --tokens.")
  String host = "127.0.0.1";

  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description =
          "Lines of `read TOKEN`, `write TOKEN` and `personal TOKEN`; then every call needs one.")
  Optional<java.nio.file.Path> tokenFile = Optional.empty();

  @Option(
      names = "--consume",
      negatable = true,
      description = "Whether to run a consumer too. Default: only with the embedded Kafka.")
  @Nullable Boolean consume;

  @Override
  public void run(Session session) throws IOException {
    Settings settings = session.settings();
    Consumer<String> notes = session.progress()::note;
    boolean consumes =
        Objects.requireNonNullElse(consume, session.usesEmbeddedKafka() && session.reachesKafka());
    Optional<ConsumerMetrics> consumer =
        consumes ? Optional.of(new ConsumerMetrics()) : Optional.empty();
    try (Listener listener = listen(ServerTls.of(settings, notes))) {
      Home home = session.writableHome();
      boolean sends = consumes || session.reachesKafka();
      if (sends) {
        session.prepareKafka(false);
      }
      try (StoreWatch hbase =
              new StoreWatch(session.hbaseClientConf(), settings.get(Keys.NAMESPACE), notes);
          KafkaEvents kafka = sends ? new KafkaEvents(session.kafka(), consumer, notes) : null;
          // Closed first, so that the in-flight calls still have HBase and Kafka.
          Listener serving = listener) {
        new Api(
                hbase,
                kafka == null ? new NoKafka() : kafka,
                new HomeRuns(home),
                session.clock(),
                settings.get(LiveKeys.LIKED),
                Duration.ofSeconds(settings.get(Keys.LOCK_SECONDS)))
            .serveOn(serving);
        session
            .terminal()
            .println(
                "The console is at "
                    + serving.url()
                    + " and the API under "
                    + serving.url()
                    + "api/v1");
        session.terminal().out().flush();
        consumer.ifPresent(
            metrics ->
                ConsumerSupervisor.keepRunning(
                    () -> ConsumeCommand.consume(session, metrics, false), CONSUMER_PAUSE, notes));
        LocalCommand.awaitStop(session);
      }
    }
  }

  private Listener listen(Optional<SSLContext> tls) throws IOException {
    if (port < 0 || port > 65_535) {
      throw new UsageException("--port takes 0 to 65535");
    }
    Tokens tokens = tokenFile.isPresent() ? readTokens(tokenFile.get()) : Tokens.NONE;
    try {
      return new Listener(InetAddress.getAllByName(host)[0], port, tokens, tls);
    } catch (IllegalArgumentException unguarded) {
      throw new UsageException("--host " + host + " is not loopback, so it needs --tokens FILE");
    } catch (IOException e) {
      throw new UsageException(
          "cannot listen on "
              + host
              + ":"
              + port
              + ": "
              + Objects.requireNonNullElse(e.getCause(), e).getMessage()
              + "; name another --host or --port");
    }
  }

  private static Tokens readTokens(java.nio.file.Path file) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new UsageException("--tokens " + file + ": no such file, or it cannot be read");
    }
    try {
      return Tokens.parse(SmallFile.text("--tokens " + file, Files.readAllBytes(file)));
    } catch (IllegalArgumentException e) {
      throw new UsageException("--tokens " + file + ": " + e.getMessage());
    }
  }
}
