package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.settings.UsageException;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that name a behaviour log and the part of it that counts. */
final class LogOptions {
  @Option(
      names = "--behavior",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Behaviour logs: files, folders or globs.")
  List<String> behavior = new ArrayList<>();

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      converter = DateConverter.class,
      description = "The last day whose events count, such as 2019-06-20.")
  Optional<LocalDate> asOf = Optional.empty();

  /** Empty if none was named. */
  Optional<BehaviorLog> find(Session session) throws IOException {
    if (behavior.isEmpty()) {
      if (asOf.isPresent()) {
        throw new UsageException("--as-of goes with --behavior");
      }
      return Optional.empty();
    }
    return Optional.of(
        new BehaviorLog(
            InputFiles.find(session.folders(), session.settings(), InputKind.BEHAVIOR, behavior),
            asOf));
  }

  static final class DateConverter implements CommandLine.ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      try {
        return LocalDate.parse(
            text,
            text.contains("-")
                ? DateTimeFormatter.ISO_LOCAL_DATE
                : DateTimeFormatter.BASIC_ISO_DATE);
      } catch (DateTimeException e) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is not a date like 2019-06-20");
      }
    }
  }
}
