package dev.portrait.cli.command.steering.internal;

import dev.portrait.cli.command.Action;
import dev.portrait.cli.command.NegativeAnswer;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.steering.internal.Rules;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.steering.internal.ProductFacts;
import dev.portrait.tags.steering.internal.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows, saves and deletes rules. */
@Command(
    name = "rules",
    description =
        "List the rules that exclude, boost or pin products; or save, show or delete one.",
    footer = "%nExample: portrait rules no-postage --exclude 'name contains postage'")
public final class RulesCommand implements Action {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "Only this one.")
  @Nullable String name;

  @Option(
      names = "--exclude",
      paramLabel = "EXPRESSION",
      description = "Save it: keep these products out of every list.")
  @Nullable String exclude;

  @Option(
      names = "--boost",
      paramLabel = "EXPRESSION",
      description = "Save it: move these products up, or down.")
  @Nullable String boost;

  @Option(
      names = "--by",
      paramLabel = "FACTOR",
      description = "A boost divides a product's place by this; below 1 it moves down.")
  @Nullable Double by;

  @Option(
      names = "--pin",
      paramLabel = "EXPRESSION",
      description = "Save it: put the best of these products at a place.")
  @Nullable String pin;

  @Option(names = "--place", paramLabel = "N", description = "Of a pin, from 1.")
  @Nullable Integer place;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day, or the time, at which it holds.")
  @Nullable String from;

  @Option(
      names = "--until",
      paramLabel = "DATE",
      description = "The last day on which it holds, or the time at which it ends.")
  @Nullable String until;

  @Option(
      names = "--audience",
      paramLabel = "EXPRESSION",
      description = "Only for these users, or for the saved audience of this name.")
  @Nullable String audience;

  @Option(names = "--delete", description = "Delete it.")
  boolean delete;

  @Option(names = "--json", description = "As JSON.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    Optional<Rule> given = given();
    if (!session.hasHBase()) {
      throw new NegativeAnswer(
          "nothing has been published; try `portrait demo`, or name another --home");
    }
    Rules rules = new Rules(session.schema(), session.clock());
    ProductFacts products = Steering.read(session.schema(), session.clock()).products();
    try {
      if (given.isPresent() && !rules.save(given.get(), products)) {
        throw new UsageException(Rules.TOO_MANY);
      }
    } catch (AudienceException e) {
      throw new UsageException(e.getMessage() + "\n" + e.pointer());
    }
    List<Rule> shown =
        name == null
            ? rules.list()
            : List.of(
                rules
                    .find(name)
                    .orElseThrow(() -> new NegativeAnswer("no rule is saved as " + name)));
    List<Rules.Report> reports = new ArrayList<>();
    for (Rule rule : shown) {
      reports.add(rules.report(rule, products));
    }
    if (delete) {
      rules.delete(shown.get(0));
    }
    print(reports, delete ? "Deleted " : given.isPresent() ? "Saved " : "", session.terminal());
  }

  /** The rule to save, if the options describe one. */
  private Optional<Rule> given() {
    List<String> selected = Stream.of(exclude, boost, pin).filter(Objects::nonNull).toList();
    if (selected.size() + (delete ? 1 : 0) > 1) {
      throw new UsageException("give only one of --exclude, --boost, --pin and --delete");
    }
    if (name == null && (delete || !selected.isEmpty())) {
      throw new UsageException(
          "name the rule, as in `portrait rules no-postage --exclude 'id = POST'`");
    }
    if (name == null || selected.isEmpty()) {
      if (Stream.of(by, place, from, until, audience).anyMatch(Objects::nonNull)) {
        throw new UsageException(
            "--by, --place, --from, --until and --audience need --exclude, --boost or --pin");
      }
      return Optional.empty();
    }
    try {
      return Optional.of(
          new Rule(
              name,
              selected.get(0),
              exclude != null ? Rule.EXCLUDE : boost != null ? Rule.BOOST : Rule.PIN,
              by,
              place,
              from,
              until,
              audience));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private void print(List<Rules.Report> reports, String done, Terminal terminal)
      throws IOException {
    if (json) {
      List<Map<String, Object>> objects = reports.stream().map(Rules.Report::asObject).toList();
      terminal.println(Json.pretty(name == null ? objects : objects.get(0)));
      return;
    }
    if (reports.isEmpty()) {
      terminal.println("No rule is saved; try `portrait rules NAME --exclude EXPRESSION`.");
    }
    for (Rules.Report report : reports) {
      Rule rule = report.rule();
      terminal.printf(
          "%s%s: %s %s%s (%,d %s%s)",
          done,
          rule.name(),
          rule.action(),
          rule.where(),
          part(", by ", rule.by())
              + part(", at place ", rule.place())
              + part(", from ", rule.from())
              + part(", until ", rule.until())
              + part(", for ", rule.audience()),
          report.products(),
          report.products() == 1 ? "product" : "products",
          report.active() ? "" : "; not in force now");
      if (report.problem() != null) {
        terminal.println("  needs mending: " + report.problem());
      }
    }
  }

  private static String part(String words, @Nullable Object value) {
    return value == null ? "" : words + value;
  }
}
