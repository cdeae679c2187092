package dev.portrait.cli.compat;

import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.cli.harness.Launched;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.HBaseConfiguration;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;

/** A source tree and the distribution that was built from it: today's, or a release's. */
record Build(Path sources, Path distribution) {
  static Build today() {
    return new Build(
        Path.of(System.getProperty("portrait.root")),
        Path.of(System.getProperty("portrait.distribution")));
  }

  /** Portrait's jars and its libraries'. */
  List<Path> jars() throws IOException {
    try (Stream<Path> files = Files.list(distribution.resolve("lib"))) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  String classPath() throws IOException {
    return jars().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Runs a program on these jars and one more class path entry, and returns what it printed. */
  String java(Path folder, Path entry, String... mainAndArguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin/java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", entry + File.pathSeparator + classPath()));
    command.addAll(List.of(mainAndArguments));
    return new Launched(folder, Map.of(), command).finish().ok().out();
  }

  /** To the embedded HBase of a home that is being served. */
  static Connection connect(Path home) throws IOException {
    Configuration conf = HBaseConfiguration.create();
    conf.addResource(EmbeddedHBase.siteFile(home.resolve("hbase")).toUri().toURL());
    return ConnectionFactory.createConnection(conf);
  }

  /** Starts a server, which also runs the home's HBase and Kafka for the other commands. */
  Launched serve(Path home, Walkthrough client) throws IOException {
    Launched server = launch(home, "serve", "--port=0", "--no-consume");
    try {
      client.connect(server.awaitText("The console is at (\\S+)\\s"));
      return server;
    } catch (IOException | RuntimeException | AssertionError e) {
      server.close();
      throw e;
    }
  }

  /** Starts its {@code bin/portrait} on a home. */
  Launched launch(Path home, Object... command) throws IOException {
    return new Launched(
        home.getParent(),
        Map.of(),
        Stream.concat(
                Stream.of(distribution.resolve("bin/portrait"), "--home", home), Stream.of(command))
            .map(String::valueOf)
            .toList());
  }
}
