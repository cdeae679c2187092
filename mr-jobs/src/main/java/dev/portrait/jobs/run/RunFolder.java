package dev.portrait.jobs.run;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.internal.SourceDay;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** One run's files. Once it has been published, its stages never change. */
public final class RunFolder {
  static final String REPORT = "run.json";
  private static final String RECORD = "stage.json";
  private static final String ATTEMPTS = "_attempts";
  private static final String REJECTED = "rejected";

  private final Folders folders;
  private final Path path;

  RunFolder(Folders folders, Path path) {
    this.folders = folders;
    this.path = path;
  }

  public String id() {
    return path.getName();
  }

  public Path path() {
    return path;
  }

  public Folders folders() {
    return folders;
  }

  /** The folder of users whom later runs leave out, shared by all runs of the home. */
  public Path forgotten() {
    return Home.forgotten(path.getParent().getParent());
  }

  public Path stage(String name) {
    return new Path(path, name);
  }

  /** The file of an input's rejected rows. It outlives a stage that fails because of them. */
  public Path rejected(String inputKind) {
    return new Path(path, REJECTED + "/" + inputKind + ".jsonl");
  }

  public RunReport report() throws IOException {
    return Json.read(folders, new Path(path, REPORT), RunReport.class);
  }

  public boolean isPublished() throws IOException {
    return report().published() != null;
  }

  public Optional<StageRecord> finished(String stage) throws IOException {
    try {
      return Optional.of(Json.read(folders, new Path(stage(stage), RECORD), StageRecord.class));
    } catch (FileNotFoundException unfinished) {
      return Optional.empty();
    }
  }

  /** The finished stages, in the order in which they finished. */
  public List<StageRecord> finished() throws IOException {
    List<StageRecord> records = new ArrayList<>();
    for (FileStatus entry : folders.list(path, "")) {
      if (entry.isDirectory()) {
        finished(entry.getPath().getName()).ifPresent(records::add);
      }
    }
    records.sort(Comparator.comparingLong(StageRecord::finishedMillis));
    return records;
  }

  /** A stage that must have finished. */
  public StageRecord require(String stage) throws IOException {
    return finished(stage)
        .orElseThrow(
            () ->
                new UsageException(
                    "run "
                        + id()
                        + " has no finished "
                        + stage
                        + " stage; run `portrait "
                        + stage.replace('-', ' ')
                        + "` first"));
  }

  /**
   * The HBase columns that publishing replaces: those that the finished stages computed, and any
   * that rest on them.
   */
  public SortedSet<Column> columns() throws IOException {
    return finished().stream()
        .flatMap(stage -> stage.columns().stream())
        .map(Column::parse)
        .flatMap(
            column -> Stream.concat(Stream.of(column), RankerColumns.replacedWith(column).stream()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * A new folder to work in, in place of earlier ones of that name. It is never used twice, because
   * a killed command's job may still be running on the cluster and writing to the old one.
   */
  public Path newAttempt(String name) throws IOException {
    Path attempts = new Path(path, ATTEMPTS);
    for (FileStatus abandoned : folders.list(attempts, name + ".")) {
      folders.delete(abandoned.getPath());
    }
    return new Path(attempts, name + "." + UUID.randomUUID());
  }

  synchronized void commit(Path output, StageRecord record) throws IOException {
    Json.write(folders, new Path(output, RECORD), record);
    folders.move(output, stage(record.name()));
  }

  /** Removes a stage, after all that were made from it. */
  synchronized void discard(String stage) throws IOException {
    for (StageRecord other : finished()) {
      if (other.needs().contains(stage)) {
        discard(other.name());
      }
    }
    folders.delete(new Path(stage(stage), RECORD));
    folders.delete(stage(stage));
  }

  /** Copies another run's finished stages. */
  void adopt(RunFolder source) throws IOException {
    Path rejected = new Path(source.path, REJECTED);
    if (folders.exists(rejected)) {
      folders.copy(rejected, new Path(path, REJECTED));
    }
    for (StageRecord stage : source.finished()) {
      Path copy = newAttempt(stage.name());
      folders.copy(source.stage(stage.name()), copy);
      folders.move(copy, stage(stage.name()));
    }
  }

  void create() throws IOException {
    write(RunReport.fresh(id()));
  }

  synchronized void refreshReport(Settings settings) throws IOException {
    List<StageRecord> finished = finished();
    Map<String, List<SourceDay>> days = new TreeMap<>();
    for (StageRecord stage : finished) {
      Path file = new Path(stage(stage.name()), SourceDay.FILE);
      if (stage.needs().isEmpty() && folders.exists(file)) {
        SourceDay.Saved saved = Json.read(folders, file, SourceDay.Saved.class);
        days.put(saved.input(), saved.days());
      }
    }
    write(report().with(finished, days, settings));
  }

  /** Records why the run stopped. A run that was published before stays so. */
  public synchronized void markFailed(Throwable cause, Map<String, InputCounts> readSoFar) {
    try {
      if (!isPublished()) {
        write(
            report()
                .failedWith(
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse(""), readSoFar));
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
  }

  /** Records that a later day was published first. A run that was published before stays so. */
  public synchronized void markOvertaken(IOException cause) throws IOException {
    if (!isPublished()) {
      write(report().overtakenWith(String.valueOf(cause.getMessage())));
    }
  }

  public synchronized void markPublished(RunReport.StageSummary publishing) throws IOException {
    write(report().publishedWith(publishing));
    folders.delete(new Path(path, ATTEMPTS));
  }

  private void write(RunReport report) throws IOException {
    Json.write(folders, new Path(path, REPORT), report);
  }
}
