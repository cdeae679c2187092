package dev.portrait.console.api;

import dev.portrait.tags.rank.Ranking;
import org.jspecify.annotations.Nullable;

/** An entry of a list, with its name if it is a product that has one. */
record Named(String id, @Nullable String name, double score) {
  static Named of(Ranking.Scored entry) {
    return new Named(entry.id(), null, entry.score());
  }
}
