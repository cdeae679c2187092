package dev.portrait.cli.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileUtil;

/** A command in a process of its own, started by the launcher of the unpacked distribution. */
public final class Launched implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static Path launcher;

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts any command in {@code folder}. */
  public Launched(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    out = Files.createTempFile(Path.of("target"), "launched", ".out");
    err = Files.createTempFile(Path.of("target"), "launched", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("PORTRAIT_.*|HADOOP_CONF_DIR|HBASE_CONF_DIR"));
    // Making the archive of classes takes longer than it saves in all tests together.
    builder.environment().put("PORTRAIT_CDS", "off");
    builder.environment().put("PORTRAIT_OPTS", System.getProperty("portrait.jit.flags", ""));
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static Launched portrait(Path folder, Map<String, String> environment, List<?> arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher().toString()));
    arguments.forEach(argument -> command.add(argument.toString()));
    return new Launched(folder, environment, command);
  }

  public static Launched portrait(Path folder, Object... arguments) throws IOException {
    return portrait(folder, Map.of(), List.of(arguments));
  }

  /** Copies the distribution once, to outside the checkout. */
  static synchronized Path launcher() throws IOException {
    if (launcher == null) {
      Path folder = Files.createTempDirectory("portrait dist");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtil.fullyDelete(folder.toFile())));
      String built = System.getProperty("portrait.distribution");
      new Launched(folder, Map.of(), List.of("cp", "-R", built + "/.", ".")).finish().ok();
      launcher = folder.resolve("bin/portrait");
    }
    return launcher;
  }

  public long pid() {
    return process.pid();
  }

  /** Waits until the process has printed this, on either stream. */
  public Launched await(String regex) throws IOException {
    await(regex, this::printed);
    return this;
  }

  /** Waits until a consumer's metrics show this. */
  public Launched awaitMetric(String regex) throws IOException {
    URI metrics = URI.create(awaitText("metrics at (\\S+)\n"));
    await(
        regex,
        () -> {
          Waiting.pause(Duration.ofMillis(100));
          try (InputStream in = metrics.toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
          }
        });
    return this;
  }

  /** Waits until the process has printed this, and returns its first group. */
  public String awaitText(String regex) throws IOException {
    return await(regex, this::printed).group(1);
  }

  private interface Source {
    String read() throws IOException;
  }

  private String printed() throws IOException {
    return new String(Files.readAllBytes(out), UTF_8) + new String(Files.readAllBytes(err), UTF_8);
  }

  private Matcher await(String regex, Source source) throws IOException {
    Pattern wanted = Pattern.compile(regex);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      boolean alive = process.isAlive();
      Matcher found = wanted.matcher(source.read());
      if (found.find()) {
        return found;
      }
      assertThat(alive && System.nanoTime() < deadline)
          .as("waiting for '%s' after:%n%s", regex, printed())
          .isTrue();
      Waiting.pause(Duration.ofMillis(5));
    }
  }

  /** Gives the process this on its standard input. */
  public Launched typing(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    return this;
  }

  public Outcome finish() throws IOException {
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as("ended in time:%n%s", Files.readString(err))
          .isTrue();
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    } finally {
      close();
    }
  }

  /** Sends SIGTERM, and waits. */
  public Outcome terminate() throws IOException {
    process.toHandle().destroy();
    return finish();
  }

  /** Sends SIGKILL, and waits. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
