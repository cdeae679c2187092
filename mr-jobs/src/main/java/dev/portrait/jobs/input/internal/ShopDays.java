package dev.portrait.jobs.input.internal;

import java.time.Instant;
import java.time.zone.ZoneRules;
import java.util.concurrent.TimeUnit;

/** Finds a time's day in the shop's zone, quickly for one near the last. */
public final class ShopDays {
  /** Every zone's midnight falls on a quarter of an hour. */
  private static final long QUARTER_MILLIS = TimeUnit.MINUTES.toMillis(15);

  private final ZoneRules zone;
  private long quarter = Long.MIN_VALUE;
  private int day;

  public ShopDays(ZoneRules zone) {
    this.zone = zone;
  }

  /** Counted from the epoch. */
  public int of(long millis) {
    if (Math.floorDiv(millis, QUARTER_MILLIS) != quarter) {
      quarter = Math.floorDiv(millis, QUARTER_MILLIS);
      Instant start = Instant.ofEpochMilli(quarter * QUARTER_MILLIS);
      day =
          (int)
              Math.floorDiv(
                  start.getEpochSecond() + zone.getOffset(start).getTotalSeconds(),
                  TimeUnit.DAYS.toSeconds(1));
    }
    return day;
  }
}
