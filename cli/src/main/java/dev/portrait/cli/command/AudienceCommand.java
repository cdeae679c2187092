package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.Audiences;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.audience.internal.StoredFacts;
import dev.portrait.hbase.campaign.internal.AudienceFile;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.audience.Holdout;
import dev.portrait.tags.audience.SavedAudience;
import dev.portrait.tags.internal.audience.Insight;
import dev.portrait.tags.internal.audience.InsightAnalysis;
import dev.portrait.tags.internal.audience.LookalikeAnalysis;
import dev.portrait.tags.internal.audience.Lookalikes;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Selects users by their tags. */
@Command(
    name = "audience",
    description =
        "Print the users whose tags match an expression, what sets them apart, or who is like them.",
    footer =
        "%nExample: portrait audience 'psm in (very_high, high) and cate_top has 6250'%n`portrait tags` lists the tags and their values, and `portrait audiences` what%nis saved.")
public final class AudienceCommand implements Action {
  private static final int PAGE = 200_000;
  private static final int MOST_LOOKALIKES = 1_000_000;
  private static final int SHOWN_VALUES = 10;

  @Parameters(
      paramLabel = "EXPRESSION",
      arity = "1..*",
      description =
          "Tests with =, !=, <, <=, >, >=, in and has, did(...), times(...), audience:NAME or experiment:NAME, joined by and, or, not and brackets.")
  List<String> words = new ArrayList<>();

  @Option(names = "--count", description = "Only how many they are.")
  boolean count;

  @Option(names = "--csv", description = "With a header, and safe to open in a spreadsheet.")
  boolean csv;

  @Option(
      names = "--columns",
      paramLabel = "NAME,...",
      description =
          "With --csv: tags, published columns of the users file, and LIST:N for a list's first N, as in email,purchase_next:3.")
  String columns = "";

  @Option(
      names = "--insight",
      description = "The tags, categories and brands that set them apart, by TGI.")
  boolean insight;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description =
          "For each tag of an insight, so many values above TGI 100 and so many below (default: "
              + SHOWN_VALUES
              + ").")
  @Nullable Integer limit;

  @Option(
      names = "--lookalike",
      paramLabel = "N",
      description = "The N other users who are most like them, best first.")
  @Nullable Integer lookalike;

  @Option(names = "--json", description = "An insight or a lookalike as JSON.")
  boolean json;

  @Option(
      names = "--save",
      paramLabel = "NAME",
      description = "Save it, with its holdout, for use as audience:NAME.")
  @Nullable String name;

  @Option(names = "--replace", description = "Save it even if the name is taken.")
  boolean replace;

  @Mixin HoldoutOptions split = new HoldoutOptions();

  @Override
  public void run(Session session) throws IOException {
    checkOptions();
    Holdout holdout = split.holdout();
    Audiences audiences = published(session);
    String where = String.join(" ", words);
    try {
      if (name != null) {
        save(session, name, where, holdout);
        return;
      }
      SavedAudiences saved =
          StoredFacts.audiences(session.schema(), session.clock(), session.progress()::note);
      Audience all = saved.parse(where, audiences.attributes());
      AudienceFile file = file(session, audiences);
      if (lookalike != null) {
        Audience barred = saved.controlGroupsOf(where, audiences.attributes());
        print(
            session,
            audiences.analyse(
                new LookalikeAnalysis(all, barred, audiences.attributes(), lookalike)),
            holdout,
            file);
      } else {
        describe(
            session.terminal(),
            audiences,
            holdout == null ? all : split.control ? holdout.control(all) : holdout.target(all),
            file);
      }
    } catch (AudienceException e) {
      throw new UsageException(e.getMessage() + "\n" + e.pointer());
    }
  }

  private AudienceFile file(Session session, Audiences audiences) throws IOException {
    Schema schema = session.schema();
    try {
      return new AudienceFile(
          schema,
          columns,
          audiences.attributes(),
          () -> Steering.read(schema, session.clock()),
          Instant.now());
    } catch (IllegalArgumentException e) {
      throw new UsageException("--columns: " + e.getMessage());
    }
  }

  private void checkOptions() {
    refuse(!columns.isEmpty() && !csv, "--columns needs --csv");
    refuse(count && csv, "--count prints one number, and goes with no --csv");
    refuse(
        Stream.of(count, insight, lookalike != null, name != null).filter(on -> on).count() > 1,
        "give only one of --count, --insight, --lookalike and --save");
    refuse(
        csv && (insight || json || name != null), "--csv is for a list of users, without --json");
    refuse(json && !insight && lookalike == null, "--json needs --insight or --lookalike");
    refuse(limit != null && !insight, "--limit needs --insight");
    refuse(limit != null && limit < 1, "--limit must be at least 1");
    refuse(
        lookalike != null && (lookalike < 1 || lookalike > MOST_LOOKALIKES),
        "--lookalike takes from 1 to 1,000,000 users");
    refuse(replace && name == null, "--replace needs --save");
    refuse(
        split.control && name != null,
        "--save takes no --control; once it is saved, its control group is control:NAME");
  }

  private static void refuse(boolean wrong, String why) {
    if (wrong) {
      throw new UsageException(why);
    }
  }

  private void describe(
      Terminal terminal, Audiences audiences, Audience audience, AudienceFile file)
      throws IOException {
    if (count) {
      terminal.println(String.valueOf(audiences.count(audience)));
    } else if (insight) {
      Insight found =
          audiences.analyse(
              new InsightAnalysis(
                  audience, audiences.attributes(), limit == null ? SHOWN_VALUES : limit));
      if (json) {
        terminal.println(Json.pretty(found));
      } else {
        InsightTable.print(found, terminal);
      }
    } else {
      list(terminal, audiences, audience, file);
    }
  }

  private void list(Terminal terminal, Audiences audiences, Audience audience, AudienceFile file)
      throws IOException {
    if (csv) {
      terminal.println(file.header("id"));
    }
    List<String> page = List.of("");
    do {
      page = audiences.page(audience, page.get(page.size() - 1), PAGE);
      if (csv) {
        file.write(page, Stream::of, terminal.out());
      } else {
        for (String user : page) {
          terminal.println(user);
        }
      }
    } while (page.size() == PAGE);
  }

  private void print(Session session, Lookalikes all, @Nullable Holdout holdout, AudienceFile file)
      throws IOException {
    if (all.items().isEmpty()) {
      throw new NegativeAnswer(all.summary());
    }
    Lookalikes found = holdout == null ? all : all.side(holdout, split.control);
    Terminal terminal = session.terminal();
    if (json) {
      terminal.println(Json.pretty(found));
      return;
    }
    terminal.err().println(all.summary());
    Map<String, String> scores = new LinkedHashMap<>();
    found.items().forEach(user -> scores.put(user.id(), ListCell.formatScore(user.score())));
    if (csv) {
      terminal.println(file.header("id", "score"));
      file.write(
          List.copyOf(scores.keySet()), user -> Stream.of(user, scores.get(user)), terminal.out());
    } else {
      for (String user : scores.keySet()) {
        terminal.println(user);
      }
    }
  }

  private void save(Session session, String given, String where, @Nullable Holdout holdout)
      throws IOException {
    SavedAudience audience;
    try {
      refuse(where.isBlank(), "the expression is empty");
      audience = new SavedAudience(given, where, holdout);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    SavedAudiences saved = StoredFacts.audiences(session.schema(), session.clock());
    SavedAudiences.Size size;
    try {
      size = saved.save(audience, replace);
    } catch (SavedAudiences.Conflict e) {
      throw new UsageException(e.getMessage() + (e.isNameTaken() ? "; --replace replaces it" : ""));
    }
    session
        .terminal()
        .printf(
            "Saved audience:%s, with %,d users%s",
            audience.name(),
            size.users(),
            holdout == null
                ? ""
                : String.format(
                    Locale.ROOT, ", and %,d more in control:%s", size.control(), audience.name()));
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
