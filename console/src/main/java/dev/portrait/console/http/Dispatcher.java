package dev.portrait.console.http;

import static java.util.Objects.requireNonNull;

import dev.portrait.tags.audience.AudienceException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.AbstractHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes each request through its guards to its operation, and turns every failure into a status.
 */
public final class Dispatcher extends AbstractHandler {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  private static final Duration[] BUCKETS =
      IntStream.of(1, 5, 10, 25, 50, 100, 250, 1000, 5000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private record Outcome(String operation, int status) {}

  private final List<Operation> operations;
  private final Map<String, Call.Handler> handlers;
  private final Tokens tokens;
  private final MeterRegistry metrics;
  private final Map<Outcome, Timer> timers = new ConcurrentHashMap<>();

  /** Takes a handler for each operation of the description, by its id. */
  public Dispatcher(
      Description description,
      Map<String, Call.Handler> handlers,
      Tokens tokens,
      MeterRegistry metrics) {
    this.operations = Operation.all(description);
    this.handlers = handlers;
    this.tokens = tokens;
    this.metrics = metrics;
    if (!operations.stream()
        .map(Operation::id)
        .collect(Collectors.toSet())
        .equals(handlers.keySet())) {
      throw new IllegalArgumentException(
          "the handlers are not those of the description: " + handlers.keySet());
    }
  }

  @Override
  public void handle(
      String target, Request base, HttpServletRequest request, HttpServletResponse response) {
    long started = System.nanoTime();
    base.setHandled(true);
    String id = "other";
    Reply reply;
    try {
      if (tokens.isEmpty()) {
        CrossOriginGuard.requireLoopbackName(request);
      }
      String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
      List<String> path = UrlParts.segments(request.getRequestURI());
      List<Operation> onPath = operations.stream().filter(known -> known.matches(path)).toList();
      Operation operation =
          onPath.stream().filter(known -> known.method().equals(method)).findAny().orElse(null);
      if (operation != null) {
        id = operation.id();
        reply = call(operation, path, request);
      } else {
        reply =
            onPath.isEmpty()
                ? page(method, request)
                : onlyFor(onPath.stream().map(Operation::method));
      }
    } catch (Refusal refusal) {
      reply = Reply.error(refusal.status(), String.valueOf(refusal.getMessage()));
    } catch (AudienceException e) {
      reply =
          Reply.json(400, Map.of("error", String.valueOf(e.getMessage()), "offset", e.offset()));
    } catch (IOException | UncheckedIOException e) {
      LOG.warn("{} failed: {}", id, e.toString());
      reply =
          Reply.error(
              503,
              "HBase or the home could not be read or written; the server's log has the cause");
    } catch (RuntimeException e) {
      LOG.error("{} failed", id, e);
      reply = Reply.error(500, "the server failed; its log has the cause");
    }
    write(reply, base, response);
    timers
        .computeIfAbsent(new Outcome(id, reply.status()), this::timer)
        .record(System.nanoTime() - started, TimeUnit.NANOSECONDS);
  }

  private Reply call(Operation operation, List<String> path, HttpServletRequest request)
      throws IOException {
    CrossOriginGuard.requireSameOrigin(request);
    if (!operation.open()) {
      tokens.check(request.getHeader("Authorization"), operation.writes());
    }
    Call call = operation.read(path, request);
    return requireNonNull(handlers.get(operation.id()))
        .handle(
            tokens.readsPersonal(request.getHeader("Authorization"))
                ? call.withPersonalAccess()
                : call);
  }

  private static Reply page(String method, HttpServletRequest request) throws IOException {
    Reply page =
        Pages.find(request.getRequestURI())
            .orElseThrow(
                () -> Refusal.notFound("there is no such path; /api/v1/openapi.json lists them"));
    return method.equals("GET") ? page : onlyFor(Stream.of("GET"));
  }

  private static Reply onlyFor(Stream<String> methods) {
    String allowed = methods.collect(Collectors.joining(", "));
    return Reply.error(405, "this path takes " + allowed).with("Allow", allowed);
  }

  private static void write(Reply reply, Request base, HttpServletResponse response) {
    response.setStatus(reply.status());
    CrossOriginGuard.HEADERS.forEach(response::setHeader);
    reply.headers().forEach(response::setHeader);
    try {
      if (reply.rest() == null) {
        response.setContentLength(reply.body().length);
      }
      response.getOutputStream().write(reply.body());
      if (reply.rest() != null) {
        reply.rest().writeTo(response.getOutputStream());
      }
    } catch (IOException | RuntimeException e) {
      LOG.warn("an answer was cut off: {}", e.toString());
      base.getHttpChannel().abort(e);
    }
  }

  private Timer timer(Outcome outcome) {
    return Timer.builder("portrait.api.requests")
        .description("The time to answer")
        .tags("operation", outcome.operation, "status", String.valueOf(outcome.status))
        .serviceLevelObjectives(BUCKETS)
        .register(metrics);
  }
}
