package dev.portrait.console.internal.filter;

import dev.portrait.hbase.history.internal.Interaction;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Whose list is wanted, and what it may hold.
 *
 * @param user empty for a visitor who is not signed in
 * @param aliases of the user
 * @param visit the events of the visit in progress, if the list is for its very next one
 * @param category empty for any
 * @param brand empty for any
 * @param onlyNew whether it holds only the catalogue's products that nobody had met at the last run
 * @param buying whether the goal is what the user will buy, and not what they will turn to next
 */
public record ListRequest(
    String user,
    List<String> aliases,
    Optional<List<Interaction>> visit,
    int length,
    String category,
    String brand,
    Set<String> exclude,
    Seen seen,
    boolean onlyNew,
    boolean buying) {
  /** What becomes of the ids that the user has met. */
  public enum Seen {
    INCLUDE,
    EXCLUDE,
    ONLY
  }

  /** Without a filter. */
  public ListRequest(String user, List<String> aliases, int length) {
    this(user, aliases, Optional.empty(), length, "", "", Set.of(), Seen.INCLUDE, false, false);
  }

  /** Whether it names a category or a brand. */
  public boolean hasShelf() {
    return !category.isEmpty() || !brand.isEmpty();
  }

  /** Whether the stored lists cannot answer it. */
  public boolean isFiltered() {
    return hasShelf() || !exclude.isEmpty() || seen != Seen.INCLUDE || onlyNew || visit.isPresent();
  }
}
