package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.jobs.evaluate.Evaluation;
import dev.portrait.jobs.evaluate.Quality;
import dev.portrait.jobs.evaluate.SavedQuality;
import dev.portrait.jobs.run.Json;
import dev.portrait.tags.metric.ErrorMetrics;
import dev.portrait.tags.metric.RankingMetrics;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures a model. */
@Command(
    name = "evaluate",
    description =
        "Train on part of an input, and measure the lists on the rest, beside the baselines.")
public final class EvaluateCommand implements Action {
  private static final String NEXT_EVENT = "the next event";

  @Mixin SplitOptions split;

  @Option(names = "--json", description = "The same as JSON.")
  boolean json;

  @Override
  public void run(Session session) throws IOException {
    try (Evaluation evaluation = split.start(session)) {
      Quality quality = evaluation.measure(session.settings(), split.n);
      SavedQuality.save(session.home(), split.describe(), quality);
      if (json) {
        session.terminal().println(Json.pretty(quality));
      } else {
        print(session.terminal(), quality);
      }
    }
  }

  static void print(Terminal terminal, Quality quality) throws IOException {
    terminal.printf(
        "The %s model, trained on %,d pairs and tested on %,d; %,d cold pairs were dropped",
        quality.model(), quality.trainPairs(), quality.testPairs(), quality.coldPairs());
    table(terminal, quality, "all ids", quality.all());
    table(terminal, quality, "new ids only", quality.fresh());
    if (quality.liked() != null) {
      table(terminal, quality, "liked ones only", quality.liked());
    }
    if (quality.visit() != null) {
      table(terminal, quality, NEXT_EVENT, quality.visit());
    }
    ErrorMetrics.Summary error = quality.error();
    if (error != null) {
      terminal.printf(
          "\nRMSE %.4f, R² %s",
          error.rmse(),
          error.r2() == null
              ? "undefined, as all test scores are equal"
              : String.format(Locale.ROOT, "%.4f", error.r2()));
    }
  }

  private static void table(
      Terminal terminal, Quality quality, String title, Map<String, RankingMetrics.Summary> rows)
      throws IOException {
    int n = quality.n();
    terminal.printf(
        "\n%-16s %9s %13s %10s %10s %10s %10s",
        title,
        title.equals(NEXT_EVENT) ? "events" : "users",
        "precision@" + n,
        "recall@" + n,
        "NDCG@" + n,
        "MAP@" + n,
        "coverage");
    Map<String, String> labels =
        Map.of(
            Quality.ALS,
            quality.model() + "_top",
            "next",
            title.equals(NEXT_EVENT) ? "a visit's list" : quality.model() + "_next",
            "knn",
            "item-kNN",
            "popular",
            "most popular",
            "own",
            "own history");
    for (Map.Entry<String, RankingMetrics.Summary> row : rows.entrySet()) {
      RankingMetrics.Summary found = row.getValue();
      terminal.printf(
          "  %-14s %,9d %13.4f %10.4f %10.4f %10.4f %10.4f",
          labels.getOrDefault(row.getKey(), row.getKey()),
          found.users(),
          found.precision(),
          found.recall(),
          found.ndcg(),
          found.map(),
          found.coverage());
    }
  }
}
