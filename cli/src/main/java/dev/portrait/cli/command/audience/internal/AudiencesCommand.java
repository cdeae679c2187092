package dev.portrait.cli.command.audience.internal;

import dev.portrait.cli.command.Action;
import dev.portrait.cli.command.NegativeAnswer;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.SavedAudiences.Report;
import dev.portrait.hbase.SavedAudiences.Size;
import dev.portrait.hbase.audience.internal.StoredFacts;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.audience.Holdout;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows and deletes saved audiences. */
@Command(
    name = "audiences",
    description = "List the saved audiences, show one's size run over run, or delete it.",
    footer = "%n`portrait audience EXPRESSION --save NAME` saves one.")
public final class AudiencesCommand implements Action {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "Only this one, with its sizes.")
  @Nullable String name;

  @Option(names = "--json", description = "As JSON, with the sizes.")
  boolean json;

  @Option(names = "--delete", description = "Delete it, unless another uses it.")
  boolean delete;

  @Override
  public void run(Session session) throws IOException {
    if (delete && (name == null || json)) {
      throw new UsageException("--delete needs a NAME, and takes no --json");
    }
    Terminal terminal = session.terminal();
    SavedAudiences saved =
        session.hasHBase() ? StoredFacts.audiences(session.schema(), session.clock()) : null;
    if (name == null) {
      list(saved == null ? List.of() : saved.list(), terminal);
      return;
    }
    Optional<Report> found = saved == null ? Optional.empty() : saved.find(name);
    if (saved == null || found.isEmpty()) {
      throw new NegativeAnswer("no audience is saved as " + name);
    }
    if (delete) {
      try {
        saved.delete(name);
      } catch (SavedAudiences.Conflict e) {
        throw new UsageException(String.valueOf(e.getMessage()));
      }
      terminal.printf("Deleted %s, which was: %s", found.get().name(), definition(found.get()));
    } else if (json) {
      terminal.println(Json.pretty(found.get()));
    } else {
      show(found.get(), terminal);
    }
  }

  private void list(List<Report> all, Terminal terminal) throws IOException {
    if (json) {
      terminal.println(Json.pretty(all));
      return;
    }
    if (all.isEmpty()) {
      terminal.println("No audience is saved; try `portrait audience EXPRESSION --save NAME`.");
      return;
    }
    terminal.println("      users     change  audience");
    for (Report audience : all) {
      int last = audience.sizes().size() - 1;
      terminal.printf(
          "%,11d %10s  %s: %s",
          audience.sizes().get(last).users(),
          change(audience.sizes(), last),
          audience.name(),
          definition(audience));
      if (audience.problem() != null) {
        terminal.printf("%24sno longer works: %s", "", audience.problem());
      }
    }
  }

  private static void show(Report audience, Terminal terminal) throws IOException {
    terminal.printf("%s: %s", audience.name(), definition(audience));
    if (audience.problem() != null) {
      terminal.println("It no longer works: " + audience.problem());
    }
    if (!audience.usedBy().isEmpty()) {
      terminal.println("Used by " + String.join(", ", audience.usedBy()));
    }
    terminal.println("      users     change    control  counted               run");
    for (int i = 0; i < audience.sizes().size(); i++) {
      Size size = audience.sizes().get(i);
      terminal.printf(
          "%,11d %10s %,10d  %s  %s",
          size.users(), change(audience.sizes(), i), size.control(), size.time(), size.run());
    }
  }

  private static String change(List<Size> sizes, int at) {
    return at == 0
        ? ""
        : String.format(Locale.ROOT, "%+,d", sizes.get(at).users() - sizes.get(at - 1).users());
  }

  private static String definition(Report audience) {
    Holdout holdout = audience.holdout();
    return (audience.where().isBlank() ? "everyone" : audience.where())
        + (holdout == null
            ? ""
            : " (holdout " + holdout.share() + ", seed " + holdout.seed() + ")");
  }
}
