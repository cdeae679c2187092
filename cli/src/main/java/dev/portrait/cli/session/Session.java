package dev.portrait.cli.session;

import static java.util.Objects.requireNonNull;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.Waiting;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.LocalMapReduce;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.engine.internal.SharedJobJar;
import dev.portrait.jobs.publish.Publisher;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.source.internal.Sources;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import dev.portrait.stream.KafkaAccess;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.HBaseConfiguration;
import org.apache.hadoop.hbase.client.Connection;
import org.jspecify.annotations.Nullable;

/**
 * One command's execution context. Each part is set up when it is first used, and closed at the
 * end.
 */
public final class Session implements Closeable {
  public static final String DEFAULT_HOME = "portrait-home";

  private final Configuration conf;
  private final Settings settings;
  private final Folders folders;
  private final Path homePath;
  private final Terminal terminal;
  private final Progress progress;
  private @Nullable ScratchFolder scratch;
  private @Nullable Engine engine;
  private @Nullable Sources sources;
  private @Nullable Future<HBaseAccess> hbase;
  private @Nullable Future<KafkaConnection> kafka;
  private @Nullable Connection borrowed;
  private Consumer<Connection> onEmbeddedHBase = connection -> {};
  private boolean homeInUse;
  private final ServerFailure serverFailure = new ServerFailure();

  public Session(Configuration conf, String home, Terminal terminal) throws IOException {
    this.conf = conf;
    this.settings = Settings.checked(conf);
    this.folders = new Folders(conf);
    this.homePath = folders.resolve(home);
    this.terminal = terminal;
    this.progress = new ConsoleProgress(terminal);
  }

  public Settings settings() {
    return settings;
  }

  /** In the shop's time zone. */
  public Clock clock() {
    return Clock.system(settings.zone());
  }

  public Folders folders() {
    return folders;
  }

  public Terminal terminal() {
    return terminal;
  }

  public Progress progress() {
    return progress;
  }

  /** The home, for reading: it is not created. */
  public Home home() {
    return new Home(folders, homePath);
  }

  /** The home, created if need be, with the libraries' log in it. */
  public Home writableHome() throws IOException {
    if (!homeInUse) {
      if (homePath.toUri().getPath().matches(".*(:|\\$\\{).*")) {
        throw new UsageException(
            "Hadoop cannot keep files under a path with : or ${ in it, such as "
                + Folders.display(homePath)
                + "; name another --home");
      }
      java.nio.file.Path logs =
          Folders.isLocal(homePath)
              ? local("logs")
              : temporary().resolve("portrait-logs-" + System.getProperty("user.name"));
      try {
        folders.fs(homePath).mkdirs(homePath);
        LibraryLog.writeTo(logs.resolve("portrait.log"), settings.get(Keys.LOG_LEVEL));
      } catch (IOException e) {
        throw new UsageException(
            "cannot write to the home "
                + Folders.display(homePath)
                + " ("
                + e.getMessage()
                + "); name another --home");
      }
      homeInUse = true;
    }
    return home();
  }

  /** The configuration, with local space for this command's spills. */
  public Configuration conf() throws IOException {
    if (scratch == null && Engine.isLocal(conf)) {
      // The home's disk is likelier to have room. But Hadoop splits its local folders at commas,
      // and loses its spills in one with a space, or anything else that a URI has to escape.
      boolean inHome =
          homeInUse && Folders.isLocal(homePath) && homePath.toUri().getRawPath().matches("[^,%]*");
      scratch = new ScratchFolder(inHome ? local("tmp") : temporary());
      LocalMapReduce.configure(conf, scratch.path());
    }
    return conf;
  }

  public Engine engine() throws IOException {
    if (engine == null) {
      writableHome();
      SharedJobJar.keepIn(conf, homePath);
      engine = new Engine(conf(), settings);
    }
    return engine;
  }

  /** What turns paths into files, through saved sources and databases. */
  public Sources sources() {
    if (sources == null) {
      sources = new Sources(home(), settings, progress);
    }
    return sources;
  }

  public Chain chain() throws IOException {
    return new Chain(engine(), home(), progress);
  }

  public Publisher publisher() throws IOException {
    return new Publisher(engine(), home(), schema(), progress);
  }

  public boolean usesEmbeddedHBase() {
    return !HBaseAccess.isConfigured(conf);
  }

  /** The embedded HBase's folder. */
  public java.nio.file.Path hbaseFolder() {
    return local("hbase");
  }

  /** Whether there is an HBase that could hold anything; if not, reading need not start one. */
  public boolean hasHBase() {
    return !usesEmbeddedHBase() || !Folders.isLocal(homePath) || Files.exists(hbaseFolder());
  }

  /** Whether an HBase is configured, or the home has an embedded one that this command can use. */
  public boolean reachesHBase() {
    return !usesEmbeddedHBase()
        || (HBaseAccess.obstacleToEmbedding(conf, homePath).isEmpty() && hasHBase());
  }

  /** Begins to start or reach HBase, so that it is ready when {@link #schema} is called. */
  public void prepareHBase() throws IOException {
    prepareHBase(false);
  }

  /** Runs the embedded HBase in this process, as soon as no other does. */
  public void ownHBase() throws IOException {
    prepareHBase(true);
    schema();
  }

  private void prepareHBase(boolean mustOwn) throws IOException {
    if (hbase != null) {
      return;
    }
    if (usesEmbeddedHBase()) {
      HBaseAccess.requireEmbeddable(conf, homePath);
      writableHome();
      Configuration copy = new Configuration(conf());
      hbase =
          Waiting.inBackground(
              "hbase-start",
              () -> {
                HBaseAccess access =
                    HBaseAccess.embedded(
                        copy, hbaseFolder(), mustOwn, progress::note, serverFailure::report);
                onEmbeddedHBase.accept(access.connection());
                return access;
              });
    } else {
      Configuration copy = new Configuration(conf);
      hbase = Waiting.inBackground("hbase-connect", () -> HBaseAccess.configured(copy));
    }
  }

  /** Is told the connection, on another thread, if this command comes to use the embedded HBase. */
  public void onEmbeddedHBase(Consumer<Connection> listener) {
    onEmbeddedHBase = listener;
  }

  /** Makes {@link #schema} use a connection that the caller keeps open, and closes. */
  public void borrowHBase(Connection connection) {
    borrowed = connection;
  }

  public Schema schema() throws IOException {
    if (borrowed != null) {
      return new Schema(borrowed, settings.get(Keys.NAMESPACE));
    }
    prepareHBase();
    return new Schema(
        Waiting.result(requireNonNull(hbase)).connection(), settings.get(Keys.NAMESPACE));
  }

  /** For a client that makes its own connections. A configured HBase need not be up yet. */
  public Configuration hbaseClientConf() throws IOException {
    return usesEmbeddedHBase()
        ? schema().connection().getConfiguration()
        : HBaseConfiguration.create(conf);
  }

  public boolean usesEmbeddedKafka() {
    return settings.get(LiveKeys.BROKERS).isEmpty();
  }

  /** Whether a Kafka is configured, or this command can start the embedded one. */
  public boolean reachesKafka() {
    return !usesEmbeddedKafka() || KafkaConnection.isEmbeddable(homePath);
  }

  /** Begins to start the embedded Kafka, or to attach to it, unless one is configured. */
  public void prepareKafka(boolean mustOwn) throws IOException {
    if (kafka == null && usesEmbeddedKafka()) {
      KafkaConnection.requireEmbeddable(homePath);
      writableHome();
      kafka =
          Waiting.inBackground(
              "kafka-start",
              () ->
                  KafkaConnection.embedded(
                      local("kafka"), mustOwn, progress::note, serverFailure::report));
    }
  }

  public KafkaAccess kafka() throws IOException {
    prepareKafka(false);
    return new KafkaAccess(
        kafka == null ? settings.get(LiveKeys.BROKERS) : Waiting.result(kafka).brokers(), settings);
  }

  /** For the end of a command. Throws if an embedded server that it runs has given up. */
  public void checkServers() throws IOException {
    serverFailure.rethrow();
  }

  private java.nio.file.Path local(String child) {
    return java.nio.file.Path.of(homePath.toUri().getPath(), child);
  }

  private static java.nio.file.Path temporary() {
    return java.nio.file.Path.of(System.getProperty("java.io.tmpdir"));
  }

  @Override
  public void close() throws IOException {
    try (ScratchFolder spills = scratch;
        Sources copies = sources;
        Closeable hbaseServers = started(hbase);
        Closeable kafkaServer = started(kafka)) {
      terminal.out().flush();
    }
  }

  /** Waits for a start that is in progress, so as not to leave it half done. */
  private static @Nullable Closeable started(@Nullable Future<? extends Closeable> start) {
    try {
      return start == null ? null : Waiting.result(start);
    } catch (IOException | RuntimeException reportedWhereItWasNeeded) {
      return null;
    }
  }
}
