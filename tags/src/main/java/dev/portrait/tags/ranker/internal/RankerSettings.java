package dev.portrait.tags.ranker.internal;

import java.util.function.IntPredicate;

/**
 * How one model's lists are made from its {@link SourceModels}.
 *
 * @param repeats whether a list may hold what the user has seen
 */
public record RankerSettings(TimeSpan span, Weights weights, int length, boolean repeats) {
  /** The ids that may be in a user's list. */
  public IntPredicate allowed(UserHistory user) {
    return repeats ? item -> true : item -> !user.own().contains(item);
  }
}
