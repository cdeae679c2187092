package dev.portrait.cli.embedded;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.portrait.cli.embedded.internal.PollingMaster;
import dev.portrait.hbase.Waiting;
import dev.portrait.jobs.engine.LocalMapReduce;
import dev.portrait.jobs.engine.internal.SyncedFolders;
import dev.portrait.jobs.internal.compress.ZstdBlockCodec;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.hbase.HBaseConfiguration;
import org.apache.hadoop.hbase.HConstants;
import org.apache.hadoop.hbase.LocalHBaseCluster;
import org.apache.hadoop.hbase.master.HMaster;
import org.apache.hadoop.hbase.regionserver.HRegion;
import org.apache.zookeeper.server.NIOServerCnxnFactory;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;

/** ZooKeeper, one master and one region server, on free loopback ports. */
final class HBaseServers implements SharedService.Server {
  static final String LOOPBACK = "127.0.0.1";

  private static final Duration START_TIMEOUT = Duration.ofMinutes(3);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(20);
  private static final int TICK_MILLIS = 2000;

  /** A laptop that sleeps must find its sessions alive when it wakes. */
  private static final int SESSION_MILLIS = (int) Duration.ofDays(7).toMillis();

  private final Path folder;
  private final ServerCnxnFactory zooKeeper;
  private final LocalHBaseCluster cluster;

  private HBaseServers(Path folder, ServerCnxnFactory zooKeeper, LocalHBaseCluster cluster) {
    this.folder = folder;
    this.zooKeeper = zooKeeper;
    this.cluster = cluster;
  }

  /** Returns once HBase takes requests. The caller must be the only one to use {@code folder}. */
  static HBaseServers start(Configuration base, Path folder, int port) throws IOException {
    Files.deleteIfExists(siteFile(folder));
    // Lets a JVM run servers a second time, which would otherwise clash on their metrics' names.
    org.apache.hadoop.metrics2.lib.DefaultMetricsSystem.setMiniClusterMode(true);
    ServerCnxnFactory zooKeeper = startZooKeeper(folder.resolve("zookeeper"), port);
    try {
      LocalHBaseCluster cluster =
          new LocalHBaseCluster(serverConf(base, folder, zooKeeper.getLocalPort()), 1, 1);
      cluster.getMasters().get(0).start();
      cluster.getRegionServers().get(0).start();
      awaitMaster(cluster);
      writeSiteFile(folder, port);
      return new HBaseServers(folder, zooKeeper, cluster);
    } catch (IOException | RuntimeException e) {
      zooKeeper.shutdown();
      throw new IOException(
          "the embedded HBase in " + folder + " did not start: " + e.getMessage(), e);
    }
  }

  private static ServerCnxnFactory startZooKeeper(Path folder, int port) throws IOException {
    // It holds nothing that HBase cannot rebuild, and what a killed run left makes the master hang.
    FileUtil.fullyDelete(folder.toFile());
    System.setProperty("zookeeper.forceSync", "no");
    System.setProperty("zookeeper.preAllocSize", "64");
    System.setProperty("zookeeper.jmx.log4j.disable", "true");
    ZooKeeperServer server = new ZooKeeperServer(folder.toFile(), folder.toFile(), TICK_MILLIS);
    server.setMaxSessionTimeout(SESSION_MILLIS);
    ServerCnxnFactory factory = new NIOServerCnxnFactory();
    factory.configure(new InetSocketAddress(FreePorts.loopback(), port), 0);
    try {
      factory.startup(server);
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    }
    return factory;
  }

  private static Configuration serverConf(Configuration base, Path folder, int zooKeeperPort) {
    Configuration conf = HBaseConfiguration.create(base);
    clientKeys(zooKeeperPort).forEach(conf::set);
    ZstdBlockCodec.applyToHBase(conf);
    conf.set(HConstants.HBASE_DIR, "file://" + folder.resolve("data"));
    conf.set("hbase.tmp.dir", folder.resolve("tmp").toString());
    conf.set("hbase.cluster.distributed", "false");
    for (String server : List.of("master", "regionserver")) {
      conf.set("hbase." + server + ".ipc.address", LOOPBACK);
      conf.setInt("hbase." + server + ".port", 0);
      conf.setInt("hbase." + server + ".info.port", -1);
    }
    conf.setClass(HConstants.MASTER_IMPL, PollingMaster.class, HMaster.class);
    conf.set("hbase.master.hostname", "localhost");
    conf.set("hbase.unsafe.regionserver.hostname", "localhost");
    conf.setInt(HConstants.ZK_SESSION_TIMEOUT, SESSION_MILLIS);
    Configuration tuned = new Configuration(false);
    tuned.addResource(HBaseServers.class.getResource("hbase-embedded.xml"));
    tuned.forEach(entry -> LocalMapReduce.setDefault(conf, entry.getKey(), entry.getValue()));
    if (conf.getBoolean(HRegion.WAL_HSYNC_CONF_KEY, false)) {
      SyncedFolders.add(folder.resolve("data"));
    }
    return conf;
  }

  private static void awaitMaster(LocalHBaseCluster cluster) throws IOException {
    HMaster master = cluster.getMaster(0);
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    while (!master.isInitialized()) {
      if (master.isStopped()
          || cluster.getRegionServer(0).isStopped()
          || System.nanoTime() > deadline) {
        master.stop("did not start");
        cluster.getRegionServer(0).stop("did not start");
        awaitEnd(cluster);
        throw new IOException("a server stopped or timed out; see the log");
      }
      Waiting.pause(Duration.ofMillis(10));
    }
  }

  /**
   * HBase's own shutdown does not wait for the master, which goes on to flush its store. A server
   * that hangs is left as a killed one would be.
   */
  private static void awaitEnd(LocalHBaseCluster cluster) {
    Uninterruptibles.joinUninterruptibly(cluster.getRegionServers().get(0), STOP_TIMEOUT);
    Uninterruptibles.joinUninterruptibly(cluster.getMasters().get(0), STOP_TIMEOUT);
  }

  static Path siteFile(Path folder) {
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
        LOOPBACK,
        HConstants.ZOOKEEPER_CLIENT_PORT,
        String.valueOf(port),
        HConstants.HBASE_CLIENT_PAUSE,
        "10",
        HConstants.HBASE_CLIENT_RETRIES_NUMBER,
        "30",
        "zookeeper.recovery.retry",
        "1",
        ZstdBlockCodec.HBASE_KEY,
        ZstdBlockCodec.class.getName());
  }

  @Override
  public int port() {
    return zooKeeper.getLocalPort();
  }

  @Override
  public boolean hasFailed() {
    return cluster.getMaster(0).isAborted()
        || cluster.getRegionServer(0).isAborted()
        || !zooKeeper.getZooKeeperServer().isRunning();
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(siteFile(folder));
    if (hasFailed()) {
      // An orderly shutdown would wait for regions that can no longer be moved.
      cluster.getRegionServer(0).abort("a server has failed");
      cluster.getMaster(0).abort("a server has failed");
    } else {
      Housekeeping.beforeStop(cluster);
      cluster.shutdown();
    }
    awaitEnd(cluster);
    zooKeeper.shutdown();
    Housekeeping.afterStop(folder.resolve("data"));
  }
}
