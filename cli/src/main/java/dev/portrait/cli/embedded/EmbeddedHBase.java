package dev.portrait.cli.embedded;

import dev.portrait.hbase.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.HConstants;
import org.jspecify.annotations.Nullable;

/**
 * A home's HBase. The first command that needs it runs it, and later ones attach to that process,
 * which then waits for them before it stops.
 */
public final class EmbeddedHBase implements Closeable {
  private static final String PORT = HConstants.ZOOKEEPER_CLIENT_PORT;
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int POLLS_BEFORE_NOTE = 5;

  private final ServiceLock lock;
  private final Path folder;
  private final Consumer<String> notes;
  private final @Nullable HBaseServers servers;
  private final int port;

  private EmbeddedHBase(
      ServiceLock lock,
      Path folder,
      Consumer<String> notes,
      @Nullable HBaseServers servers,
      int port) {
    this.lock = lock;
    this.folder = folder;
    this.notes = notes;
    this.servers = servers;
    this.port = port;
  }

  /**
   * Starts or attaches to the HBase in {@code folder}.
   *
   * @param mustOwn wait until this process can run it, and never attach
   */
  public static EmbeddedHBase open(
      Configuration conf, Path folder, boolean mustOwn, Consumer<String> notes) throws IOException {
    ServiceLock lock = new ServiceLock(folder.resolve("lock"));
    try {
      for (int polls = 0; !lock.tryOwn(); polls++) {
        if (!mustOwn && lock.tryAttach()) {
          Configuration site = new Configuration(false);
          site.addResource(siteFile(folder).toUri().toURL());
          return new EmbeddedHBase(lock, folder, notes, null, site.getInt(PORT, 0));
        }
        if (polls == POLLS_BEFORE_NOTE) {
          notes.accept(
              "waiting for another command that "
                  + (mustOwn ? "runs" : "is starting or stopping")
                  + " the HBase in "
                  + folder);
        }
        Waiting.pause(POLL);
      }
      Files.deleteIfExists(siteFile(folder));
      HBaseServers servers = HBaseServers.start(conf, folder);
      writeSiteFile(folder, servers.zooKeeperPort());
      lock.admitGuests();
      return new EmbeddedHBase(lock, folder, notes, servers, servers.zooKeeperPort());
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** The client's site file, which exists while HBase is up. */
  public static Path siteFile(Path folder) {
    return folder.resolve("conf/hbase-site.xml");
  }

  private static void writeSiteFile(Path folder, int port) throws IOException {
    Configuration site = new Configuration(false);
    clientKeys(port).forEach(site::set);
    Path draft = Files.createDirectories(siteFile(folder).getParent()).resolve("draft");
    try (OutputStream out = Files.newOutputStream(draft)) {
      site.writeXml(out);
    }
    Files.move(draft, siteFile(folder), StandardCopyOption.ATOMIC_MOVE);
  }

  /** What a client needs. The short pauses suit servers that are a loopback away. */
  static Map<String, String> clientKeys(int port) {
    return Map.of(
        HConstants.ZOOKEEPER_QUORUM,
        HBaseServers.LOOPBACK,
        PORT,
        String.valueOf(port),
        HConstants.HBASE_CLIENT_PAUSE,
        "10",
        HConstants.HBASE_CLIENT_RETRIES_NUMBER,
        "30",
        "zookeeper.recovery.retry",
        "1");
  }

  /** Points a client's configuration at this HBase. */
  public void configure(Configuration client) {
    clientKeys(port).forEach(client::set);
  }

  /** An interrupted owner does not wait for its guests. */
  @Override
  public void close() throws IOException {
    try (lock) {
      if (servers != null) {
        try (servers) {
          awaitGuests();
          Files.deleteIfExists(siteFile(folder));
        }
      }
    }
  }

  private void awaitGuests() throws IOException {
    try {
      for (int polls = 0; !Thread.interrupted() && !lock.tryDismissGuests(); polls++) {
        if (polls == POLLS_BEFORE_NOTE) {
          notes.accept("waiting for the commands that are attached to this HBase to end");
        }
        Thread.sleep(POLL.toMillis());
      }
    } catch (InterruptedException stopNow) {
      // The flag stays clear, since the servers' shutdown would take it as a reason to give up.
      notes.accept("stopping HBase under the commands that are attached to it");
    }
  }
}
