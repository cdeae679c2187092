package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.Audiences;
import dev.portrait.hbase.SpreadsheetCsv;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.AudienceException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Selects users by their tags. */
@Command(
    name = "audience",
    description = "Print the users whose tags match an expression.",
    footer =
        "%nExample: portrait audience 'psm in (very_high, high) and cate_top has 6250'%n`portrait tags` lists the tags and their values.")
public final class AudienceCommand implements Action {
  private static final int PAGE = 200_000;

  @Parameters(
      paramLabel = "EXPRESSION",
      arity = "1..*",
      description =
          "Tests with =, !=, <, <=, >, >=, in and has, joined by and, or, not and brackets.")
  List<String> words = new ArrayList<>();

  @Option(names = "--count", description = "Only how many they are.")
  boolean count;

  @Option(names = "--csv", description = "With a header, and safe to open in a spreadsheet.")
  boolean csv;

  @Override
  public void run(Session session) throws IOException {
    if (count && csv) {
      throw new UsageException("--count prints one number, and goes with no --csv");
    }
    Audiences audiences = published(session);
    Audience audience;
    try {
      audience = Audience.parse(String.join(" ", words), audiences.attributes());
    } catch (AudienceException e) {
      throw new UsageException(e.getMessage() + "\n" + e.pointer());
    }
    Terminal terminal = session.terminal();
    if (count) {
      terminal.println(String.valueOf(audiences.count(audience)));
      return;
    }
    if (csv) {
      terminal.println("id");
    }
    List<String> page = List.of("");
    do {
      page = audiences.page(audience, page.get(page.size() - 1), PAGE);
      for (String user : page) {
        terminal.println(csv ? SpreadsheetCsv.line(Stream.of(user)) : user);
      }
    } while (page.size() == PAGE);
  }

  /** There must be something to ask about. */
  static Audiences published(Session session) throws IOException {
    Audiences audiences = session.hasHBase() ? Audiences.of(session.schema()) : null;
    if (audiences == null || audiences.attributes().isEmpty()) {
      throw new NegativeAnswer(
          "no tags have been published; try `portrait demo`, or name another --home");
    }
    return audiences;
  }
}
