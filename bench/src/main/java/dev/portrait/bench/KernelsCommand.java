package dev.portrait.bench;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs the JMH benchmarks. */
@Command(
    name = "kernels",
    description = "JMH: the row solver and the top-N search, on vector and scalar kernels.")
final class KernelsCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "REGEX",
      description = "Only the benchmarks whose name matches.")
  String only = "KernelBenchmarks";

  @Override
  public Integer call() throws RunnerException {
    new Runner(new OptionsBuilder().include(only).build()).run();
    return 0;
  }
}
