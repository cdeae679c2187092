package dev.portrait.jobs.run;

import dev.portrait.jobs.run.internal.RunQuality;
import dev.portrait.jobs.run.internal.SourceDay;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Setting;
import dev.portrait.settings.Settings;
import dev.portrait.tags.internal.predict.PredictionQuality;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}.
 *
 * @param state unfinished, failed, overtaken or published
 * @param published when the run was first published; absent until then
 * @param settings every setting in force, as of the last command that worked on the run
 * @param quality of the {@code _next} lists, by model
 * @param predictions the backtests of the predicted tags, by tag
 * @param days the figures of each input's last days, oldest first
 */
public record RunReport(
    int format,
    String id,
    String state,
    String created,
    @Nullable String published,
    @Nullable String error,
    SortedMap<String, String> settings,
    Map<String, InputCounts> inputs,
    Map<String, StageSummary> stages,
    List<String> notes,
    Map<String, RunQuality> quality,
    Map<String, PredictionQuality> predictions,
    Map<String, List<SourceDay>> days) {
  public static final String UNFINISHED = "unfinished";
  public static final String FAILED = "failed";
  static final String OVERTAKEN = "overtaken";
  public static final String PUBLISHED = "published";

  /** The key under {@code stages} that describes publishing. */
  public static final String PUBLISH = "publish";

  /** One stage's time and what it counted. */
  public record StageSummary(double seconds, Map<String, Long> counts) {}

  /** An older run has no {@code quality}, {@code predictions} or {@code days} in its file. */
  public RunReport {
    quality = Objects.requireNonNullElse(quality, Map.of());
    predictions = Objects.requireNonNullElse(predictions, Map.of());
    days = Objects.requireNonNullElse(days, Map.of());
  }

  /** Of a run without figures by day. */
  public RunReport(
      int format,
      String id,
      String state,
      String created,
      @Nullable String published,
      @Nullable String error,
      SortedMap<String, String> settings,
      Map<String, InputCounts> inputs,
      Map<String, StageSummary> stages,
      List<String> notes,
      Map<String, RunQuality> quality,
      Map<String, PredictionQuality> predictions) {
    this(
        format,
        id,
        state,
        created,
        published,
        error,
        settings,
        inputs,
        stages,
        notes,
        quality,
        predictions,
        Map.of());
  }

  /** Of a run that has measured nothing. */
  public RunReport(
      int format,
      String id,
      String state,
      String created,
      @Nullable String published,
      @Nullable String error,
      SortedMap<String, String> settings,
      Map<String, InputCounts> inputs,
      Map<String, StageSummary> stages,
      List<String> notes) {
    this(
        format, id, state, created, published, error, settings, inputs, stages, notes, Map.of(),
        Map.of());
  }

  static RunReport fresh(String id) {
    return new RunReport(
        Json.RUN_FORMAT,
        id,
        UNFINISHED,
        now(),
        null,
        null,
        new TreeMap<>(),
        Map.of(),
        Map.of(),
        List.of());
  }

  /** This report, brought up to date with the stages that the run's folder now holds. */
  RunReport with(List<StageRecord> finished, Map<String, List<SourceDay>> byDay, Settings inForce) {
    SortedMap<String, String> allSettings =
        inForce.texts(
            Stream.of(Keys.general(), Keys.perModel())
                .flatMap(List::stream)
                .toArray(Setting<?>[]::new));
    allSettings.putAll(inForce.given());
    Map<String, InputCounts> allInputs = new LinkedHashMap<>();
    Map<String, StageSummary> summaries = new LinkedHashMap<>();
    List<String> allNotes = new ArrayList<>();
    Map<String, RunQuality> measured = new TreeMap<>();
    Map<String, PredictionQuality> backtests = new TreeMap<>();
    for (StageRecord stage : finished) {
      // Stages may have run as separate commands, each with settings of its own.
      stage
          .recipe()
          .forEach(
              (key, value) -> {
                if (key.startsWith("portrait.") || key.startsWith("--")) {
                  allSettings.put(key, value);
                }
              });
      allInputs.putAll(stage.inputs());
      summaries.put(stage.name(), new StageSummary(stage.seconds(), stage.counts()));
      allNotes.addAll(stage.notes());
      measured.putAll(stage.quality());
      backtests.putAll(stage.predictions());
    }
    return new RunReport(
        format,
        id,
        UNFINISHED,
        created,
        null,
        null,
        allSettings,
        allInputs,
        summaries,
        allNotes,
        measured,
        backtests,
        byDay);
  }

  RunReport failedWith(String message, Map<String, InputCounts> readSoFar) {
    Map<String, InputCounts> allInputs = new LinkedHashMap<>(inputs);
    allInputs.putAll(readSoFar);
    return new RunReport(
        format,
        id,
        FAILED,
        created,
        null,
        message,
        settings,
        allInputs,
        stages,
        notes,
        quality,
        predictions,
        days);
  }

  RunReport overtakenWith(String message) {
    return new RunReport(
        format,
        id,
        OVERTAKEN,
        created,
        null,
        message,
        settings,
        inputs,
        stages,
        notes,
        quality,
        predictions,
        days);
  }

  RunReport publishedWith(StageSummary publishing) {
    Map<String, StageSummary> allStages = new LinkedHashMap<>(stages);
    allStages.put(PUBLISH, publishing);
    return new RunReport(
        format,
        id,
        PUBLISHED,
        created,
        published == null ? now() : published,
        null,
        settings,
        inputs,
        allStages,
        notes,
        quality,
        predictions,
        days);
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
