package dev.portrait.cluster;

import dev.portrait.stock.StockHadoop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An HBase with Kerberos and access control, whose files are on the test cluster's HDFS. */
final class SecureHBase {
  static final Path FOLDER = Release.WORK.resolve("hbase");

  /** The folder of its clients' site file. */
  static final Path CONF = FOLDER.resolve("conf");

  /** Each test has its own, made and granted just as the manual does it for {@code portrait}. */
  private static final List<String> NAMESPACES =
      List.of("yarn", "oozie", "nightly", "served", "live", "guide");

  private static final String SECURITY = "org.apache.hadoop.hbase.security.";

  private SecureHBase() {}

  static Child start(Path hadoopConf, String hdfs) throws IOException {
    Map<String, String> site = new HashMap<>();
    site.put("hbase.rootdir", hdfs + "/hbase");
    site.put("hbase.zookeeper.quorum", "localhost");
    site.put("hbase.security.authentication", "kerberos");
    site.put("hbase.security.authorization", "true");
    site.put("hbase.client.pause", "20");
    site.put("hbase.client.retries.number", "30");
    for (String server : List.of("hbase.master", "hbase.regionserver")) {
      site.put(server + ".kerberos.principal", "hbase/localhost@" + StockHadoop.REALM);
    }
    Site.writeSiteFile(CONF.resolve("hbase-site.xml"), site);

    for (String server : List.of("hbase.master", "hbase.regionserver")) {
      site.put(server + ".keytab.file", Kdc.keytab("services"));
      site.put(server + ".info.port", "-1");
    }
    String access = SECURITY + "access.AccessController";
    site.put("hbase.coprocessor.master.classes", access);
    site.put("hbase.coprocessor.regionserver.classes", access);
    site.put("hbase.coprocessor.region.classes", access + "," + SECURITY + "token.TokenProvider");
    site.put("hbase.tmp.dir", FOLDER.resolve("tmp").toString());
    site.put("hbase.wal.provider", "filesystem");
    site.put("hbase.master.wait.on.regionservers.maxtostart", "1");
    site.put("hbase.master.wait.on.regionservers.mintostart", "1");
    site.put("hbase.procedure.remote.dispatcher.delay.msec", "5");
    site.put("hbase.assignment.dispatch.wait.msec", "5");
    // A busy machine must not cost a server its session.
    site.put("hbase.zookeeper.property.tickTime", "30000");
    site.put("zookeeper.session.timeout", "600000");
    site.put("hbase.zookeeper.property.maxSessionTimeout", "600000");
    site.put("zookeeper.session.timeout.localHBaseCluster", "600000");
    site.put("hbase.master.start.timeout.localHBaseCluster", "600000");
    site.put("hbase.master.init.timeout.localHBaseCluster", "600000");
    Site.writeSiteFile(FOLDER.resolve("server/hbase-site.xml"), site);
    Site.writeLogging(FOLDER.resolve("server"));
    return new Child(
        FOLDER,
        "hbase",
        Site.java(
            "server:" + hadoopConf + ":" + Release.libraries(),
            "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
            "org.apache.hadoop.hbase.master.HMaster",
            "start"));
  }

  static boolean takesGrants(Child server) throws IOException {
    return server
        .printed()
        .matches("(?s).*Finished pid=[^\n]*CreateTableProcedure table=hbase:acl.*");
  }

  /** What the administrator types: the shop's own table of users, and the manual's grants. */
  static String administration() throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("create_namespace 'crm'", "create 'crm:users', 'd'"));
    for (Map.Entry<String, Map<String, String>> user : Shop.users().entrySet()) {
      user.getValue()
          .forEach(
              (column, value) ->
                  lines.add(
                      "put 'crm:users', '%s', 'd:%s', '%s'"
                          .formatted(user.getKey(), column, value)));
    }
    List<String> manual = Release.blocks("docs/deployment.md", "hbase");
    lines.addAll(manual);
    for (String namespace : NAMESPACES) {
      manual.stream()
          .filter(line -> line.contains("portrait'"))
          .forEach(line -> lines.add(line.replace("portrait'", namespace + "'")));
    }
    return String.join("\n", lines) + "\n";
  }
}
