package dev.portrait.tags.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An order whose lines are still coming, in memory that does not grow with them. */
final class OpenOrder {
  /** Lines that meet the same conditions, and leave the same ones to the order, fare alike. */
  private record Match(Conditions conditions, List<Integer> open) {}

  private final Map<Match, Fact> laterLines = new LinkedHashMap<>();
  private Fact whole;

  OpenOrder(Fact firstLine) {
    this.whole = firstLine;
  }

  /** The lines so far, as one fact. */
  Fact whole() {
    return whole;
  }

  /**
   * Takes a line, whose time counts only if it is a {@code sale}.
   *
   * @param asked all that {@link #meeting} will be given, but for those without a condition
   */
  void add(Fact line, boolean sale, List<Conditions> asked) {
    whole = whole.plus(line, sale);
    for (Conditions conditions : asked) {
      if (conditions.mayAdmit(line)) {
        laterLines.putIfAbsent(new Match(conditions, conditions.leftOpenBy(line)), line);
      }
    }
  }

  /** The order with the fields of its first line that meets the conditions; null if none does. */
  @Nullable Fact meeting(Conditions conditions) {
    if (conditions.admit(whole)) {
      return whole;
    }
    for (Fact line : laterLines.values()) {
      Fact seen = whole.withFieldsOf(line);
      if (conditions.admit(seen)) {
        return seen;
      }
    }
    return null;
  }
}
