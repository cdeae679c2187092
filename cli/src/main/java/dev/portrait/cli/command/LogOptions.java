package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.AsOfOption;
import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a behaviour log and the part of it that counts. */
final class LogOptions {
  @Option(
      names = "--behavior",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Behaviour logs: files, folders or globs.")
  List<String> behavior = new ArrayList<>();

  @Mixin AsOfOption asOf;

  /** Empty if none was named. */
  Optional<BehaviorLog> find(Session session) throws IOException {
    if (behavior.isEmpty()) {
      if (asOf.day.isPresent()) {
        throw new UsageException("--as-of goes with --behavior");
      }
      return Optional.empty();
    }
    return Optional.of(
        new BehaviorLog(session.sources().find(InputKind.BEHAVIOR, behavior), asOf.day));
  }
}
