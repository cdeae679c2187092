package dev.portrait.console.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.StoreWatch;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;

/** Runs, health and metrics. None of these waits for HBase or Kafka. */
public record StatusRoutes(
    StoreWatch hbase, EventStream stream, RunArchive runs, PrometheusMeterRegistry metrics) {
  record Health(String hbase, @JsonUnwrapped EventStream.Status stream) {}

  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "listRuns", call -> Reply.json(Map.of("runs", runs.reports(call.number("limit")))),
        "getRun",
            call ->
                Reply.json(
                    runs.details(call.text("run"))
                        .orElseThrow(
                            () -> Refusal.notFound("there is no run " + call.text("run")))),
        "getQuality", call -> Reply.json(Map.of("models", runs.quality())),
        "getHealth", call -> health(),
        "getMetrics",
            call ->
                Reply.text(
                    "text/plain; version=0.0.4",
                    metrics.scrape() + stream.metrics() + runs.metrics()));
  }

  private Reply health() {
    boolean hbaseUp = hbase.find().isPresent();
    EventStream.Status status = stream.status();
    return Reply.json(
        hbaseUp && !status.kafka().equals("down") ? 200 : 503,
        new Health(hbaseUp ? "up" : "down", status));
  }
}
