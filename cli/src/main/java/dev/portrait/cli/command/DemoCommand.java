package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.PredictionLines;
import dev.portrait.cli.demo.SyntheticCustomers;
import dev.portrait.cli.demo.SyntheticShop;
import dev.portrait.cli.demo.internal.DemoEvents;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.demo.internal.DemoRuns;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.RunReport;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.internal.RunQuality;
import dev.portrait.settings.Model;
import dev.portrait.stream.ConsumerMetrics;
import dev.portrait.tags.internal.predict.PredictionQuality;
import java.io.IOException;
import java.io.Writer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;

/** Runs everything on a made-up shop. */
@Command(
    name = "demo",
    description = "Make a small synthetic shop, run everything on it, and show a profile.")
public final class DemoCommand implements Action {
  private static final int SHOWN = 4;
  private static final List<String> ESSENTIALS =
      List.of(
          "cate_top",
          "cate_next",
          "item_next",
          "purchase_next",
          "rfm",
          "psm",
          "lifecycle",
          "buy_chance",
          "expected_spend");

  @Override
  public void run(Session session) throws IOException {
    Terminal terminal = session.terminal();
    Home home = session.writableHome();
    Path folder = DemoRuns.files(home);
    Map<InputKind, List<String>> files = new EnumMap<>(InputKind.class);
    files.put(
        InputKind.BEHAVIOR,
        write(session, folder, "behavior_log.csv", SyntheticShop::writeBehavior));
    files.put(InputKind.ADS, write(session, folder, "ads.csv", SyntheticShop::writeAds));
    files.put(
        InputKind.RATINGS, write(session, folder, "ratings.csv", SyntheticShop::writeRatings));
    files.put(
        InputKind.PRODUCTS, write(session, folder, "products.csv", SyntheticShop::writeProducts));
    files.put(
        InputKind.ORDERS, write(session, folder, "orders.csv", SyntheticCustomers::writeOrders));
    files.put(InputKind.USERS, write(session, folder, "users.csv", SyntheticCustomers::writeUsers));
    files.put(
        InputKind.VISITS, write(session, folder, "visits.csv", SyntheticCustomers::writeVisits));
    terminal.printf(
        "This shop is synthetic: %,d made-up users in groups of taste. Its files are in %s",
        SyntheticShop.USERS, Folders.display(folder));
    terminal.out().flush();

    RunFolder run =
        publish(
            session, new Inputs(session.folders(), session.settings(), files, Optional.empty()));
    // Made-up events must not go into a shop's own topics.
    boolean live = session.usesEmbeddedKafka() && session.usesEmbeddedHBase();
    if (live) {
      session.prepareKafka(false);
    }
    String user = SyntheticShop.user(1);
    terminal.printf(
        "\nFrom HBase, part of the profile of %s, who was made to like %s:",
        user, SyntheticShop.tasteOf(1));
    show(session, user, ESSENTIALS.stream().map(Column::tag).toList());
    showQuality(terminal, run.report());
    if (live) {
      showLive(session, user);
    }
    boolean usualHome = home.path().equals(session.folders().resolve(Session.DEFAULT_HOME));
    String homeOption = usualHome ? "" : " --home '" + Folders.display(home.path()) + "'";
    String program = System.getProperty("dev.portrait.program", "portrait");
    terminal.println("\nTry next:");
    for (String next :
        List.of(
            "serve",
            "audience 'buy_chance > 0.5 and cate_top has tents' --insight",
            "run --behavior your_log.csv")) {
      terminal.println("  " + program + " " + next + homeOption);
    }
  }

  /** As {@code run} does, but with one bar for all stages. Their notes are in run.json. */
  private static RunFolder publish(Session session, Inputs inputs) throws IOException {
    List<Stage> plan = RunCommand.plan(session, inputs, false);
    Home home = session.home();
    try (HomeLock lock = HomeLock.all(home, session.progress())) {
      session.prepareHBase();
      RunFolder run = session.chain().runFor(plan, Optional.of(home.newId(Home.DEMO_PREFIX)));
      session
          .progress()
          .during(
              plan.size() + " stages",
              bar -> {
                new Chain(session.engine(), home, new StageCounter(plan.size(), bar))
                    .execute(run, plan);
                return run;
              });
      session.publisher().publish(run, false);
      return run;
    }
  }

  private static List<String> write(
      Session session, Path folder, String name, OutputFile.Content<Writer> content)
      throws IOException {
    String file = new Path(folder, name).toString();
    OutputFile.writeText(session, Optional.of(file), content);
    return List.of(file);
  }

  private static void show(Session session, String user, List<Column> columns) throws IOException {
    StoredRow row = GetCommand.read(session, TableKind.PROFILE, user);
    for (Column column : columns) {
      List<String> values = ListCell.split(row.value(column).orElse(""));
      if (!values.isEmpty()) {
        session
            .terminal()
            .printf(
                "  %-19s %s",
                column.name(), values.stream().limit(SHOWN).collect(Collectors.joining(", ")));
      }
    }
  }

  private static void showQuality(Terminal terminal, RunReport report) throws IOException {
    terminal.println("\nOn what the run held back from its fits:");
    RunQuality lists = report.quality().get(Model.CATE.key());
    if (lists != null && !lists.ndcg().isEmpty()) {
      terminal.printf(
          "  %-19s NDCG@%d %.3f (most popular: %.3f, own history: %.3f)",
          "cate_next",
          lists.n(),
          lists.ndcg().getOrDefault("next", 0.0),
          lists.ndcg().getOrDefault("popular", 0.0),
          lists.ndcg().getOrDefault("own", 0.0));
    }
    PredictionQuality chance = report.predictions().get("buy_chance");
    if (chance != null && chance.auc() != null) {
      terminal.printf("  %-19s %s", "buy_chance", PredictionLines.auc(chance.auc()));
    }
  }

  /** A user starts to look at something new, and their lists follow. */
  private static void showLive(Session session, String user) throws IOException {
    Terminal terminal = session.terminal();
    List<Event> events = DemoEvents.of(user);
    terminal.printf("\nNow %s takes up gaming: %d events go through Kafka.", user, events.size());
    terminal.out().flush();
    DemoEvents.send(session.kafka(), events);
    ConsumeCommand.consume(session, new ConsumerMetrics(), true);
    show(session, user, List.of(RankerColumns.liveNext("cate")));
  }

  /** Moves one bar as stages end. */
  private static final class StageCounter implements Progress {
    private final int stages;
    private final DoubleConsumer whole;
    private final AtomicInteger ended = new AtomicInteger();

    StageCounter(int stages, DoubleConsumer whole) {
      this.stages = stages;
      this.whole = whole;
    }

    @Override
    public Bar start(String stage) {
      return new Bar() {
        @Override
        public void advance(double fraction) {}

        @Override
        public void end(String outcome) {
          whole.accept((double) ended.incrementAndGet() / stages);
        }
      };
    }

    @Override
    public void note(String message) {}
  }
}
