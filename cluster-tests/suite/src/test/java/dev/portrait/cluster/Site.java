package dev.portrait.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.portrait.stock.StockHadoop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/**
 * HDFS, YARN and HBase, started once for all tests, with {@link Shop}'s log in {@code /logs}. They
 * end with the namespace that {@code contained/bin/java} made for this JVM.
 */
final class Site {
  /** Every iteration costs two jobs for each model. */
  static final String SETTINGS = "-Dportrait.als.iterations=1 -Dportrait.als.rank=4";

  private static Site shared;

  private final Path hadoopHome = Release.WORK.resolve("hadoop");
  private final Path hbaseConf = Release.WORK.resolve("local/hbase/conf");
  private final Configuration conf = new Configuration();
  private Profiles inProcessResult;

  static synchronized Site shared() {
    if (shared == null) {
      boolean contained = Boolean.getBoolean("portrait.contained");
      String reason = "a test cluster needs Linux namespaces, unshare and ip to stay on loopback";
      assertThat(contained || System.getenv("CI") == null).as(reason).isTrue();
      assumeTrue(contained, reason);
      try {
        shared = new Site();
      } catch (Exception e) {
        throw new IllegalStateException("the test cluster did not start", e);
      }
    }
    return shared;
  }

  private Site() throws Exception {
    Path stock = Release.ROOT.resolve("cluster-tests/stock-hadoop/target");
    String jars = stock.resolve("classes") + ":" + Files.readString(stock.resolve("classpath.txt"));
    Child hadoop =
        new Child(hadoopHome, "hadoop", java(jars, StockHadoop.class.getName(), "" + hadoopHome));
    Child hbase = Release.start("local --home local");
    hadoop.await("Hadoop", () -> Files.exists(hadoopHome.resolve("ready")));
    hbase.await("HBase", () -> Files.exists(hbaseConf.resolve("hbase-site.xml")));

    for (String part : List.of("core", "hdfs", "yarn", "mapred")) {
      conf.addResource(hadoopHome.resolve("conf/" + part + "-site.xml").toUri().toURL());
    }
    Shop.write(Release.WORK.resolve("logs"));
    upload("logs", "/logs");
  }

  /** The command line of a JVM that does little work and should start fast. */
  static List<String> java(String classPath, String... mainAndArguments) {
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(List.of(StockHadoop.JVM_FLAGS.split(" ")));
    command.addAll(
        List.of("-Xmx1g", "-Djava.io.tmpdir=" + Release.WORK.resolve("tmp"), "-cp", classPath));
    command.addAll(List.of(mainAndArguments));
    return command;
  }

  Child.Result hadoopJar(String... arguments) throws Exception {
    return startHadoopJar(arguments).finish();
  }

  /** What {@code hadoop jar portrait-job.jar} runs, with only Hadoop's jars and the site files. */
  Child startHadoopJar(String... arguments) throws IOException {
    String classPath = "hadoop/conf:" + hbaseConf + ":hadoop/common/*:hadoop/mapreduce/*";
    return Release.launch(
        java(classPath, "org.apache.hadoop.util.RunJar", Release.jobJar().toString()), arguments);
  }

  /** {@code bin/portrait} on a machine that has the cluster's site files. */
  Child portrait(String... arguments) throws IOException {
    List<String> program =
        List.of(
            "env",
            "HADOOP_CONF_DIR=" + hadoopHome.resolve("conf"),
            "HBASE_CONF_DIR=" + hbaseConf,
            Release.launcher().toString());
    return Release.launch(program, arguments);
  }

  /** The same log and settings without YARN or HDFS, published to the default namespace. */
  synchronized Profiles inProcessResult() throws Exception {
    if (inProcessResult == null) {
      Release.start("run --home local --behavior logs", SETTINGS).finish().output();
      inProcessResult =
          Profiles.parse(Release.start("export --home local --format jsonl").finish().output());
    }
    return inProcessResult;
  }

  /** Copies from the tests' folder to HDFS. */
  void upload(String local, String remote) throws IOException {
    hdfs()
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(Release.WORK.resolve(local).toUri()),
            new org.apache.hadoop.fs.Path(remote));
  }

  FileSystem hdfs() throws IOException {
    return FileSystem.get(conf);
  }

  Configuration conf() {
    return conf;
  }

  Path hadoopHome() {
    return hadoopHome;
  }
}
