package dev.portrait.tags.ranker.internal;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a ranker's weights are fitted to foresee. */
public enum Goal {
  /** What the user turns to in the next days, in any way. */
  NEXT,
  /** What they will buy. */
  BUY,
  /** What they will rate, and like. */
  RATE,
  /** The very next event of a visit. Its features go by the events' order, not by the clock. */
  VISIT;

  /** Whether an event of this type is what the goal foresees. */
  boolean counts(int type) {
    return switch (this) {
      case NEXT, VISIT -> type != UserHistory.RATING;
      case BUY -> type == UserHistory.BUY;
      case RATE -> type == UserHistory.RATING;
    };
  }

  /** The goal of a model's {@code _next} list. */
  public static Goal of(String model) {
    return model.equals("purchase") ? BUY : model.equals("product") ? RATE : NEXT;
  }

  /** Whether a user gets a stored list. Only those who rate get one of what they will rate. */
  public boolean hasList(UserHistory user) {
    return IntStream.range(0, user.size())
        .anyMatch(place -> this != RATE || user.rating(place) != 0);
  }

  /** The ids that may be in a user's list. Nobody rates a product twice. */
  public IntPredicate allowed(UserHistory user) {
    return this == RATE ? item -> !user.hasRated(item) : item -> true;
  }

  /** Whether the order of events says more than which ids occur together. */
  boolean goesByOrder(TimeSpan span) {
    return !span.isEmpty() && this != RATE;
  }
}
