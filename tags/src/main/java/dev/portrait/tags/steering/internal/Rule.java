package dev.portrait.tags.steering.internal;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A shop's standing order about what an expression selects.
 *
 * @param name kept in lower case
 * @param by of a boost: a product's place is divided by it
 * @param place of a pin, from 1
 * @param from a day, or a time with its zone
 * @param until the same; a day is included
 * @param audience an expression about users, for whose lists alone it holds
 */
public record Rule(
    String name,
    String where,
    String action,
    @Nullable Double by,
    @Nullable Integer place,
    @Nullable String from,
    @Nullable String until,
    @Nullable String audience) {
  public static final String EXCLUDE = "exclude";
  public static final String BOOST = "boost";
  public static final String PIN = "pin";

  private static final int LONGEST_EXPRESSION = 2000;

  /** Throws {@link IllegalArgumentException}, with a message for people. */
  public Rule {
    name = name.toLowerCase(Locale.ROOT);
    require(
        name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_-]{0,63}"),
        "a rule's name has up to 64 letters, digits, _ and -, and starts with a letter or a digit");
    require(
        where.length() <= LONGEST_EXPRESSION
            && (audience == null || audience.length() <= LONGEST_EXPRESSION),
        "an expression has at most 2,000 characters");
    require(List.of(EXCLUDE, BOOST, PIN).contains(action), "the action is exclude, boost or pin");
    require(action.equals(BOOST) == (by != null), "boost needs by, and no other action takes it");
    require(action.equals(PIN) == (place != null), "pin needs place, and no other action takes it");
    require(by == null || (by >= 0.001 && by <= 1000), "by is from 0.001 to 1000");
    require(place == null || (place >= 1 && place <= 100), "place is from 1 to 100");
    require(
        start(from, ZoneOffset.UTC).isBefore(end(until, ZoneOffset.UTC)), "until is before from");
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** The first moment at which it holds, in a shop of this time zone. */
  public Instant start(ZoneId zone) {
    return start(from, zone);
  }

  private static Instant start(@Nullable String from, ZoneId zone) {
    return from == null ? Instant.MIN : Moments.parse("from", from, 0, zone);
  }

  /** The first moment at which it no longer holds. */
  public Instant end(ZoneId zone) {
    return end(until, zone);
  }

  private static Instant end(@Nullable String until, ZoneId zone) {
    return until == null ? Instant.MAX : Moments.parse("until", until, 1, zone);
  }
}
