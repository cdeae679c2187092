package dev.portrait.bench;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** One more day in a home that has thirty. */
@Command(
    name = "nightly",
    description = "`update` on one more day after 30, beside `run` on the same files.")
final class Nightly implements Callable<Integer> {
  private static final int HISTORY = 30;

  @ParentCommand Bench bench;

  @Mixin GeneratedLog generated;

  @Option(names = "--spark", description = "Also time the Spark peer on those files.")
  boolean spark;

  @Option(
      names = "--nights",
      description = "More than 1 shows the home's size after each, with a window of 30 days.")
  int nights = 1;

  @Override
  public Integer call() throws IOException {
    List<Path> days = writeDays(Files.createDirectories(bench.fresh("days")));
    Path source = Files.createDirectories(bench.fresh("source"));
    Path home = bench.fresh("home");
    for (Path day : days.subList(0, HISTORY)) {
      Files.move(day, source.resolve(day.getFileName()));
    }
    portrait("add", home, "add", "--behavior", source.toString());
    portrait("The first update", home, "update").print();
    for (Path day : days.subList(HISTORY, days.size() - 1)) {
      Files.move(day, source.resolve(day.getFileName()));
      double seconds = portrait("update", home, "update").seconds();
      System.out.printf(
          Locale.ROOT,
          "%s: %.1f s; the home has %,d MB, of which %,d are kept rows%n",
          day.getFileName(),
          seconds,
          bench.megabytes("home"),
          bench.megabytes("home/kept"));
    }
    Path last = days.get(days.size() - 1);
    Files.move(last, source.resolve(last.getFileName()));
    // A publish costs more the more it replaces, so both commands start from the same home.
    Path before = bench.fresh("home-before");
    FileUtils.copyDirectory(home.toFile(), before.toFile());
    Measurement update = portrait("update", home, "update");
    update.print();
    long kept = bench.megabytes("home/kept");
    Files.move(before, bench.fresh("home"));
    Measurement run = portrait("run", home, "run");
    run.print();
    System.out.printf(
        Locale.ROOT,
        "%nupdate takes %.2f of the time of run. It keeps %,d MB for files of %,d MB.%n",
        update.seconds() / run.seconds(),
        kept,
        bench.megabytes("source"));
    if (spark) {
      MainJob.spark(bench, source, Duration.ofMinutes(10))
          .ifPresent(
              peer -> {
                peer.print();
                System.out.printf(
                    Locale.ROOT,
                    "%nupdate is %.1f times as fast as Spark.%n",
                    peer.seconds() / update.seconds());
              });
    }
    return 0;
  }

  private Measurement portrait(String title, Path home, String... command) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(command));
    arguments.add("-Dportrait.time.zone=Asia/Shanghai");
    arguments.add("-Dportrait.window.days=" + (nights > 1 ? HISTORY : 0));
    return Bench.portrait(title, "4g", home, arguments);
  }

  /** The generator writes the header and then a row at a time, in the order of time. */
  private List<Path> writeDays(Path folder) throws IOException {
    int count = HISTORY + nights;
    List<Path> days = new ArrayList<>();
    try (Writer out =
        new FilterWriter(Writer.nullWriter()) {
          private String header = "";
          private long row;

          @Override
          public void write(String line) throws IOException {
            if (header.isEmpty()) {
              header = line;
              return;
            }
            if (row++ * count / generated.rows == days.size()) {
              out.close();
              days.add(folder.resolve(String.format(Locale.ROOT, "day-%03d.csv", days.size() + 1)));
              out = Files.newBufferedWriter(days.get(days.size() - 1));
              out.write(header);
            }
            out.write(line);
          }
        }) {
      new LogGenerator(generated.rows, 1, LogGenerator.Shape.named(generated.shape), count)
          .write(out);
    }
    return days;
  }
}
