package dev.portrait.jobs.run;

import dev.portrait.hbase.Column;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.run.internal.RunQuality;
import dev.portrait.settings.Settings;
import dev.portrait.tags.internal.predict.PredictionQuality;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.Path;

/** What a running stage works with, and where it reports its outcome. */
public final class StageContext {
  private final Engine engine;
  private final RunFolder run;
  private final Path folder;
  private final Progress progress;
  private final DoubleConsumer bar;
  private final long startedNanos = System.nanoTime();
  private final Map<String, InputCounts> inputs = new LinkedHashMap<>();
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private final Map<String, RunQuality> quality = new TreeMap<>();
  private final Map<String, PredictionQuality> predictions = new TreeMap<>();
  private final List<String> columns = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private Optional<RunFolder> earlier = Optional.empty();

  StageContext(Engine engine, RunFolder run, Path folder, Progress progress, DoubleConsumer bar) {
    this.engine = engine;
    this.run = run;
    this.folder = folder;
    this.progress = progress;
    this.bar = bar;
  }

  public Engine engine() {
    return engine;
  }

  public Settings settings() {
    return engine.settings();
  }

  public Folders folders() {
    return run.folders();
  }

  public RunFolder run() {
    return run;
  }

  /** A run in which this stage had the same settings, and whose result it may build on. */
  public Optional<RunFolder> earlier() {
    return earlier;
  }

  public void startFrom(RunFolder other) {
    earlier = Optional.of(other);
  }

  /** Becomes the stage's folder when it finishes. It does not exist yet. */
  public Path output() {
    return new Path(folder, "output");
  }

  /** A path for files that are deleted when the stage ends. */
  public Path temporary(String name) {
    return new Path(folder, "temporary/" + name);
  }

  /** The stage's progress bar, from 0 to 1. */
  public DoubleConsumer progress() {
    return bar;
  }

  public void note(String message) {
    if (!notes.contains(message)) {
      notes.add(message);
      progress.note(message);
    }
  }

  public void reportInput(String kind, InputCounts rows) {
    inputs.put(kind, rows);
  }

  public void reportCount(String key, long count) {
    counts.put(key, count);
  }

  /** A count that this stage has reported, or 0. */
  public long count(String key) {
    return counts.getOrDefault(key, 0L);
  }

  /** Forgets the counts so far, for a stage that starts again. */
  public void clearCounts() {
    counts.clear();
  }

  public void reportQuality(String model, RunQuality measured) {
    quality.put(model, measured);
  }

  public void reportPrediction(String tag, PredictionQuality measured) {
    predictions.put(tag, measured);
  }

  /** Claims a column: publishing replaces it, and removes it from rows that no longer have it. */
  public void reportColumn(Column column) {
    columns.add(column.toString());
  }

  Map<String, InputCounts> inputs() {
    return inputs;
  }

  StageRecord record(Stage stage, String fingerprint) {
    double seconds = Math.round((System.nanoTime() - startedNanos) / 1e6) / 1e3;
    return new StageRecord(
        Json.RUN_FORMAT,
        stage.name(),
        fingerprint,
        stage.needs(),
        stage.recipe(),
        System.currentTimeMillis(),
        seconds,
        inputs,
        counts,
        columns,
        notes,
        quality,
        predictions);
  }
}
