package dev.portrait.cli.demo.internal;

import dev.portrait.cli.demo.SyntheticShop;
import dev.portrait.hbase.demo.internal.DemoRows;
import dev.portrait.hbase.live.Event;
import dev.portrait.stream.EventSender;
import dev.portrait.stream.KafkaAccess;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The demo's live events: after the log's last day, a user takes up gaming. */
public final class DemoEvents {
  private DemoEvents() {}

  public static List<Event> of(String user) {
    List<Event> events = new ArrayList<>();
    long time = SyntheticShop.lastWeekMillis() + Duration.ofDays(7).toMillis();
    for (String category : List.of("consoles", "headsets", "keyboards")) {
      String product = DemoRows.LIVE_BRAND.toLowerCase(Locale.ROOT) + "-" + category;
      for (String btag : List.of("pv", "pv", "fav", "pv", "cart")) {
        events.add(
            new Event.Behavior(
                user, time + 1000L * events.size(), btag, category, DemoRows.LIVE_BRAND, product));
      }
    }
    return events;
  }

  public static void send(KafkaAccess kafka, List<Event> events) throws IOException {
    try (EventSender sender = new EventSender(kafka, Duration.ofMinutes(1))) {
      for (Event event : events) {
        sender.send(event);
      }
      sender.flush();
    }
  }
}
