package dev.portrait.cli.session;

import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.cli.session.internal.Kerberos;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.LocalMapReduce;
import dev.portrait.settings.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.HBaseConfiguration;
import org.apache.hadoop.hbase.HConstants;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;

/** A connection to the configured HBase, or else to the home's embedded one. */
final class HBaseAccess implements Closeable {
  private static final List<String> ADDRESS_KEYS =
      List.of(
          HConstants.ZOOKEEPER_QUORUM,
          HConstants.ZOOKEEPER_CLIENT_PORT,
          "hbase.masters",
          "hbase.client.bootstrap.servers");

  private final Closeable servers;
  private final Connection connection;

  private HBaseAccess(Closeable servers, Configuration conf) throws IOException {
    this.servers = servers;
    try {
      this.connection = ConnectionFactory.createConnection(conf);
    } catch (IOException | RuntimeException e) {
      servers.close();
      throw e;
    }
  }

  static boolean isConfigured(Configuration conf) {
    return ADDRESS_KEYS.stream().anyMatch(key -> LocalMapReduce.isSetByUser(conf, key));
  }

  static HBaseAccess configured(Configuration base) throws IOException {
    Kerberos.requireCredentials(base);
    Configuration conf = HBaseConfiguration.create(base);
    // HBase's defaults retry for many minutes before they admit that nothing answers.
    LocalMapReduce.setDefault(conf, "zookeeper.recovery.retry", "3");
    LocalMapReduce.setDefault(conf, HConstants.HBASE_CLIENT_OPERATION_TIMEOUT, "120000");
    HBaseAccess access = new HBaseAccess(() -> {}, conf);
    if (HConstants.CLUSTER_ID_DEFAULT.equals(access.connection.getClusterId())
        || access.connection.getClusterId() == null) {
      access.close();
      throw new IOException(
          "no HBase answers at ZooKeeper "
              + conf.get(HConstants.ZOOKEEPER_QUORUM)
              + ", port "
              + conf.get(HConstants.ZOOKEEPER_CLIENT_PORT));
    }
    return access;
  }

  static HBaseAccess embedded(
      Configuration base,
      java.nio.file.Path folder,
      boolean mustOwn,
      Consumer<String> notes,
      Consumer<String> onFailure)
      throws IOException {
    EmbeddedHBase servers = EmbeddedHBase.open(base, folder, mustOwn, notes);
    servers.failure().thenAccept(onFailure);
    Configuration conf = HBaseConfiguration.create(base);
    servers.configure(conf);
    return new HBaseAccess(servers, conf);
  }

  /** Why an embedded HBase cannot serve this command; empty if it can. */
  static String obstacleToEmbedding(Configuration conf, Path home) {
    return HBaseAccess.class.getResource("/dev/portrait/cli/embedded/EmbeddedHBase.class") == null
        ? "the job jar has no embedded one"
        : !Engine.isLocal(conf)
            ? "a cluster cannot reach an embedded one"
            : !Folders.isLocal(home) ? "an embedded one needs a local --home" : "";
  }

  /** Throws unless an embedded HBase could serve this command. */
  static void requireEmbeddable(Configuration conf, Path home) {
    String obstacle = obstacleToEmbedding(conf, home);
    if (!obstacle.isEmpty()) {
      throw new UsageException(
          "no HBase is configured and "
              + obstacle
              + "; put hbase-site.xml on the class path, or pass -D "
              + HConstants.ZOOKEEPER_QUORUM
              + "=HOSTS");
    }
  }

  Connection connection() {
    return connection;
  }

  @Override
  public void close() throws IOException {
    try (servers) {
      connection.close();
    }
  }
}
