package dev.portrait.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** Serves {@code /health} and {@code /metrics}. */
public final class MetricsServer implements Closeable {
  private final HttpServer server;

  public MetricsServer(Settings settings, ConsumerMetrics metrics, Consumer<String> notes)
      throws IOException {
    String address = settings.get(LiveKeys.METRICS_ADDRESS);
    int colon = address.lastIndexOf(':');
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(
                  InetAddress.getAllByName(address.substring(0, colon))[0],
                  Integer.parseInt(address.substring(colon + 1))),
              0);
    } catch (IOException | IllegalArgumentException e) {
      throw new UsageException(
          "cannot listen on "
              + LiveKeys.METRICS_ADDRESS.key()
              + "="
              + address
              + ": "
              + e.getMessage());
    }
    server.createContext("/metrics", exchange -> reply(exchange, 200, metrics.scrape()));
    server.createContext(
        "/health",
        exchange -> {
          String trouble = metrics.trouble();
          reply(
              exchange, trouble.isEmpty() ? 200 : 503, (trouble.isEmpty() ? "ok" : trouble) + "\n");
        });
    server.start();
    notes.accept(
        "health and metrics at http://"
            + address.substring(0, colon + 1)
            + server.getAddress().getPort()
            + "/metrics");
  }

  private static void reply(HttpExchange exchange, int status, String text) throws IOException {
    try (exchange) {
      byte[] body = text.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
