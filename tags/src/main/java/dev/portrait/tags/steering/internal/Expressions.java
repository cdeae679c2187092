package dev.portrait.tags.steering.internal;

import dev.portrait.tags.audience.Audience;
import java.util.List;
import java.util.function.Function;

/** Evaluates an expression on one user or product, for which a block would be too much. */
public final class Expressions {
  private Expressions() {}

  /** Takes the values that it has in each column. */
  public static boolean holds(Audience expression, Function<String, List<String>> values) {
    if (expression instanceof Audience.Match match) {
      for (String value : values.apply(match.column())) {
        if (match.test().test(value)) {
          return true;
        }
      }
      return false;
    }
    if (expression instanceof Audience.Not not) {
      return !holds(not.others(), values);
    }
    for (Audience part : ((Audience.Any) expression).parts()) {
      if (holds(part, values)) {
        return true;
      }
    }
    return false;
  }
}
