package dev.portrait.cli.shell;

import dev.portrait.hbase.Waiting;
import dev.portrait.settings.UsageException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.util.ClassUtil;

/** {@code hbase shell} in a JVM of its own, on this process's standard input and output. */
public final class HBaseShell {
  private static final List<String> JVM_FLAGS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-Dfile.encoding=UTF-8",
          "--add-opens=java.base/java.io=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.nio=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED");

  private static final String LOGGING =
      """
      log4j.rootLogger=ERROR,console
      log4j.appender.console=org.apache.log4j.ConsoleAppender
      log4j.appender.console.target=System.err
      log4j.appender.console.layout=org.apache.log4j.SimpleLayout
      """;

  private final Path jars;

  private HBaseShell(Path jars) {
    this.jars = jars;
  }

  /** The shell that lies beside Portrait's jars. */
  public static HBaseShell installed() {
    String own = Objects.toString(ClassUtil.findContainingJar(HBaseShell.class), "");
    Path jars = Path.of(own).resolveSibling("shell");
    if (!Files.isRegularFile(jars.resolve("hbase-shell.jar"))) {
      throw new UsageException(
          "the job jar has no shell; use bin/portrait shell, or the cluster's own `hbase shell`");
    }
    return new HBaseShell(jars);
  }

  /**
   * Runs the shell to its end and returns its exit code. Without a terminal it reads a script, and
   * stops at the first error.
   *
   * @param client the configuration of a connection to the HBase that the shell is to use
   */
  public int run(Configuration client, OutputStream errors) throws IOException {
    Path conf = Files.createTempDirectory("portrait-shell");
    try {
      Configuration site = new Configuration(false);
      client.getValByRegex("^(hbase|zookeeper|hadoop\\.security)\\.").forEach(site::set);
      try (OutputStream out = Files.newOutputStream(conf.resolve("hbase-site.xml"))) {
        site.writeXml(out);
      }
      Files.writeString(conf.resolve("log4j.properties"), LOGGING);
      return run(conf, atTerminal(), errors);
    } finally {
      FileUtil.fullyDelete(conf.toFile());
    }
  }

  /** From Java 22 there can be a console without a terminal, and a new method tells. */
  @SuppressWarnings("SystemConsoleNull") // That method does not exist on Java 17.
  private static boolean atTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  private int run(Path conf, boolean interactive, OutputStream errors) throws IOException {
    Process shell =
        new ProcessBuilder(command(conf, interactive))
            .inheritIO()
            // The shell runs stty on its standard error, and the launcher has made ours a pipe.
            .redirectError(interactive ? Redirect.to(new File("/dev/tty")) : Redirect.PIPE)
            .start();
    try {
      if (interactive) {
        leaveCtrlCToTheShell();
      }
      Future<Long> copied =
          Waiting.inBackground("shell-errors", () -> shell.getErrorStream().transferTo(errors));
      int code = shell.waitFor();
      Waiting.result(copied);
      return code;
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    } finally {
      shell.destroy();
    }
  }

  private List<String> command(Path conf, boolean interactive) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_FLAGS);
    command.add("-cp");
    // JRuby needs its own joni rather than HBase's, and our trace.rb must hide the shell's.
    command.add(
        String.join(
            File.pathSeparator,
            conf.toString(),
            jars.resolve("jruby-complete.jar").toString(),
            System.getProperty("java.class.path"),
            jars.resolve("hbase-shell.jar").toString()));
    command.add("org.jruby.JarBootstrapMain");
    if (!interactive) {
      command.add("--noninteractive");
    }
    return command;
  }

  /**
   * A terminal sends Ctrl-C to both processes. The shell survives it at the prompt, while here it
   * would stop the embedded HBase. By reflection, because naming the class is a compiler warning.
   */
  private static void leaveCtrlCToTheShell() throws IOException {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              handler.getField("SIG_IGN").get(null));
    } catch (ReflectiveOperationException e) {
      throw new IOException("this Java runtime lacks the module jdk.unsupported", e);
    }
  }
}
