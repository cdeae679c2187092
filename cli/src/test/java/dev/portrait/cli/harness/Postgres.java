package dev.portrait.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A PostgreSQL of Debian's package, on a free loopback port and in a folder of its own. */
public final class Postgres implements AutoCloseable {
  public static final String PASSWORD = "rT7-quince";

  private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

  private final Path folder;
  private final int port;

  /** Skips the test where the package is not installed, unless that is on CI. */
  public Postgres() throws IOException, InterruptedException {
    Assumptions.assumeTrue(
        Files.isDirectory(VERSIONS) || System.getenv("CI") != null, "needs Debian's postgresql");
    folder = Files.createTempDirectory("portrait-postgres");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(passwordFile(), PASSWORD + "\n");
    tool(
        "initdb",
        "-U",
        "shop",
        "-A",
        "scram-sha-256",
        "-E",
        "UTF8",
        "--no-sync",
        "--pwfile=" + passwordFile());
    tool(
        "pg_ctl",
        "-w",
        "-l",
        folder + "/log",
        "-o",
        "-F -h 127.0.0.1 -k " + folder + " -p " + port,
        "start");
  }

  public Path passwordFile() {
    return folder.resolve("password");
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=shop";
  }

  public void execute(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url(), "shop", PASSWORD);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Fills a table from CSV that has a header. */
  public void load(String table, byte[] csv) throws IOException, SQLException {
    execute(
        "COPY "
            + table
            + " FROM '"
            + Files.write(folder.resolve("rows.csv"), csv)
            + "' CSV HEADER");
  }

  private void tool(String name, String... arguments) throws IOException, InterruptedException {
    // The server refuses to run as root.
    List<String> command =
        new ArrayList<>(
            System.getProperty("user.name").equals("root")
                ? List.of("runuser", "-u", "postgres", "--")
                : List.of());
    try (Stream<Path> versions = Files.list(VERSIONS)) {
      command.addAll(
          List.of(
              versions.max(Path::compareTo).orElseThrow() + "/bin/" + name,
              "-D",
              folder + "/data"));
    }
    command.addAll(List.of(arguments));
    Path output = folder.resolve("output");
    int code =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start()
            .waitFor();
    assertThat(code).as(Files.readString(output)).isZero();
  }

  @Override
  public void close() throws IOException {
    try {
      tool("pg_ctl", "-m", "immediate", "stop");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }
}
