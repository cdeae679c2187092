package dev.portrait.tags.measure;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A measure's {@code where}: by a field's place, the comparable values of which it must have one.
 */
record Conditions(Map<Integer, Set<String>> values) {
  boolean admit(Fact fact) {
    return values.isEmpty() || values.keySet().stream().allMatch(field -> holds(field, fact));
  }

  /** The fields whose conditions a line leaves to its order: its money, and what it has blank. */
  List<Integer> leftOpenBy(Fact line) {
    return values.keySet().stream().filter(field -> !line.decides(field)).toList();
  }

  /** Whether the line meets all but those. */
  boolean mayAdmit(Fact line) {
    return values.keySet().stream().allMatch(field -> !line.decides(field) || holds(field, line));
  }

  private boolean holds(int field, Fact fact) {
    return values.getOrDefault(field, Set.of()).contains(Values.comparable(fact.text(field)));
  }
}
