package dev.portrait.jobs.run;

import dev.portrait.jobs.run.internal.RunQuality;
import dev.portrait.tags.internal.predict.PredictionQuality;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;

/**
 * What a finished stage leaves in its folder.
 *
 * @param fingerprint a digest of its recipe and of the fingerprints of the stages it needs
 * @param columns the HBase columns that it computed, whether or not any row has them
 */
public record StageRecord(
    int format,
    String name,
    String fingerprint,
    List<String> needs,
    SortedMap<String, String> recipe,
    long finishedMillis,
    double seconds,
    Map<String, InputCounts> inputs,
    Map<String, Long> counts,
    List<String> columns,
    List<String> notes,
    Map<String, RunQuality> quality,
    Map<String, PredictionQuality> predictions) {
  /** A stage that measures nothing has no {@code quality} or {@code predictions} in its file. */
  public StageRecord {
    quality = Objects.requireNonNullElse(quality, Map.of());
    predictions = Objects.requireNonNullElse(predictions, Map.of());
  }

  /**
   * Of a stage that measures nothing.
   *
   * @deprecated The full constructor also takes what the stage measured.
   */
  @Deprecated(since = "0.3.0")
  public StageRecord(
      int format,
      String name,
      String fingerprint,
      List<String> needs,
      SortedMap<String, String> recipe,
      long finishedMillis,
      double seconds,
      Map<String, InputCounts> inputs,
      Map<String, Long> counts,
      List<String> columns,
      List<String> notes) {
    this(
        format,
        name,
        fingerprint,
        needs,
        recipe,
        finishedMillis,
        seconds,
        inputs,
        counts,
        columns,
        notes,
        Map.of(),
        Map.of());
  }

  /** A count that the stage reported, or 0. */
  public long count(String key) {
    return counts.getOrDefault(key, 0L);
  }
}
