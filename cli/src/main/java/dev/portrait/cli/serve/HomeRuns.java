package dev.portrait.cli.serve;

import dev.portrait.console.api.RunArchive;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.ingest.orders.internal.ShopTotals;
import dev.portrait.jobs.evaluate.SavedQuality;
import dev.portrait.jobs.input.RejectReasons;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.RunReport;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The runs of a home, for the API. */
public record HomeRuns(Home home) implements RunArchive {
  record Details(
      RunReport run,
      Map<String, List<RejectReasons.Reason>> rejected,
      @Nullable ShopTotals totals) {}

  @Override
  public List<RunReport> reports(int limit) throws IOException {
    List<RunFolder> runs = home.runs();
    List<RunReport> reports = new ArrayList<>();
    for (int i = runs.size() - 1; i >= 0 && reports.size() < limit; i--) {
      reports.add(runs.get(i).report());
    }
    return reports;
  }

  @Override
  public Optional<?> details(String id) throws IOException {
    Optional<RunFolder> run = home.runs().stream().filter(known -> known.id().equals(id)).findAny();
    if (run.isEmpty()) {
      return Optional.empty();
    }
    RunReport report = run.get().report();
    Map<String, List<RejectReasons.Reason>> rejected = new LinkedHashMap<>();
    for (Map.Entry<String, InputCounts> input : report.inputs().entrySet()) {
      if (input.getValue().rejected() > 0) {
        rejected.put(input.getKey(), RejectReasons.of(run.get(), input.getKey()));
      }
    }
    Optional<ShopTotals> totals =
        run.get().finished().stream()
            .flatMap(stage -> ShopTotals.of(stage.counts()).stream())
            .findAny();
    return Optional.of(new Details(report, rejected, totals.orElse(null)));
  }

  @Override
  public List<SavedQuality> quality() throws IOException {
    return SavedQuality.all(home);
  }

  @Override
  public String metrics() {
    List<RunReport> newestFirst;
    try {
      newestFirst = reports(Integer.MAX_VALUE);
    } catch (IOException e) {
      // The server's own metrics matter most when the home cannot be reached.
      return "";
    }
    PrometheusMeterRegistry gauges = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Set<String> dated = new HashSet<>();
    for (RunReport run : newestFirst) {
      run.days()
          .forEach(
              (input, days) -> {
                if (dated.add(input)) {
                  gauge(
                      gauges,
                      "source.newest.day.seconds",
                      "The start of an input's newest day, as if in UTC",
                      days.get(days.size() - 1).date().atStartOfDay().toEpochSecond(ZoneOffset.UTC),
                      "input",
                      input);
                }
              });
    }
    newestFirst.stream()
        .findFirst()
        .ifPresent(
            last -> {
              for (String state : List.of("unfinished", "failed", "overtaken", "published")) {
                gauge(
                    gauges,
                    "last.run.state",
                    "1 for the state that the last run is in",
                    state.equals(last.state()) ? 1 : 0,
                    "state",
                    state);
              }
            });
    newestFirst.stream()
        .map(RunReport::published)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            time ->
                gauge(
                    gauges,
                    "last.publish.seconds",
                    "When the newest published run was published",
                    Instant.parse(time).getEpochSecond()));
    return gauges.scrape();
  }

  private static void gauge(
      MeterRegistry gauges, String name, String help, long value, String... tags) {
    Gauge.builder("portrait." + name, () -> value).description(help).tags(tags).register(gauges);
  }

  @Override
  public void forget(String user) throws IOException {
    home.forget(ForgottenUsers.digest(user));
  }
}
