package dev.portrait.cli.command;

import dev.portrait.cli.demo.SyntheticShop;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.stream.ConsumerMetrics;
import dev.portrait.stream.EventSender;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The end of the demo: a user starts to look at something new, and their lists follow. */
final class LiveDemo {
  private static final int SHOWN = 5;

  private LiveDemo() {}

  static void show(Session session, String user) throws IOException {
    Terminal terminal = session.terminal();
    List<Event> events = new ArrayList<>();
    long time = SyntheticShop.lastWeekMillis() + Duration.ofDays(8).toMillis();
    for (String category : List.of("consoles", "headsets", "keyboards")) {
      for (String btag : List.of("pv", "pv", "fav", "cart", "buy", "buy", "buy")) {
        events.add(
            new Event.Behavior(
                user, time + 1000L * events.size(), btag, category, "Pixelhorn", ""));
      }
    }
    terminal.printf("\nNow %s takes up gaming: %d events go through Kafka.", user, events.size());
    terminal.out().flush();
    try (EventSender sender = new EventSender(session.kafka(), Duration.ofMinutes(1))) {
      for (Event event : events) {
        sender.send(event);
      }
      sender.flush();
    }
    ConsumeCommand.consume(session, new ConsumerMetrics(), true);
    StoredRow row = GetCommand.read(session, TableKind.PROFILE, user);
    for (Column list :
        List.of(
            Columns.top("cate"),
            LiveColumns.top("cate"),
            Columns.favourites("brand"),
            LiveColumns.favourites("brand"))) {
      terminal.printf(
          "  %-15s %s",
          list.name(),
          ListCell.split(row.value(list).orElse("")).stream()
              .limit(SHOWN)
              .collect(Collectors.joining(", ")));
    }
  }
}
