package dev.portrait.tags.steering.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** Reads when something starts or ends. */
public final class Moments {
  private Moments() {}

  /**
   * A time with its zone, or the midnight that is {@code daysLater} after a day's start.
   *
   * @param name of the value, for the message of an {@link IllegalArgumentException}
   */
  public static Instant parse(String name, String text, int daysLater, ZoneId zone) {
    String problem = name + " must be a day like 2024-03-01, or a time like 2024-03-01T08:30:00Z";
    if (!text.matches("\\d{4}-.*")) {
      throw new IllegalArgumentException(problem);
    }
    try {
      return text.contains(":")
          ? OffsetDateTime.parse(text.replace(' ', 'T')).toInstant()
          : LocalDate.parse(text).plusDays(daysLater).atStartOfDay(zone).toInstant();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(problem, e);
    }
  }
}
