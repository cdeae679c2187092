package dev.portrait.cli.compat;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.google.common.collect.MoreCollectors;
import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Outcome;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;

/** A line of {@code compat/releases.txt}. */
record Release(String version, String commit) {
  /** For {@code @MethodSource}. */
  static final String ALL = "dev.portrait.cli.compat.Release#all";

  private static final Path ROOT = Build.today().sources();

  /** Oldest first. */
  static List<Release> all() throws IOException {
    return Files.readAllLines(ROOT.resolve("compat/releases.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(
            line -> {
              assertThat(line).as("a version and a whole commit id").matches("\\S+ [0-9a-f]{40}");
              return new Release(line.split(" ")[0], line.split(" ")[1]);
            })
        .toList();
  }

  /** Those with a ranker, aliases, saved audiences and backups. */
  static List<Release> sinceSecond() throws IOException {
    List<Release> all = all();
    return all.subList(1, all.size());
  }

  static boolean inCi() {
    return System.getenv("CI") != null;
  }

  /** The list of what this release's users can call by name. */
  Path namesFile() {
    return ROOT.resolve("compat/" + version + ".txt");
  }

  /**
   * Builds it from git, once for all checkouts of this user. Where the history is absent the test
   * is skipped, and in CI it fails.
   */
  Build build() throws IOException {
    String caches =
        System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
    Path cache = Files.createDirectories(Path.of(caches, "portrait/releases").toAbsolutePath());
    Build build = new Build(cache.resolve(commit), cache.resolve(commit + "/distribution"));
    try (FileChannel file = FileChannel.open(cache.resolve("lock"), CREATE, WRITE);
        FileLock otherJvmsWait = file.lock()) {
      if (!Files.exists(build.distribution())) {
        checkOut(build.sources());
        // The distribution appears in one rename, so a build that was killed is started again.
        Files.move(packageIn(build.sources()), build.distribution());
        FileUtil.fullyDelete(build.sources().resolve("cli/target").toFile());
      }
    }
    return build;
  }

  private void checkOut(Path folder) throws IOException {
    FileUtil.fullyDelete(folder.toFile());
    Path archive = Files.createDirectories(folder).resolve("sources.tar");
    // Through env, so that a machine without git gives an exit code too.
    Outcome git = run(ROOT, List.of("env", "git", "archive", "--output=" + archive, commit));
    if (git.code() != 0) {
      String reason =
          "release %s is built from the commit %s, which git cannot give here (%s); a shallow clone needs `git fetch --unshallow`"
              .formatted(version, commit, git.err().strip());
      assertThat(inCi()).as(reason).isFalse();
      abort(reason);
    }
    run(folder, List.of("tar", "xf", archive.toString())).ok();
    Files.delete(archive);
  }

  private Path packageIn(Path sources) throws IOException {
    List<String> maven = new ArrayList<>(List.of(System.getProperty("portrait.maven", "mvn")));
    maven.addAll(List.of("-B -q -T2 package -pl cli -am -Dunchecked -Dmaven.test.skip".split(" ")));
    String repository = System.getProperty("portrait.maven.repository");
    if (repository != null) {
      maven.add("-Dmaven.repo.local=" + repository);
    }
    Outcome built = run(sources, maven);
    assertThat(built.code()).as("building %s:%n%s%s", this, built.out(), built.err()).isZero();
    // Not by its version, since the POMs of 0.2.0 still said 0.1.0.
    try (Stream<Path> made = Files.list(sources.resolve("cli/target"))) {
      return made.filter(folder -> Files.exists(folder.resolve("bin/portrait")))
          .collect(MoreCollectors.onlyElement());
    }
  }

  private static Outcome run(Path folder, List<String> command) throws IOException {
    return new Launched(folder, Map.of(), command).finish();
  }

  @Override
  public String toString() {
    return "release " + version;
  }
}
