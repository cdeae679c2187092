package dev.portrait.cli.session;

import dev.portrait.cli.embedded.EmbeddedKafka;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;

/** The configured Kafka, or else the home's embedded one. */
record KafkaConnection(Closeable server, String brokers) implements Closeable {
  static KafkaConnection embedded(
      java.nio.file.Path folder,
      boolean mustOwn,
      Consumer<String> notes,
      Consumer<String> onFailure)
      throws IOException {
    EmbeddedKafka server = EmbeddedKafka.open(folder, mustOwn, notes);
    server.failure().thenAccept(onFailure);
    return new KafkaConnection(server, server.brokers());
  }

  static boolean isEmbeddable(Path home) {
    return KafkaConnection.class.getResource("/dev/portrait/cli/embedded/EmbeddedKafka.class")
            != null
        && Folders.isLocal(home);
  }

  /** Throws unless an embedded Kafka could serve this command. */
  static void requireEmbeddable(Path home) {
    if (!isEmbeddable(home)) {
      throw new UsageException(
          "no Kafka is configured, and an embedded one needs bin/portrait and a local --home; set "
              + LiveKeys.BROKERS.key());
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
