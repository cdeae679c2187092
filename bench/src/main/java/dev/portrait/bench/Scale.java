package dev.portrait.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** How time and memory grow with the rows. */
@Command(
    name = "scale",
    description = "The main job on a log and on one ten times as long, in a 4 GB heap.")
final class Scale implements Callable<Integer> {
  @ParentCommand Bench bench;

  @Option(names = "--rows", description = "Of the smaller log. Default: 10 million.")
  long rows = 10_000_000;

  @Override
  public Integer call() throws IOException {
    List<Measurement> runs = new ArrayList<>();
    for (long size : new long[] {rows, 10 * rows}) {
      runs.add(bench.mainJob(String.format(Locale.ROOT, "%,d rows", size), bench.log(size)));
    }
    runs.forEach(Measurement::print);
    System.out.printf(
        Locale.ROOT,
        "%nTen times the rows took %.1f times as long.%n",
        runs.get(1).seconds() / runs.get(0).seconds());
    return 0;
  }
}
