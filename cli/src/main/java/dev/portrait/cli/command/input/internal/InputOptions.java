package dev.portrait.cli.command.input.internal;

import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** One option per kind of input. */
public final class InputOptions {
  @Option(
      names = "--behavior",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Behaviour logs: files, folders or globs.")
  List<String> behavior = new ArrayList<>();

  @Option(
      names = "--ads",
      paramLabel = "PATH",
      arity = "1..*",
      description = "The catalogue of ads.")
  List<String> ads = new ArrayList<>();

  @Option(
      names = "--ratings",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Users' ratings of products.")
  List<String> ratings = new ArrayList<>();

  @Option(
      names = "--products",
      paramLabel = "PATH",
      arity = "1..*",
      description = "The catalogue of products.")
  List<String> products = new ArrayList<>();

  @Option(
      names = "--orders",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Orders: files, or a database as jdbc:URL.")
  List<String> orders = new ArrayList<>();

  @Option(
      names = "--users",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Facts about users.")
  List<String> users = new ArrayList<>();

  @Option(names = "--visits", paramLabel = "PATH", arity = "1..*", description = "Page visits.")
  List<String> visits = new ArrayList<>();

  /** The paths of each input that was named. */
  public Map<InputKind, List<String>> named() {
    Map<InputKind, List<String>> named =
        new EnumMap<>(
            Map.of(
                InputKind.BEHAVIOR,
                behavior,
                InputKind.ADS,
                ads,
                InputKind.RATINGS,
                ratings,
                InputKind.PRODUCTS,
                products,
                InputKind.ORDERS,
                orders,
                InputKind.USERS,
                users,
                InputKind.VISITS,
                visits));
    named.values().removeIf(List::isEmpty);
    return named;
  }

  /** The same, or with none named those of the saved sources. */
  public Map<InputKind, List<String>> namedOrSaved(Session session) throws IOException {
    return named().isEmpty() ? session.sources().savedPaths() : named();
  }

  public Inputs with(Session session, Optional<LocalDate> asOf) throws IOException {
    return session.sources().inputs(named(), asOf);
  }

  /** For commands that take exactly one input. */
  public InputFiles findOne(Session session) throws IOException {
    if (named().size() != 1) {
      throw new UsageException("name exactly one input, as in --behavior log.csv");
    }
    Map.Entry<InputKind, List<String>> input = named().entrySet().iterator().next();
    return session.sources().find(input.getKey(), input.getValue());
  }
}
