package dev.portrait.cli.command;

import java.util.Optional;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A run named either as an argument or with {@code --run}. */
final class RunArgument {
  @Parameters(
      paramLabel = "RUN",
      arity = "0..1",
      description = "A run's id, as `portrait runs` lists it.")
  Optional<String> argument = Optional.empty();

  @Option(names = "--run", hidden = true)
  Optional<String> option = Optional.empty();

  Optional<String> id() {
    return argument.or(() -> option);
  }
}
