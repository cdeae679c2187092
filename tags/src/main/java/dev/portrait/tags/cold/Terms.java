package dev.portrait.tags.cold;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A product's categories and tags, and a user's interests, in the form in which they are compared.
 */
public final class Terms {
  private Terms() {}

  public static String normalise(String term) {
    return term.strip().toLowerCase(Locale.ROOT);
  }

  /** The terms of a field that joins them with {@code |}, repeats included. */
  public static List<String> split(String field) {
    return Arrays.stream(field.split("\\|"))
        .map(Terms::normalise)
        .filter(term -> !term.isEmpty())
        .toList();
  }
}
