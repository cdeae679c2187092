package dev.portrait.console.internal.filter;

import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.items.internal.ItemColumns;
import java.util.List;
import java.util.Set;

/**
 * Whose list is wanted, and what it may hold.
 *
 * @param aliases of the user
 * @param category empty for any
 * @param brand empty for any
 * @param buying whether the goal is what the user will buy, and not what they will turn to next
 */
public record ListRequest(
    String user,
    List<String> aliases,
    int length,
    String category,
    String brand,
    Set<String> exclude,
    Seen seen,
    boolean buying) {
  /** What becomes of the ids that the user has met. */
  public enum Seen {
    INCLUDE,
    EXCLUDE,
    ONLY
  }

  /** Without a filter. */
  public ListRequest(String user, List<String> aliases, int length) {
    this(user, aliases, length, "", "", Set.of(), Seen.INCLUDE, false);
  }

  /** The models of products, from the one whose list is wanted to those that only fill it up. */
  public List<String> goals() {
    return buying
        ? List.of(ItemKeys.PURCHASE, ItemColumns.ITEM, ItemKeys.PRODUCT)
        : List.of(ItemColumns.ITEM, ItemKeys.PURCHASE, ItemKeys.PRODUCT);
  }

  /** Whether it names a category or a brand. */
  public boolean hasShelf() {
    return !category.isEmpty() || !brand.isEmpty();
  }

  public boolean isFiltered() {
    return hasShelf() || !exclude.isEmpty() || seen != Seen.INCLUDE;
  }
}
