package dev.portrait.console;

import dev.portrait.console.api.AudienceRoutes;
import dev.portrait.console.api.EventRoutes;
import dev.portrait.console.api.EventStream;
import dev.portrait.console.api.ProductRoutes;
import dev.portrait.console.api.RunArchive;
import dev.portrait.console.api.ShopRoutes;
import dev.portrait.console.api.StatusRoutes;
import dev.portrait.console.api.UserRoutes;
import dev.portrait.console.api.internal.CatalogueRoutes;
import dev.portrait.console.api.internal.PageRoutes;
import dev.portrait.console.api.internal.RuleRoutes;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Description;
import dev.portrait.console.http.Dispatcher;
import dev.portrait.console.http.Listener;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.StoreWatch;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * The API and the console, with all that they need.
 *
 * @param clock in the shop's time zone
 * @param likedScore the least score of a rating that counts as a like
 * @param lease of the publish lock
 */
public record Api(
    StoreWatch hbase,
    EventStream stream,
    RunArchive runs,
    Clock clock,
    double likedScore,
    Duration lease) {
  /** Returns once requests are taken. */
  public void serveOn(Listener listener) throws IOException {
    Description description = new Description();
    PrometheusMeterRegistry metrics = metrics();
    Map<String, Call.Handler> handlers = new HashMap<>();
    handlers.putAll(new UserRoutes(hbase, likedScore, clock).handlers());
    handlers.putAll(new ProductRoutes(hbase, clock).handlers());
    handlers.putAll(new ShopRoutes(hbase, runs, lease).handlers());
    handlers.putAll(new PageRoutes(hbase).handlers());
    handlers.putAll(new AudienceRoutes(hbase, clock).handlers());
    handlers.putAll(new CatalogueRoutes(hbase, clock).handlers());
    handlers.putAll(new RuleRoutes(hbase, clock).handlers());
    // Those so far need HBase, and the rest must outlive its failure.
    handlers.replaceAll((id, handler) -> call -> hbase.calls().watch(() -> handler.handle(call)));
    handlers.putAll(new EventRoutes(hbase, stream, clock).handlers());
    handlers.putAll(new StatusRoutes(hbase, stream, runs, metrics).handlers());
    handlers.put("describe", call -> Reply.json(description.root()));
    listener.start(new Dispatcher(description, handlers, listener.tokens(), metrics));
  }

  private PrometheusMeterRegistry metrics() {
    PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Gauge.builder("portrait.api.up", () -> hbase.find().isPresent() ? 1 : 0)
        .tag("service", "hbase")
        .register(metrics);
    Gauge.builder("portrait.api.up", () -> stream.status().kafka().equals("up") ? 1 : 0)
        .tag("service", "kafka")
        .register(metrics);
    Gauge.builder("portrait.api.group.lag", () -> stream.status().lag())
        .description("Messages that no consumer has committed; NaN while Kafka does not say")
        .register(metrics);
    return metrics;
  }
}
