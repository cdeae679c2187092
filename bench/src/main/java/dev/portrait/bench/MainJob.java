package dev.portrait.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Portrait beside its peers, on one log. */
@Command(
    name = "main-job",
    description = "The whole job on Portrait, on Spark MLlib, and with Mahout's stock solver.")
final class MainJob implements Callable<Integer> {
  @ParentCommand Bench bench;

  @Mixin GeneratedLog generated;

  @Option(
      names = "--ranker",
      split = ",",
      description = "on (the default), off for the very job that the peers do, or off,on.")
  List<String> rankers = List.of("on");

  @Mixin Release release;

  @Option(names = "--spark-minutes", description = "Spark is stopped after so many. Default: 10.")
  int sparkMinutes = 10;

  @Option(
      names = "--repeat",
      description = "Interleaved runs of Portrait and Spark; the median is shown. Default: 3.")
  int repeat = 3;

  @Option(
      names = "--mahout-iterations",
      description = "The stock solver takes minutes for each. 0 skips it. Default: 1.")
  int mahoutIterations = 1;

  @Option(names = "--no-spark", description = "Skip the Spark peer.")
  boolean noSpark;

  @Override
  public Integer call() throws IOException {
    Path log = generated.in(bench);
    Optional<Path> launcher =
        release.isWanted() ? Optional.of(release.launcher(bench)) : Optional.empty();
    Map<String, List<Measurement>> portrait = new LinkedHashMap<>();
    Map<String, Long> disk = new HashMap<>();
    List<Measurement> earlier = new ArrayList<>();
    List<Measurement> spark = new ArrayList<>();
    for (int round = 0; round < repeat; round++) {
      for (String ranker : rankers) {
        portrait
            .computeIfAbsent(ranker, first -> new ArrayList<>())
            .add(
                bench.mainJob(
                    "Portrait, ranker " + ranker,
                    log,
                    "-Dportrait.als.iterations=10",
                    "-Dportrait.ranker=" + ranker));
        disk.put(ranker, bench.megabytes("home"));
      }
      if (launcher.isPresent()) {
        earlier.add(release(log, launcher.get()));
      }
      if (!noSpark) {
        spark(bench, log, Duration.ofMinutes(sparkMinutes)).ifPresent(spark::add);
      }
    }
    Stream.concat(portrait.values().stream(), Stream.of(earlier, spark))
        .filter(runs -> !runs.isEmpty())
        .forEach(MainJob::printMedian);
    portrait.forEach(
        (ranker, runs) ->
            compare(Measurement.median(runs), disk.getOrDefault(ranker, 0L), earlier, spark));
    if (mahoutIterations > 0) {
      bench
          .mainJob(
              "Stock Mahout solver, " + mahoutIterations + " of the 10 iterations",
              log,
              "-D",
              "portrait.als.solver=mahout",
              "-Dportrait.ranker=off",
              "-D",
              "portrait.als.iterations=" + mahoutIterations)
          .print();
    }
    return 0;
  }

  private void compare(
      Measurement ours, long disk, List<Measurement> earlier, List<Measurement> spark) {
    System.out.printf(Locale.ROOT, "%n%s, leaves %,d MB.%n", ours.title(), disk);
    if (!earlier.isEmpty()) {
      long theirs = bench.megabytes("release-home");
      System.out.printf(
          Locale.ROOT,
          "  It takes %.2f of the release's time, and %.2f of its %,d MB.%n",
          ours.seconds() / Measurement.median(earlier).seconds(),
          (double) disk / (double) theirs,
          theirs);
    }
    if (!spark.isEmpty()) {
      Measurement peer = Measurement.median(spark);
      System.out.printf(
          Locale.ROOT,
          "  It is %.1f times as fast as Spark, in %.0f%% of its memory.%n",
          peer.seconds() / ours.seconds(),
          100.0 * ours.peakMb() / peer.peakMb());
    }
  }

  private Measurement release(Path log, Path launcher) throws IOException {
    Path home = bench.fresh("release-home");
    ProcessBuilder process =
        Bench.launcher(
            "4g",
            home,
            List.of(
                "run",
                "--behavior",
                log.toString(),
                "-Dportrait.als.rank=32",
                "-Dportrait.als.iterations=10"));
    process.command().set(0, launcher.toString());
    return Measurement.of("The release", process, home.resolveSibling("release.log"));
  }

  private static void printMedian(List<Measurement> runs) {
    Measurement.median(runs).print();
    System.out.println(
        "  all runs: "
            + runs.stream()
                .map(run -> String.format(Locale.ROOT, "%.1f s", run.seconds()))
                .collect(Collectors.joining(", ")));
  }

  /** Empty if it does not finish in time. */
  static Optional<Measurement> spark(Bench bench, Path log, Duration limit) throws IOException {
    Path peer = Bench.root().resolve("bench/spark/target");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx4g",
                "-XX:+UseParallelGC"));
    // What spark-submit passes; the Vector API module gives MLlib its fast BLAS.
    command.add("--add-modules=jdk.incubator.vector");
    for (String opened :
        "java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs sun.security.action sun.util.calendar"
            .split(" ")) {
      command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
    }
    Path output = bench.fresh("spark");
    command.addAll(
        List.of(
            "-cp",
            peer.resolve("classes") + File.pathSeparator + peer.resolve("lib") + "/*",
            "dev.portrait.bench.spark.SparkPeer",
            log.toString(),
            output.toString()));
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    try {
      return Optional.of(
          Measurement.of("Spark MLlib", process, output.resolveSibling("spark.log"), limit));
    } catch (Measurement.Unfinished stopped) {
      System.out.println(stopped.getMessage());
      return Optional.empty();
    }
  }
}
