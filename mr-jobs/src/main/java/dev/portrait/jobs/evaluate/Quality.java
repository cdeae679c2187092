package dev.portrait.jobs.evaluate;

import dev.portrait.tags.metric.ErrorMetrics;
import dev.portrait.tags.metric.RankingMetrics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How good one model is on a test set.
 *
 * @param settings the values that the model was trained with, by that model's keys
 * @param coldPairs test pairs whose user or id is not in training; they are dropped
 * @param all by method, on all test pairs; seen ids are left out of the lists if the model's lists
 *     leave them out
 * @param fresh by method, on the ids that are new to each user
 * @param error of the predicted scores; only for explicit feedback
 * @param liked by method, on the test ratings that are likes; only for ratings that differ
 * @param visit by method, on the very next event; only for a log that is tested on later times
 */
public record Quality(
    int format,
    String model,
    int n,
    Map<String, String> settings,
    long trainPairs,
    long testPairs,
    long coldPairs,
    Map<String, RankingMetrics.Summary> all,
    @com.fasterxml.jackson.annotation.JsonProperty("new") Map<String, RankingMetrics.Summary> fresh,
    ErrorMetrics.@Nullable Summary error,
    @Nullable Map<String, RankingMetrics.Summary> liked,
    @Nullable Map<String, RankingMetrics.Summary> visit) {
  /** The method that is the model's own list. */
  public static final String ALS = "als";

  /** Without figures for likes and visits. */
  public Quality(
      int format,
      String model,
      int n,
      Map<String, String> settings,
      long trainPairs,
      long testPairs,
      long coldPairs,
      Map<String, RankingMetrics.Summary> all,
      Map<String, RankingMetrics.Summary> fresh,
      ErrorMetrics.@Nullable Summary error) {
    this(
        format,
        model,
        n,
        settings,
        trainPairs,
        testPairs,
        coldPairs,
        all,
        fresh,
        error,
        null,
        null);
  }
}
