package dev.portrait.cli.command.run.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The option that says which day is today. */
public final class AsOfOption {
  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      converter = DateConverter.class,
      description = "The last day whose events count, such as 2019-06-20.")
  public Optional<LocalDate> day = Optional.empty();

  /** Reads a day, with or without dashes. */
  public static final class DateConverter implements CommandLine.ITypeConverter<LocalDate> {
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
