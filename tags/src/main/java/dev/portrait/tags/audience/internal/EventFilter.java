package dev.portrait.tags.audience.internal;

import java.util.List;
import java.util.Set;

/**
 * An {@link EventQuery} in the terms of an {@link EventBlock}.
 *
 * @param from the first second that counts
 * @param to the first that no longer does
 * @param conditions all of which an event must meet
 */
public record EventFilter(String kind, long from, long to, List<Condition> conditions) {
  public static final String PRODUCT = "product";
  public static final String CATE = "cate";
  public static final String BRAND = "brand";

  /** An event meets it if its own id in the field is wanted, or it is about one of the products. */
  public record Condition(String field, Set<String> ids, Set<String> products) {}

  /** Tests one event, as a block tests all of its own. */
  public boolean passes(String ownKind, long millis, String product, String cate, String brand) {
    return kind.equals(ownKind)
        && millis / 1000 >= from
        && millis / 1000 < to
        && conditions.stream()
            .allMatch(
                condition ->
                    condition.products.contains(product)
                        || condition.ids.contains(
                            condition.field.equals(PRODUCT)
                                ? product
                                : condition.field.equals(CATE) ? cate : brand));
  }
}
