package dev.portrait.tags.audience.internal;

import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which of a user's events count, as in {@code did(buy, product = 22727, days = 30)}. An empty set
 * asks for nothing.
 *
 * @param days so many calendar days up to the last run's day, and all since; 0 for no such limit
 * @param since the first day that counts
 * @param before the first day that no longer counts
 */
public record EventQuery(
    Type type,
    Set<String> products,
    Set<String> categories,
    Set<String> brands,
    int days,
    @Nullable LocalDate since,
    @Nullable LocalDate before) {
  /** What the user did. */
  public enum Type {
    PV,
    FAV,
    CART,
    BUY,
    RETURN,
    RATE
  }
}
