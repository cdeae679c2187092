package dev.portrait.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point behind {@code bench/run}. */
@Command(
    name = "bench/run",
    subcommands = {
      MainJob.class,
      Nightly.class,
      Scale.class,
      Skew.class,
      Formats.class,
      SmallCommands.class,
      SimilarItems.class,
      AdRecall.class,
      Tags.class,
      Realtime.class,
      Serving.class,
      Soak.class,
      YarnRuns.class,
      HostFailures.class,
      LiveGain.class,
      QualityTable.class,
      Generate.class,
      KernelsCommand.class
    })
public final class Bench {
  @Option(
      names = "--work",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "For generated files and homes (default: bench/target/work).")
  Path work = root().resolve("bench/target/work");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Bench()).execute(args));
  }

  static Path root() {
    return Path.of(System.getProperty("portrait.root", "."));
  }

  /** Writes a file's content. */
  interface Generator {
    void writeTo(Writer out) throws IOException;
  }

  /** A generated input, which is kept for later runs. */
  Path input(String name, Generator generator) throws IOException {
    Path file = Files.createDirectories(work).resolve(name).toAbsolutePath();
    if (!Files.exists(file)) {
      System.err.println("generating " + file);
      Path draft = file.resolveSibling(name + ".draft");
      try (Writer out = Files.newBufferedWriter(draft)) {
        generator.writeTo(out);
      }
      Files.move(draft, file);
    }
    return file;
  }

  Path log(long rows) throws IOException {
    return log(rows, LogGenerator.Shape.DENSE);
  }

  Path log(long rows, LogGenerator.Shape shape) throws IOException {
    String name = shape == LogGenerator.Shape.DENSE ? "log-" : "long-tail-";
    return input(name + rows + ".csv", out -> new LogGenerator(rows, 1, shape).write(out));
  }

  /** The size of a folder of the work. */
  long megabytes(String name) {
    return FileUtil.getDU(work.resolve(name).toFile()) >> 20;
  }

  /** An absent folder for one process's output. */
  Path fresh(String name) {
    Path folder = work.resolve(name).toAbsolutePath();
    FileUtil.fullyDelete(folder.toFile());
    return folder;
  }

  /** Runs the launcher as a user would, with this heap. */
  static Measurement portrait(String title, String heap, Path home, List<String> arguments)
      throws IOException {
    return Measurement.of(
        title, launcher(heap, home, arguments), home.resolveSibling(home.getFileName() + ".log"));
  }

  static ProcessBuilder launcher(String heap, Path home, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(root().resolve("bin/portrait").toString(), "--home", home.toString()));
    command.addAll(arguments);
    ProcessBuilder process = new ProcessBuilder(command);
    process
        .environment()
        .merge("PORTRAIT_OPTS", "-Xmx" + heap, (given, limit) -> given + " " + limit);
    return process;
  }

  /** The whole main job into a new home, so that HBase's first start and its tables are counted. */
  Measurement mainJob(String title, Path log, String... more) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("run", "--behavior", log.toString(), "-D", "portrait.als.rank=32"));
    arguments.addAll(
        more.length == 0 ? List.of("-D", "portrait.als.iterations=10") : List.of(more));
    return portrait(title, "4g", fresh("home"), arguments);
  }
}
