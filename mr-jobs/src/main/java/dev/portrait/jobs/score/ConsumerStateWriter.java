package dev.portrait.jobs.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.live.RecentEvents;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Window;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.InputSpan;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the consumer adds events to, and the ranker reads: each user's counts and history,
 * and which events those cover.
 */
final class ConsumerStateWriter implements Closeable {
  /** Set for a job whose cells are to be published. */
  private static final String WANTED = "dev.portrait.score.live";

  /** Lines of: the window's start, the log's columns of ids, and each of its formats. */
  private static final String READING = "reading.txt";

  private final CellFiles cells;
  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final InputKind kind;
  private final Settings settings;
  private final boolean published;
  private final RecentEvents.@Nullable Collector recent;
  private final @Nullable Timeline timeline;
  private final InputSpan span = new InputSpan();

  ConsumerStateWriter(TaskInputOutputContext<?, ?, ?, ?> task, Settings settings)
      throws IOException {
    this.task = task;
    this.settings = settings;
    kind = BehaviorLog.kind(task.getConfiguration());
    published = task.getConfiguration().getBoolean(WANTED, false);
    cells = StateCells.open(task, published);
    recent =
        published && kind == InputKind.BEHAVIOR
            ? new RecentEvents.Collector(settings.get(LiveKeys.RECENT_EVENTS))
            : null;
    timeline =
        historyColumn(kind, settings).isEmpty()
            ? null
            : new Timeline(
                kind == InputKind.ORDERS ? Timeline.MOST_ORDER_LINES : UserHistory.MOST_STEPS);
  }

  /** Ratings have their times in their own cell. Without the ranker a log keeps none, for speed. */
  private static Optional<Column> historyColumn(InputKind kind, Settings settings) {
    return kind == InputKind.ORDERS
        ? Optional.of(Timeline.ORDERS)
        : Optional.of(Timeline.BEHAVIOR)
            .filter(log -> kind == InputKind.BEHAVIOR && settings.get(Keys.RANKER));
  }

  /** Adds an interaction whose time can be trusted to the current user's history. */
  void step(long millis, int type, int[] places, Timeline.@Nullable Details details) {
    span.add(millis);
    if (timeline != null) {
      timeline.add(millis, type, places, details);
    }
  }

  /** Notes that an event of the log has been counted. */
  void event(byte[] bytes, int event, int length) {
    if (recent != null) {
      recent.add(EventCodec.time(bytes, event), EventCodec.fingerprint(bytes, event, length));
    }
  }

  /** The column for a model's counts, if anything will read them. */
  Optional<Column> countsColumn(Model model) {
    return countsColumn(model, settings, published);
  }

  private static Optional<Column> countsColumn(Model model, Settings settings, boolean published) {
    return historyColumn(model.input(), settings).isPresent()
            || (published && model.hasFavourites())
        ? Optional.of(CountsCell.column(model.key()))
        : Optional.empty();
  }

  CellFiles cells() {
    return cells;
  }

  void endUser(Text user) throws IOException {
    if (recent != null) {
      byte[] cell = recent.finish();
      cells.put(RecentEvents.COLUMN, cell, cell.length);
    }
    if (timeline != null && (timeline.size() > 0 || timeline.from() > 0)) {
      byte[] cell = timeline.encode();
      cells.put(kind == InputKind.ORDERS ? Timeline.ORDERS : Timeline.BEHAVIOR, cell, cell.length);
    }
    cells.endRow(user.toString());
  }

  @Override
  public void close() throws IOException {
    cells.close();
    span.close(task);
  }

  /**
   * Makes a job's reducers score these models, and says whether their cells are to be published.
   */
  static void applyTo(Job job, List<Model> models, boolean published) {
    job.getConfiguration().setBoolean(WANTED, published);
    job.getConfiguration()
        .set(ScoreReducer.MODELS, models.stream().map(Model::key).collect(Collectors.joining(",")));
  }

  /** After a score job: finishes the models' files. */
  static void finish(StageContext context, InputKind kind, List<Model> models, Counters counters)
      throws IOException {
    for (Model model : models) {
      ScoreFiles.finish(context, model, counters);
    }
    Optional<Column> history = historyColumn(kind, context.settings());
    InputSpan.finish(
        context, history.isPresent() || kind == InputKind.RATINGS ? models : List.of());
  }

  /** Claims the columns of the users' cells. */
  static void claim(StageContext context, InputKind kind, List<Model> models) {
    historyColumn(kind, context.settings()).ifPresent(context::reportColumn);
    for (Model model : models) {
      countsColumn(model, context.settings(), true).ifPresent(context::reportColumn);
    }
    if (kind != InputKind.ORDERS) {
      context.reportColumn(kind == InputKind.RATINGS ? RatingsCell.COLUMN : RecentEvents.COLUMN);
    }
  }

  /** Leaves in the folder of the stage that has read a log how it did so. */
  static void noteReading(StageContext context, InputFiles log, Window window) throws IOException {
    String formats =
        log.files().stream()
            .map(file -> file.format().encode())
            .distinct()
            .limit(8)
            .collect(Collectors.joining("\n"));
    String columns =
        Arrays.stream(Events.DIMENSIONS)
            .filter(log::has)
            .map(Field::key)
            .collect(Collectors.joining(" "));
    context
        .folders()
        .replace(
            new Path(context.output(), READING),
            out -> out.write((window.from() + "\n" + columns + "\n" + formats).getBytes(UTF_8)));
  }

  /** After the log's score job: writes the facts that hold for all users. */
  static void writeFacts(StageContext context, Path readingStage) throws IOException {
    List<String> reading =
        new String(context.folders().read(new Path(readingStage, READING)), UTF_8).lines().toList();
    BatchFacts facts =
        new BatchFacts(
            context.settings().scoreRule(),
            List.of(reading.get(1).split(" ")),
            Long.parseLong(reading.get(0)),
            reading.subList(2, reading.size()));
    try (CellFiles cells = new CellFiles(context, TableKind.STATE)) {
      cells.put(BatchFacts.COLUMN, facts.encode());
      cells.endRow(BatchFacts.ROW);
    }
    context.reportColumn(BatchFacts.COLUMN);
  }
}
