package dev.portrait.console.recommend;

import dev.portrait.console.internal.filter.Shelf;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The filter on ids that have rankers of their own: products, categories and brands.
 *
 * @param models whose lists follow one another
 * @param inOrder if not, those with the user's latest actions come first
 * @param shelf the only ids that may be in the list
 * @param others the ids that no model need know, in their order
 */
record IdFilter(
    UserRankers rankers,
    List<String> models,
    boolean inOrder,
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
    return joined(
        models.stream()
            .sorted(Comparator.comparing(model -> !inOrder && !rankers.isLive(model)))
            .toList(),
        rankers::best,
        depth);
  }

  @Override
  public List<Candidate> popular(int depth) throws IOException {
    return joined(models, rankers::popular, depth);
  }

  private List<Candidate> joined(List<String> order, Source source, int depth) throws IOException {
    List<Candidate> all = new ArrayList<>();
    for (String model : order) {
      if (all.size() < depth) {
        all.addAll(source.list(model, shelf, allowed, depth));
      }
    }
    return all;
  }

  @Override
  public List<Candidate> rest(int depth) {
    return unranked(others.get(), depth);
  }
}
