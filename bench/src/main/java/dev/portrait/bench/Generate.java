package dev.portrait.bench;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Only writes a log. */
@Command(
    name = "generate",
    description = "Write a log of the full-scale shape, and print its path.")
final class Generate implements Callable<Integer> {
  @ParentCommand Bench bench;

  @Option(names = "--rows", description = "Default: 10 million.")
  long rows = 10_000_000;

  @Override
  public Integer call() throws IOException {
    System.out.println(bench.log(rows));
    return 0;
  }
}
