package dev.portrait.cli.command;

import dev.portrait.cli.command.input.internal.InputOptions;
import dev.portrait.cli.command.run.internal.AsOfOption;
import dev.portrait.cli.session.Session;
import dev.portrait.jobs.evaluate.Evaluation;
import dev.portrait.jobs.evaluate.internal.Split;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what a model is trained on, and what it is evaluated on. */
final class SplitOptions {
  @Parameters(
      paramLabel = "MODEL",
      description =
          "cate, brand or item, with --behavior; product, with --ratings; or purchase, with --orders.")
  String name = "";

  @Mixin InputOptions inputs;
  @Mixin AsOfOption asOf;

  @Option(
      names = "--split-time",
      paramLabel = "TIME",
      description =
          "Test on the rows from this time on: epoch seconds, a date, or a date and time.")
  Optional<String> time = Optional.empty();

  @Option(
      names = "--test-share",
      paramLabel = "SHARE",
      description =
          "Test on this share of the pairs, chosen at random (the default split, with 0.2).")
  Optional<Double> share = Optional.empty();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of the random split (default: 42).")
  long seed = 42;

  @Option(
      names = "--test",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Test on these files, and train on all of the input.")
  List<String> test = new ArrayList<>();

  @Option(
      names = {"-n", "--top"},
      paramLabel = "N",
      description = "The length of the lists that are measured (default: 10).")
  int n = 10;

  Model model() {
    return Model.named(name);
  }

  Split split() {
    return new Split(time, share, seed, test);
  }

  /** The input and the split, in words. */
  String describe() {
    return split().describe(inputs.named().getOrDefault(model().input(), List.of()));
  }

  Evaluation start(Session session) throws IOException {
    Model model = model();
    session.settings().with(model, Keys.TOP_N, String.valueOf(n));
    Split.Parts parts = split().of(model, session.folders(), inputs.with(session, asOf.day));
    if (split().isRandom() && !session.settings().excludesSeen(model)) {
      session
          .progress()
          .note(
              "a random split tests only ids that are new to the user; --split-time also measures what they return to");
    }
    return Evaluation.start(
        session.engine(),
        session.home(),
        session.progress(),
        model,
        parts.training(),
        parts.test());
  }
}
