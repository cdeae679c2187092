package dev.portrait.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileUtil;

/** The distribution that this build made, unpacked into the tests' folder. */
final class Release {
  static final Path ROOT = Path.of(System.getProperty("portrait.root"));

  /** Kept after the tests, with every process's output and the containers' logs. */
  static final Path WORK = ROOT.resolve("cluster-tests/suite/target/work");

  private static final String NAME = "portrait-" + System.getProperty("portrait.version");
  private static final AtomicInteger COMMANDS = new AtomicInteger();
  private static final Path HOME = unpack();

  private Release() {}

  static Path launcher() {
    return HOME.resolve("bin/portrait");
  }

  static Path jobJar() {
    return HOME.resolve("portrait-job.jar");
  }

  /** Starts {@code bin/portrait}. Each argument may hold several words. */
  static Child start(String... arguments) throws IOException {
    return launch(List.of(launcher().toString()), arguments);
  }

  static Child launch(List<String> program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(program);
    Arrays.stream(arguments).map(words -> List.of(words.split(" "))).forEach(command::addAll);
    return new Child(WORK, "command-" + COMMANDS.incrementAndGet(), command);
  }

  private static Path unpack() {
    try {
      FileUtil.fullyDelete(WORK.toFile());
      Files.createDirectories(WORK.resolve("tmp"));
      String archive = ROOT.resolve("dist/target/" + NAME + ".tar.gz").toString();
      new Child(WORK, "unpack", List.of("tar", "xzf", archive)).finish().output();
      return WORK.resolve(NAME);
    } catch (Exception e) {
      throw new IllegalStateException("cannot unpack the distribution", e);
    }
  }
}
