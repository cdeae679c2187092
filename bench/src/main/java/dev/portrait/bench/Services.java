package dev.portrait.bench;

import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.Waiting;
import dev.portrait.settings.Settings;
import dev.portrait.stream.KafkaAccess;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.HBaseConfiguration;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;

/** {@code portrait local} on a home, for scenarios that measure while the servers are up. */
final class Services implements Closeable {
  private final List<Process> processes = new ArrayList<>();
  private final Path home;
  private final String brokers;
  private final Connection connection;

  Services(Path home) throws IOException {
    this.home = home;
    brokers = start("2g", "Kafka is up at (\\S+)", "local");
    Configuration conf = HBaseConfiguration.create();
    conf.addResource(EmbeddedHBase.siteFile(home.resolve("hbase")).toUri().toURL());
    connection = ConnectionFactory.createConnection(conf);
  }

  /**
   * Starts a command that runs until this is closed; returns group 1 of the line that says it is
   * up.
   */
  String start(String heap, String ready, String... arguments) throws IOException {
    Path log = home.resolveSibling(arguments[0] + ".log");
    Process process =
        Bench.launcher(heap, home, List.of(arguments))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    processes.add(0, process);
    while (process.isAlive()) {
      Matcher line = Pattern.compile(ready + "\n").matcher(Files.readString(log));
      if (line.find()) {
        return line.group(1);
      }
      Waiting.pause(Duration.ofMillis(100));
    }
    throw new IOException(arguments[0] + " ended; see " + log);
  }

  Schema schema() {
    return new Schema(connection, "portrait");
  }

  KafkaAccess kafka() {
    return new KafkaAccess(brokers, new Settings(new Configuration(false)));
  }

  @Override
  public void close() throws IOException {
    connection.close();
    for (Process process : processes) {
      process.destroy();
      process.onExit().join();
    }
  }
}
