package dev.portrait.jobs.evaluate;

import dev.portrait.settings.Model;
import dev.portrait.tags.metric.ErrorMetrics;
import dev.portrait.tags.metric.RankingMetrics;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sums of an evaluation, which each task writes and the driver merges. */
final class MetricSums {
  /** The ways to make a list. */
  enum Method {
    ALS,
    NEXT,
    KNN,
    POPULAR,
    OWN
  }

  /** What the lists are compared with. */
  enum Part {
    ALL,
    NEW,
    LIKED,
    VISIT
  }

  final ErrorMetrics error = new ErrorMetrics();
  private final RankingMetrics[] metrics =
      new RankingMetrics[Part.values().length * Method.values().length];

  MetricSums(int n) {
    Arrays.setAll(metrics, place -> new RankingMetrics(n));
  }

  RankingMetrics of(Method method, Part part) {
    return metrics[Part.values().length * method.ordinal() + part.ordinal()];
  }

  Map<String, RankingMetrics.Summary> summaries(
      Model model, boolean ranked, Part part, int catalogue) {
    Map<String, RankingMetrics.Summary> summaries = new LinkedHashMap<>();
    for (Method method : Method.values()) {
      if (ranked || (method == Method.NEXT ? model.hasFavourites() : method != Method.KNN)) {
        summaries.put(method.name().toLowerCase(Locale.ROOT), of(method, part).summary(catalogue));
      }
    }
    return summaries;
  }

  /** Of the methods that were measured on a part; null if none was. */
  @Nullable Map<String, RankingMetrics.Summary> measured(Part part, int catalogue) {
    Map<String, RankingMetrics.Summary> summaries = summaries(Model.ITEM, true, part, catalogue);
    summaries.values().removeIf(summary -> summary.users() == 0);
    return summaries.isEmpty() ? null : summaries;
  }

  void write(DataOutput out) throws IOException {
    error.write(out);
    for (RankingMetrics sums : metrics) {
      sums.write(out);
    }
  }

  void merge(DataInput in) throws IOException {
    error.merge(in);
    for (RankingMetrics sums : metrics) {
      sums.merge(in);
    }
  }
}
