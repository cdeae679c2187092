package dev.portrait.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The option that adds the last release to a benchmark. */
final class Release {
  @Option(
      names = "--release",
      paramLabel = "DIR",
      arity = "0..1",
      fallbackValue = "",
      description =
          "Also time the last release, built from git; or the unpacked distribution in DIR.")
  Optional<String> folder = Optional.empty();

  boolean isWanted() {
    return folder.isPresent();
  }

  /** The release's launcher, whose first use, which makes an archive of classes, is behind it. */
  Path launcher(Bench bench) throws IOException {
    Path launcher = unpacked(bench).resolve("bin/portrait");
    run(bench, "the release's first use", Bench.root(), launcher.toString(), "--version");
    return launcher;
  }

  Path jobJar(Bench bench) throws IOException {
    return unpacked(bench).resolve("portrait-job.jar");
  }

  private Path unpacked(Bench bench) throws IOException {
    String given = folder.orElse("");
    return (given.isEmpty() ? build(bench) : Path.of(given)).toAbsolutePath();
  }

  private static Path build(Bench bench) throws IOException {
    List<String> releases = Files.readAllLines(Bench.root().resolve("compat/releases.txt"));
    String[] last = releases.get(releases.size() - 1).split(" ");
    Path built = bench.work.toAbsolutePath().resolve("release-" + last[1]);
    if (!Files.exists(built)) {
      Path sources = Files.createDirectories(bench.fresh("release-sources"));
      String archive = sources.resolve("sources.tar").toString();
      run(bench, "git archive", Bench.root(), "git", "archive", "--output=" + archive, last[1]);
      run(bench, "tar", sources, "tar", "xf", archive);
      run(
          bench,
          "the release's build",
          sources,
          "mvn -B -q package -pl dist -am -Dunchecked -Dmaven.test.skip".split(" "));
      // Not by its version, since the POMs of 0.2.0 still said 0.1.0.
      run(
          bench,
          "tar",
          sources,
          "sh",
          "-c",
          "mkdir unpacked && tar xzf dist/target/portrait-*.tar.gz -C unpacked --strip-components=1");
      Files.move(sources.resolve("unpacked"), built);
      bench.fresh("release-sources");
    }
    return built;
  }

  private static void run(Bench bench, String title, Path folder, String... command)
      throws IOException {
    Measurement.of(
        title,
        new ProcessBuilder(command).directory(folder.toFile()),
        bench.work.resolve("release.log"));
  }
}
