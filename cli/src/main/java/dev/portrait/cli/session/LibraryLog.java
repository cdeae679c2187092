package dev.portrait.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.RollingFileAppender;
import org.apache.log4j.varia.NullAppender;
import org.jspecify.annotations.Nullable;

/** Keeps what Hadoop, HBase and Mahout say off the terminal, and in a file once there is a home. */
public final class LibraryLog {
  private static boolean captured;
  private static @Nullable Path file;

  private LibraryLog() {}

  /** For a process that is Portrait's own. Inside another program, its logging is left alone. */
  public static synchronized void capture() {
    System.setProperty("log4j.defaultInitOverride", "true");
    Logger.getRootLogger().removeAllAppenders();
    Logger.getRootLogger().addAppender(new NullAppender());
    Logger.getRootLogger().setLevel(Level.WARN);
    PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    System.setOut(silent);
    System.setErr(silent);
    captured = true;
  }

  static synchronized void writeTo(Path target, String level) throws IOException {
    if (!captured || file != null) {
      return;
    }
    Files.createDirectories(target.getParent());
    RollingFileAppender appender =
        new RollingFileAppender(
            new PatternLayout("%d{ISO8601} %-5p [%t] %c{2}: %m%n"), target.toString(), true);
    appender.setMaxFileSize("20MB");
    appender.setMaxBackupIndex(2);
    Logger.getRootLogger().addAppender(appender);
    Logger.getRootLogger().setLevel(Level.toLevel(level));
    // Each warns of something harmless at every in-process job.
    Logger.getLogger("org.apache.hadoop.metrics2").setLevel(Level.ERROR);
    Logger.getLogger("org.apache.hadoop.mapreduce.JobResourceUploader").setLevel(Level.ERROR);
    PrintStream printed = new PrintStream(new FileOutputStream(target.toFile(), true), true, UTF_8);
    System.setOut(printed);
    System.setErr(printed);
    file = target;
  }

  /** Logs a failure in full, and returns the file that now holds it. */
  public static synchronized Optional<Path> record(Throwable failure) {
    if (file != null) {
      Logger.getLogger("dev.portrait").error("command failed", failure);
    }
    return Optional.ofNullable(file);
  }
}
