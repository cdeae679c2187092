package dev.portrait.ingest.value;

import java.time.ZoneId;

/**
 * What a file's times leave unsaid.
 *
 * @param year of dates that have none, or 0
 */
public record TimeStyle(Order order, Numbers numbers, int year, ZoneId zone) {
  /** The order of a date that does not start with a four-digit year. */
  public enum Order {
    /** Any, as long as a date can be read in only one way. */
    AUTO,
    DMY,
    MDY,
    YMD
  }

  /** What a time that is a bare number counts. */
  public enum Numbers {
    /** Seconds, milli-, micro- or nanoseconds since 1970, by size. */
    EPOCH,
    /** 20190620, with perhaps hours, minutes and seconds. */
    COMPACT,
    /** A spreadsheet's days since 1899-12-30. */
    SERIAL,
    /** 620 for 20 June. */
    MMDD
  }

  public TimeStyle with(Order other) {
    return new TimeStyle(other, numbers, year, zone);
  }

  public TimeStyle with(Numbers other) {
    return new TimeStyle(order, other, year, zone);
  }
}
