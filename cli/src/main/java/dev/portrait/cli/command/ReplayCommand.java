package dev.portrait.cli.command;

import com.google.common.util.concurrent.RateLimiter;
import dev.portrait.cli.command.input.internal.InputOptions;
import dev.portrait.cli.session.Session;
import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.jobs.describe.RowStream;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.score.internal.OrderMoney;
import dev.portrait.settings.UsageException;
import dev.portrait.stream.EventSender;
import dev.portrait.stream.Messages;
import dev.portrait.stream.orders.internal.OrderEvents;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends a file to Kafka. */
@Command(
    name = "replay",
    description =
        "Send the rows of --behavior, --ratings or --orders to their Kafka topic, keyed by user.")
public final class ReplayCommand implements Action {
  private static final int REJECTS_SHOWN = 3;

  @Mixin InputOptions inputs;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "Events a second (default: as fast as Kafka takes them).")
  double rate = Double.POSITIVE_INFINITY;

  /** The lines of the order that is being read. An export has them together. */
  private final List<OrderEvents.Line> order = new ArrayList<>();

  private long cancelled;
  private long sent;
  private long rejected;

  @Override
  public void run(Session session) throws IOException {
    if (!(rate > 0)) {
      throw new UsageException("--rate must be above 0");
    }
    InputFiles input = inputs.findOne(session);
    if (!Set.of(InputKind.BEHAVIOR, InputKind.RATINGS, InputKind.ORDERS).contains(input.kind())) {
      throw new UsageException("only --behavior, --ratings and --orders have a topic");
    }
    input.notes().forEach(session.progress()::note);
    try (EventSender sender = new EventSender(session.kafka(), Duration.ofMinutes(1))) {
      RowStream.Skipped skipped =
          session.progress().during("replay", bar -> send(input, sender, session.progress(), bar));
      session
          .terminal()
          .printf(
              "%,d read = %,d sent + %,d ignored + %,d rejected%s",
              sent + skipped.ignored() + rejected + skipped.anonymous(),
              sent,
              skipped.ignored(),
              rejected,
              skipped.anonymous() == 0
                  ? ""
                  : String.format(Locale.ROOT, " + %,d anonymous", skipped.anonymous()));
    }
  }

  private RowStream.Skipped send(
      InputFiles input, EventSender sender, Progress progress, DoubleConsumer bar)
      throws IOException {
    RateLimiter pace = RateLimiter.create(rate);
    Optional<MoneyRule> money =
        Optional.of(input)
            .filter(files -> files.kind() == InputKind.ORDERS)
            .map(files -> new OrderMoney(files).guess());
    RowStream.Skipped skipped =
        RowStream.read(
            input,
            (file, row) -> {
              pace.acquire();
              // A row without a time gets the same one at every replay, and so stays one event.
              if (money.isEmpty()) {
                sender.send(Messages.event(input.kind(), row, 0));
                sent++;
              } else {
                OrderEvents.Line line = OrderEvents.Line.of(row, 0);
                if (!order.isEmpty()
                    && (!row.has(Field.ORDER) || !line.key().equals(order.get(0).key()))) {
                  sendOrder(sender, money.get());
                }
                order.add(line);
              }
              return !Thread.currentThread().isInterrupted();
            },
            (file, row) -> {
              if (rejected++ < REJECTS_SHOWN) {
                progress.note(file + ":" + row.line() + ": " + row.reason());
              }
            },
            bar);
    if (money.isPresent()) {
      sendOrder(sender, money.get());
    }
    sender.flush();
    return new RowStream.Skipped(
        skipped.ignored() + cancelled, skipped.absurdTimes(), skipped.anonymous());
  }

  /** Cancelled and repeated lines count as ignored. */
  private void sendOrder(EventSender sender, MoneyRule money) throws IOException {
    List<Event> events = OrderEvents.of(order, money);
    for (Event event : events) {
      sender.send(event);
    }
    sent += events.size();
    cancelled += order.size() - events.size();
    order.clear();
  }
}
