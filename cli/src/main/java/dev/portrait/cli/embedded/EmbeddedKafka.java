package dev.portrait.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.settings.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A home's Kafka: one node that is both broker and controller, run by this process or another. */
public final class EmbeddedKafka implements Closeable {
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";

  private final SharedService service;

  private record Broker(KafkaRaftServer server, int port, AtomicBoolean failed)
      implements SharedService.Server {
    @Override
    public boolean hasFailed() {
      return failed.get();
    }

    @Override
    public void close() {
      // A broker that has failed is left as a killed one would be, which is what it asked for.
      if (!hasFailed()) {
        server.shutdown();
        server.awaitShutdown();
      }
    }
  }

  private EmbeddedKafka(SharedService service) {
    this.service = service;
  }

  /** As {@link EmbeddedHBase#open}. */
  public static EmbeddedKafka open(Path folder, boolean mustOwn, Consumer<String> notes)
      throws IOException {
    return new EmbeddedKafka(
        SharedService.open(
            "Kafka", folder, mustOwn, notes, port -> start(folder.resolve("data"), port)));
  }

  private static Broker start(Path data, int port) throws IOException {
    if (data.toString().contains(",")) {
      throw new UsageException(
          "Kafka cannot keep its data under a path with a comma, such as "
              + data
              + "; name another --home");
    }
    Properties config = new Properties();
    try (InputStream defaults =
        EmbeddedKafka.class.getResourceAsStream("kafka-embedded.properties")) {
      config.load(defaults);
    }
    String controller = address(FreePorts.take(0));
    config.setProperty("node.id", String.valueOf(NODE));
    config.setProperty("log.dirs", data.toString());
    config.setProperty(
        "listeners", "PLAINTEXT://" + address(port) + "," + CONTROLLER + "://" + controller);
    config.setProperty("controller.listener.names", CONTROLLER);
    config.setProperty("controller.quorum.voters", NODE + "@" + controller);
    AtomicBoolean failed = replaceExit();
    try {
      if (!Files.exists(data.resolve("meta.properties"))) {
        format(data);
      }
      KafkaRaftServer server =
          new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
      server.startup();
      return new Broker(server, port, failed);
    } catch (Exception e) {
      throw new IOException(
          "the embedded Kafka in " + data + " did not start: " + e.getMessage(), e);
    }
  }

  /** A broker that cannot write halts the JVM, which would end the command without a word. */
  private static AtomicBoolean replaceExit() {
    AtomicBoolean failed = new AtomicBoolean();
    Exit.Procedure giveUp =
        (code, message) -> {
          failed.set(true);
          throw new KafkaException("the broker has given up; the log has the cause");
        };
    Exit.setHaltProcedure(giveUp);
    Exit.setExitProcedure(giveUp);
    return failed;
  }

  private static void format(Path data) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(NODE)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName(CONTROLLER)
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .setMetadataLogDirectory(data.toString())
        .addDirectory(data.toString())
        .run();
  }

  private static String address(int port) {
    return HBaseServers.LOOPBACK + ":" + port;
  }

  /** The value for {@code bootstrap.servers}. */
  public String brokers() {
    return address(service.port());
  }

  /** Completes with the reason if this process runs the server, and that gives up. */
  public CompletionStage<String> failure() {
    return service.failure();
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
