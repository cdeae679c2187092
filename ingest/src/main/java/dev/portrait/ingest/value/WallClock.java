package dev.portrait.ingest.value;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;

/** Turns a zone's local times into instants, remembering the stretch in which an offset holds. */
final class WallClock {
  private static final long DAY = 86_400;

  private final ZoneId zone;
  private long from = 1;
  private long to;
  private int offset;

  WallClock(ZoneId zone) {
    this.zone = zone;
  }

  /** A skipped or repeated hour is read with the offset before the change, as java.time does. */
  long epochSecond(long localSecond) {
    if (localSecond < from || localSecond > to) {
      Instant instant =
          LocalDateTime.ofEpochSecond(localSecond, 0, ZoneOffset.UTC).atZone(zone).toInstant();
      offset = (int) (localSecond - instant.getEpochSecond());
      ZoneOffsetTransition before = zone.getRules().previousTransition(instant.plusSeconds(1));
      ZoneOffsetTransition after = zone.getRules().nextTransition(instant);
      from = before == null ? Long.MIN_VALUE : before.toEpochSecond() + DAY;
      to = after == null ? Long.MAX_VALUE : after.toEpochSecond() - DAY;
      if (localSecond < from || localSecond > to) {
        from = localSecond;
        to = localSecond;
      }
    }
    return localSecond - offset;
  }
}
