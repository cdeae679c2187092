package dev.portrait.cli.command.run.internal;

import dev.portrait.cli.command.input.internal.StatsReport;
import dev.portrait.cli.session.Terminal;
import dev.portrait.ingest.orders.internal.ShopTotals;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.RunReport;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.run.internal.RunQuality;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** The few lines with which a run, or a part of one, ends. */
public final class RunSummary {
  /** A stage counts the orders that are no purchases under this and their status. */
  private static final String VOID = "void.";

  private RunSummary() {}

  public static void print(Terminal terminal, RunFolder run, boolean json) throws IOException {
    RunReport report = run.report();
    if (json) {
      terminal.println(Json.pretty(report));
      return;
    }
    terminal.printf("Run %s: %s", report.id(), report.state());
    Optional<StageRecord> totalled =
        run.finished().stream()
            .filter(stage -> ShopTotals.of(stage.counts()).isPresent())
            .findAny();
    if (totalled.isPresent()) {
      for (Map.Entry<String, String> line :
          ShopTotals.of(totalled.get().counts()).orElseThrow().describe().entrySet()) {
        terminal.printf("  %-9s %s", line.getKey(), line.getValue());
      }
      for (String warning : StatsReport.warnings(totalled.get().notes())) {
        terminal.printf("  %-9s %s", "check", warning);
      }
    }
    for (Map.Entry<String, InputCounts> input : report.inputs().entrySet()) {
      InputCounts rows = input.getValue();
      terminal.printf(
          "  %-9s %,d read = %,d accepted + %,d duplicates + %,d rejected%s",
          input.getKey(),
          rows.read(),
          rows.accepted(),
          rows.duplicates(),
          rows.rejected(),
          leftOut(input.getKey(), rows));
    }
    for (StageRecord stage : run.finished()) {
      for (Model model : Model.values()) {
        if (ScoreFiles.has(stage, model)) {
          ScoreFiles.Size size = ScoreFiles.Size.of(stage, model);
          terminal.printf(
              "  %-9s %,d scores of %,d users for %,d ids",
              model.key(), size.pairs(), size.users(), size.items());
        }
      }
    }
    for (StageRecord stage : run.finished()) {
      String orders =
          stage.counts().entrySet().stream()
              .filter(count -> count.getKey().startsWith(VOID))
              .map(
                  count ->
                      String.format(
                          Locale.ROOT,
                          "%,d %s",
                          count.getValue(),
                          count.getKey().substring(VOID.length())))
              .collect(Collectors.joining(", "));
      if (!orders.isEmpty() && totalled.isEmpty()) {
        terminal.printf("  %-9s %s orders", "left out", orders);
      }
    }
    printQuality(terminal, report.quality(), report.created());
    String label = "predicted";
    for (String line : PredictionLines.of(report.predictions())) {
      terminal.printf("  %-9s %s", label, line);
      label = "";
    }
    RunReport.StageSummary publish = report.stages().get(RunReport.PUBLISH);
    if (publish != null) {
      terminal.printf(
          "  %-9s %,d profiles, %,d item rows",
          "HBase",
          publish.counts().getOrDefault("profile.rows", 0L),
          publish.counts().getOrDefault("item.rows", 0L));
    }
    terminal.printf("  %-9s %s", "folder", Folders.display(run.path()));
  }

  /** Two lines: the lists, and under each the baselines. */
  private static void printQuality(
      Terminal terminal, Map<String, RunQuality> models, String created) throws IOException {
    StringJoiner lists = new StringJoiner(", ");
    StringJoiner baselines = new StringJoiner(", ");
    int n = 0;
    for (Map.Entry<String, RunQuality> model : models.entrySet()) {
      Map<String, Double> ndcg = model.getValue().ndcg();
      if (!ndcg.isEmpty()) {
        n = model.getValue().n();
        lists.add(
            String.format(
                Locale.ROOT,
                "%s %.3f (n=%,d%s)",
                model.getKey() + (model.getKey().endsWith("_visit") ? "" : "_next"),
                ndcg.get("next"),
                model.getValue().users(),
                model.getValue().why() == null ? "" : ", blend"));
        baselines.add(
            String.format(
                Locale.ROOT,
                "%s %.3f / %.3f",
                model.getKey(),
                ndcg.get("popular"),
                ndcg.get("own")));
      }
    }
    if (n > 0) {
      terminal.printf("  %-9s NDCG@%d on held-back users: %s", "quality", n, lists);
      terminal.printf("  %-9s most popular / own history: %s", "", baselines);
      Optional<String> earlier =
          models.values().stream()
              .map(RunQuality::measured)
              .filter(Objects::nonNull)
              .min(Comparator.naturalOrder())
              .filter(
                  time ->
                      Instant.parse(time)
                          .isBefore(Instant.parse(created).truncatedTo(ChronoUnit.SECONDS)));
      if (earlier.isPresent()) {
        terminal.printf("  %-9s measured at %s, when the weights were fitted", "", earlier.get());
      }
    } else if (!models.isEmpty()) {
      terminal.printf(
          "  %-9s not measured: %s",
          "quality", "the end of the input has too few users with a past");
    }
  }

  private static String leftOut(String input, InputCounts rows) {
    StringJoiner parts =
        new StringJoiner(", ", " (accepted but not scored: ", ")").setEmptyValue("");
    BiConsumer<Long, String> add =
        (count, why) -> {
          if (count > 0) {
            parts.add(String.format(Locale.ROOT, "%,d %s", count, why));
          }
        };
    add.accept(rows.outsideWindow(), "outside the window");
    add.accept(rows.ignored(), StatsReport.whyIgnored(input));
    add.accept(rows.anonymous(), "anonymous");
    add.accept(rows.forgotten(), "of forgotten users");
    return parts.toString();
  }
}
