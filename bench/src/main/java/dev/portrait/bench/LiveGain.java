package dev.portrait.bench;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.Interaction;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.describe.RowStream;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.settings.Settings;
import dev.portrait.stream.Messages;
import dev.portrait.tags.live.FoldIn;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.UserIds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/**
 * How much better the live lists predict a user's next event than the batch's lists do. The batch
 * is a real run; the live lists are then made by the consumer's functions, before each later event.
 */
@Command(
    name = "live-gain",
    description = "NDCG@10 of the next event's category, by the batch lists and by the live ones.")
final class LiveGain implements Callable<Integer> {
  private static final String CATE = "cate";
  private static final List<String> LISTS =
      List.of("tag:cate_top", "live:cate_top", "tag:cate_fav", "live:cate_fav");

  @ParentCommand Bench bench;

  @Option(
      names = "--behavior",
      required = true,
      paramLabel = "FILE",
      description = "A behaviour log that fits in memory.")
  Path log = Path.of("");

  @Option(
      names = "--from",
      required = true,
      paramLabel = "SECONDS",
      description = "The epoch time from which events are streamed.")
  long from;

  private static final class Tally {
    final double[] gains = new double[LISTS.size()];
    long events;

    void add(List<List<Scored>> lists, String category) {
      events++;
      for (int list = 0; list < gains.length; list++) {
        int place = lists.get(list).stream().map(Scored::id).toList().indexOf(category);
        gains[list] += place < 0 ? 0 : Math.log(2) / Math.log(place + 2);
      }
    }

    void print(String title) {
      System.out.printf(Locale.ROOT, "%s (%,d events)%n", title, events);
      IntStream.range(0, gains.length)
          .forEach(
              list ->
                  System.out.printf(
                      Locale.ROOT, "  %-14s %.3f%n", LISTS.get(list), gains[list] / events));
    }
  }

  @Override
  public Integer call() throws IOException {
    List<Event.Behavior> events = read();
    Path home = bench.fresh("home");
    Path batch = home.resolveSibling("before.jsonl");
    Files.createDirectories(batch.getParent());
    Files.write(
        batch,
        events.stream()
            .filter(event -> event.timeMillis() < from * 1000)
            .map(Messages::json)
            .toList());
    Bench.portrait(
        "the batch",
        "4g",
        home,
        List.of("run", "--behavior", batch.toString(), "-D", "portrait.models=cate"));
    Map<String, List<Event.Behavior>> later =
        events.stream()
            .filter(event -> event.timeMillis() >= from * 1000)
            .collect(Collectors.groupingBy(Event::user));
    try (Services services = new Services(home, "2g")) {
      measure(services.schema(), later);
    }
    return 0;
  }

  private List<Event.Behavior> read() throws IOException {
    Configuration conf = new Configuration();
    InputFiles input =
        InputFiles.find(
            new Folders(conf), new Settings(conf), InputKind.BEHAVIOR, List.of(log.toString()));
    List<Event.Behavior> events = new ArrayList<>();
    RowStream.read(
        input,
        (file, row) -> events.add((Event.Behavior) Messages.event(InputKind.BEHAVIOR, row, 0)),
        (file, row) -> {},
        done -> {});
    return events.stream()
        .filter(event -> !event.cate().isEmpty())
        .distinct()
        .sorted(Comparator.comparingLong(Event::timeMillis))
        .toList();
  }

  private void measure(Schema schema, Map<String, List<Event.Behavior>> later) throws IOException {
    BatchFacts facts = BatchFacts.read(schema).orElseThrow();
    ModelCells.Published model = ModelCells.read(schema, CATE).orElseThrow();
    FoldIn foldIn = new FoldIn(model.ids(), model.items(), model.objective());
    HistoryView view = HistoryView.ofCounts(List.of(CATE), facts.rule());
    Tally all = new Tally();
    Tally switches = new Tally();
    for (Map.Entry<String, List<Event.Behavior>> user : later.entrySet()) {
      Optional<StoredRow> profile = new RowStore(schema, TableKind.PROFILE).get(user.getKey());
      History stored = StoredHistory.read(schema, user.getKey(), List.of(), facts);
      List<Interaction> since = new ArrayList<>();
      String previous = "";
      for (Event.Behavior event : user.getValue()) {
        List<Scored> scores = stored.followedBy(since, 0).named(view, new UserIds()).scores();
        List<List<Scored>> lists =
            List.of(
                stored(profile, Columns.top(CATE)),
                foldIn.top(scores, 10, false),
                stored(profile, Columns.favourites(CATE)),
                Ranking.best(scores, 10));
        all.add(lists, event.cate());
        if (!event.cate().equals(previous)) {
          switches.add(lists, event.cate());
        }
        previous = event.cate();
        since.add(Interaction.of(event));
      }
    }
    all.print("every event");
    switches.print("events in another category than the user's previous one");
  }

  private static List<Scored> stored(Optional<StoredRow> profile, Column list) {
    return ListCell.split(profile.flatMap(row -> row.value(list)).orElse("")).stream()
        .map(id -> new Scored(id, 0))
        .toList();
  }
}
