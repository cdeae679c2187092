package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.ItemLists;
import dev.portrait.ingest.SmallFile;
import dev.portrait.ingest.value.Ids;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.query.TopQuery;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.cold.ColdStart;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.Text;
import picocli.CommandLine.Option;

/**
 * The options with which {@code recommend} prints lists from a saved model, in place of running its
 * stage.
 */
final class ListOptions {
  @Option(
      names = "--user",
      split = ",",
      paramLabel = "ID",
      description = "Print these users' lists. One without history gets a cold-start list.")
  List<String> users = new ArrayList<>();

  @Option(names = "--all-users", description = "Print every user's list.")
  boolean allUsers;

  @Option(
      names = "--item",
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
        listed(session, allow, true).and(listed(session, deny, false).negate());
    if (users.isEmpty() && namesUsers()) {
      String lines = coldStart(session, model, List.of(""), allowed, n);
      write(session, csv -> csv.append(lines));
      return;
    }
    RunFolder run = SavedRuns.withModel(session.home(), runId, model);
    ModelFiles files = ModelFiles.of(run, model);
    ForgottenList forgotten = ForgottenList.of(run);
    Set<String> coldUsers = new LinkedHashSet<>(users);
    Set<String> unknownItems = new LinkedHashSet<>(items);
    TopQuery query =
        new TopQuery(
            forItems(),
            select(
                files.users(),
                id ->
                    !forgotten.contains(new Text(id)) && (users.isEmpty() || coldUsers.remove(id))),
            select(
                files.items(),
                id -> (items.isEmpty() || unknownItems.remove(id)) && allowed.test(id)),
            n);
    if (!unknownItems.isEmpty()) {
      throw new NegativeAnswer(
          "the " + model.key() + " model does not know " + String.join(", ", unknownItems));
    }
    if (query.items().isEmpty()) {
      session.progress().note("--allow and --deny leave none of the model's ids");
    }
    if (!interests.isEmpty() && !query.users().isEmpty()) {
      session.progress().note("--interests counts only for users without history");
    }
    String cold = coldUsers.isEmpty() ? "" : coldStart(session, model, coldUsers, allowed, n);
    write(
        session,
        csv -> {
          if (!query.users().isEmpty()) {
            session
                .progress()
                .during(
                    "recommend",
                    bar -> {
                      query.run(session.engine(), session.home(), files, csv, bar);
                      return query;
                    });
          }
          csv.append(cold);
        });
  }

  private void write(Session session, OutputFile.Content<Writer> lines) throws IOException {
    OutputFile.writeText(
        session,
        out,
        csv -> {
          csv.append(forItems() ? "id,rank,user,score,source\n" : "user,rank,id,score,source\n");
          lines.writeTo(csv);
        });
  }

  private String coldStart(
      Session session, Model model, Collection<String> newUsers, Predicate<String> allowed, int n)
      throws IOException {
    List<ColdStart.Pick> picks =
        session.hasHBase()
            ? new ItemLists(session.schema()).coldStart(model.key(), interests, allowed, n)
            : List.of();
    if (picks.isEmpty()) {
      throw new NegativeAnswer(
          "a user without history gets a list from the published "
              + model.key()
              + " rankings, and they have nothing to offer; `portrait publish` loads them");
    }
    StringBuilder lines = new StringBuilder();
    for (String user : newUsers) {
      for (int place = 0; place < picks.size(); place++) {
        ColdStart.Pick pick = picks.get(place);
        lines.append(TopQuery.line(user, place + 1, pick.id(), pick.score(), pick.source()));
      }
    }
    return lines.toString();
  }

  private static BitSet select(IdTable ids, Predicate<String> wanted) {
    BitSet selected = new BitSet();
    IntStream.range(0, ids.size())
        .filter(index -> wanted.test(ids.id(index)))
        .forEach(selected::set);
    return selected;
  }

  private static Predicate<String> listed(
      Session session, Optional<String> file, boolean withoutFile) throws IOException {
    if (file.isEmpty()) {
      return id -> withoutFile;
    }
    return SmallFile.text(file.get(), session.folders().read(SavedRuns.file(session, file.get())))
            .lines()
            .map(Ids::ofText)
            .collect(Collectors.toSet())
        ::contains;
  }
}
