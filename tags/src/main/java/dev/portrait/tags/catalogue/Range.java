package dev.portrait.tags.catalogue;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The numbers or dates from one bound up to, but without, another. A null bound is open. */
public record Range(@Nullable BigDecimal from, @Nullable BigDecimal below) {
  boolean contains(BigDecimal value) {
    return (from == null || from.compareTo(value) <= 0)
        && (below == null || value.compareTo(below) < 0);
  }
}
