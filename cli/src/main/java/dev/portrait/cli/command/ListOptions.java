package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.ItemLists;
import dev.portrait.jobs.input.internal.IdLists;
import dev.portrait.jobs.query.TopQuery;
import dev.portrait.jobs.query.internal.ListQuery;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Option;

/**
 * The options with which {@code recommend} prints lists from a saved model, in place of running its
 * stage.
 */
final class ListOptions {
  @Option(
      names = "--user",
      converter = TypedId.class,
      split = ",",
      paramLabel = "ID",
      description = "Print these users' lists. One without history gets a cold-start list.")
  List<String> users = new ArrayList<>();

  @Option(names = "--all-users", description = "Print every user's list.")
  boolean allUsers;

  @Option(
      names = "--item",
      converter = TypedId.class,
      split = ",",
      paramLabel = "ID",
      description = "Print the best users for these ids.")
  List<String> items = new ArrayList<>();

  @Option(names = "--all-items", description = "Print the best users for every id.")
  boolean allItems;

  @Option(
      names = "--interests",
      split = ",",
      paramLabel = "NAME",
      description = "Categories or tags that a user without history has named.")
  List<String> interests = new ArrayList<>();

  @Option(
      names = "--allow",
      paramLabel = "FILE",
      description = "Only the ids in this file, one a line.")
  Optional<String> allow = Optional.empty();

  @Option(names = "--deny", paramLabel = "FILE", description = "None of the ids in this file.")
  Optional<String> deny = Optional.empty();

  @Option(
      names = {"-n", "--top"},
      paramLabel = "N",
      description = "Entries in each printed list (default: portrait.top.n).")
  Optional<String> length = Optional.empty();

  @Option(names = "--out", paramLabel = "FILE", description = "Print the lists to this file.")
  Optional<String> out = Optional.empty();

  private boolean forItems() {
    return allItems || !items.isEmpty();
  }

  private boolean namesUsers() {
    return !users.isEmpty() || !interests.isEmpty();
  }

  boolean given() {
    return allUsers
        || namesUsers()
        || forItems()
        || Stream.of(allow, deny, length, out).anyMatch(Optional::isPresent);
  }

  void print(Session session, Model model, Optional<String> runId) throws IOException {
    if (Stream.of(allUsers, namesUsers(), allItems, !items.isEmpty()).filter(given -> given).count()
        > 1) {
      throw new UsageException(
          "name one of --user (with or without --interests), --all-users, --item and --all-items");
    }
    int n =
        length
            .map(text -> session.settings().with(model, Keys.TOP_N, text))
            .orElse(session.settings())
            .listLength(model);
    Predicate<String> allowed =
        listed(session, model, allow, true).and(listed(session, model, deny, false).negate());
    ListQuery request = new ListQuery(model, forItems(), users, items, allowed, n);
    if (users.isEmpty() && namesUsers()) {
      String lines = coldStart(session, request, List.of(""));
      OutputFile.writeText(session, out, csv -> csv.append(request.header()).append(lines));
      return;
    }
    ListQuery.Resolved found = request.resolve(SavedRuns.withModel(session.home(), runId, model));
    TopQuery query = found.query();
    if (query.items().isEmpty()) {
      session.progress().note("--allow and --deny leave none of the model's ids");
    }
    if (!interests.isEmpty() && !query.users().isEmpty()) {
      session.progress().note("--interests counts only for users without history");
    }
    String cold = found.coldUsers().isEmpty() ? "" : coldStart(session, request, found.coldUsers());
    OutputFile.writeText(
        session,
        out,
        csv -> {
          csv.append(request.header());
          if (!query.users().isEmpty()) {
            session
                .progress()
                .during(
                    "recommend",
                    bar -> {
                      query.run(session.engine(), session.home(), found.files(), csv, bar);
                      return query;
                    });
          }
          csv.append(cold);
        });
  }

  private String coldStart(Session session, ListQuery request, Collection<String> newUsers)
      throws IOException {
    return request.coldStart(
        session.hasHBase() ? Optional.of(new ItemLists(session.schema())) : Optional.empty(),
        newUsers,
        interests);
  }

  private static Predicate<String> listed(
      Session session, Model model, Optional<String> file, boolean withoutFile) throws IOException {
    if (file.isEmpty()) {
      return id -> withoutFile;
    }
    Path path = SavedRuns.file(session, file.get());
    return IdLists.ids(session.folders(), path, model, session.progress()::note)::contains;
  }
}
