package dev.portrait.console.api.internal;

import dev.portrait.console.store.ProductIndex;
import dev.portrait.tags.audience.Attribute;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What to offer someone who has typed a part of an id or a name. */
public final class Choices {
  static final int SHOWN = 20;

  private static final Pattern PRODUCT_LIST =
      Pattern.compile("(product|item|purchase|visit)_(top|next|fav)|cart_left");

  /** Without a name of its own, the name is the id. */
  public record Choice(String id, String name) {}

  private Choices() {}

  /** Gives the name of each of a column's values. Only products have one. */
  public static UnaryOperator<String> namesIn(Attribute column, ProductIndex products) {
    return PRODUCT_LIST.matcher(column.id()).matches() ? namesOf(products) : id -> id;
  }

  static UnaryOperator<String> namesOf(ProductIndex products) {
    return id -> Objects.requireNonNullElse(products.nameOf(id), id);
  }

  /** Those that hold the text, in any case. Whole matches come first; the rest keep their order. */
  public static List<Choice> among(Stream<String> ids, UnaryOperator<String> names, String typed) {
    String part = typed.strip().toLowerCase(Locale.ROOT);
    return ids.distinct()
        .map(id -> new Choice(id, names.apply(id)))
        .filter(choice -> (choice.id + "\n" + choice.name).toLowerCase(Locale.ROOT).contains(part))
        .sorted(
            Comparator.comparing(
                choice -> !choice.id.equalsIgnoreCase(part) && !choice.name.equalsIgnoreCase(part)))
        .limit(SHOWN)
        .toList();
  }
}
