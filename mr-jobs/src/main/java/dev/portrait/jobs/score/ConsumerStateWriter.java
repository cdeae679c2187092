package dev.portrait.jobs.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.RecentEvents;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.TimelineCodec;
import dev.portrait.ingest.Field;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Window;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the consumer adds events to, and the ranker reads: each user's counts and timelines,
 * and which events those cover.
 */
final class ConsumerStateWriter implements Closeable {
  /** Set for a job whose cells are to be published. */
  static final String WANTED = "dev.portrait.score.live";

  /** Lines of: the window's start, the log's columns of ids, and each of its formats. */
  private static final String READING = "reading.txt";

  private final CellFiles cells;
  private final Settings settings;
  private final RecentEvents.@Nullable Collector recent;

  ConsumerStateWriter(TaskInputOutputContext<?, ?, ?, ?> task, Settings settings)
      throws IOException {
    this(task, settings, true);
  }

  /** Takes whether the input's events can also be streamed, which orders cannot. */
  ConsumerStateWriter(TaskInputOutputContext<?, ?, ?, ?> task, Settings settings, boolean streamed)
      throws IOException {
    boolean published = task.getConfiguration().getBoolean(WANTED, false);
    this.settings = settings;
    cells = StateCells.open(task, published);
    recent =
        published && streamed
            ? new RecentEvents.Collector(settings.get(LiveKeys.RECENT_EVENTS))
            : null;
  }

  void event(byte[] bytes, int event, int length) {
    if (recent != null) {
      recent.add(EventCodec.time(bytes, event), EventCodec.fingerprint(bytes, event, length));
    }
  }

  /** The column for a model's counts, if anything will read them. */
  Optional<Column> countsColumn(Model model) {
    return countsColumn(model, settings, recent != null);
  }

  private static Optional<Column> countsColumn(Model model, Settings settings, boolean published) {
    return settings.ranks(model) || (published && model.hasFavourites())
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
    cells.endRow(user.toString());
  }

  @Override
  public void close() throws IOException {
    cells.close();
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

  /** After the score job: claims the columns, and writes the facts that hold for all users. */
  static void finish(StageContext context, Path readingStage, List<Model> models)
      throws IOException {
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
    context.reportColumn(RecentEvents.COLUMN);
    for (Model model : models) {
      countsColumn(model, context.settings(), true).ifPresent(context::reportColumn);
      if (context.settings().ranks(model)) {
        context.reportColumn(TimelineCodec.column(model.key()));
      }
    }
  }
}
