package dev.portrait.console.recommend;

import dev.portrait.console.internal.filter.Shelf;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The filter on ids that have rankers of their own: products, categories and brands.
 *
 * @param models of which the first that has a list gives it
 * @param shelf the only ids that may be in the list
 * @param others the ids that no model need know, in their order
 */
record IdFilter(
    UserRankers rankers,
    List<String> models,
    Optional<Shelf> shelf,
    Predicate<String> allowed,
    Supplier<Stream<String>> others)
    implements Filter {

  private interface Source {
    List<Candidate> list(String model, Optional<Shelf> shelf, Predicate<String> allowed, int length)
        throws IOException;
  }

  @Override
  public boolean allows(String id) {
    return allowed.test(id) && shelf.map(only -> only.ids().contains(id)).orElse(true);
  }

  @Override
  public List<Candidate> personal(int depth) throws IOException {
    return first(rankers::best, depth);
  }

  @Override
  public List<Candidate> popular(int depth) throws IOException {
    return first(rankers::popular, depth);
  }

  private List<Candidate> first(Source source, int depth) throws IOException {
    for (String model : models) {
      List<Candidate> list = source.list(model, shelf, allowed, depth);
      if (!list.isEmpty()) {
        return list;
      }
    }
    return List.of();
  }

  @Override
  public List<Candidate> rest(int depth) {
    return unranked(others.get(), depth);
  }
}
