package dev.portrait.bench;

import dev.portrait.jobs.warehouse.internal.ParquetLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What a file format costs, in the stage that reads the log. */
@Command(name = "formats", description = "Scores one log as CSV and as Parquet, alternately.")
final class Formats implements Callable<Integer> {
  @ParentCommand Bench bench;

  @Option(names = "--rows", description = "Default: 10 million.")
  long rows = 10_000_000;

  @Option(names = "--runs", description = "Of each format; the median counts. Default: 5.")
  int runs = 5;

  @Override
  public Integer call() throws IOException {
    Path csv = bench.log(rows);
    Path parquet = asParquet(csv);
    List<Measurement> ofCsv = new ArrayList<>();
    List<Measurement> ofParquet = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ofCsv.add(score("CSV", csv));
      ofParquet.add(score("Parquet", parquet));
    }
    Measurement.median(ofCsv).print();
    Measurement.median(ofParquet).print();
    System.out.printf(
        Locale.ROOT,
        "%nParquet took %.2f times as long as CSV.%n",
        Measurement.median(ofParquet).seconds() / Measurement.median(ofCsv).seconds());
    return 0;
  }

  private Measurement score(String format, Path log) throws IOException {
    String title = String.format(Locale.ROOT, "%s, %,d MB", format, Files.size(log) >> 20);
    return Bench.portrait(
        title, "4g", bench.fresh("home"), List.of("score", "--behavior", log.toString()));
  }

  private static Path asParquet(Path csv) throws IOException {
    Path file = csv.resolveSibling(csv.getFileName().toString().replace(".csv", ".parquet"));
    if (Files.exists(file)) {
      return file;
    }
    System.err.println("generating " + file);
    Path draft = file.resolveSibling(file.getFileName() + ".draft");
    ParquetLog.convert(csv, draft);
    return Files.move(draft, file);
  }
}
