package dev.portrait.console.recommend;

import dev.portrait.tags.steering.internal.ListRules;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A user's products before any rule. They come from the stored lists unless the rules leave those
 * short, and are otherwise ranked anew among what is allowed.
 *
 * @param filter of the request, which is read only if it has one or the list is ranked anew
 * @param offered the products that the user's list may hold at all
 * @param ranked the stored list of the user's ranker; empty if the stored lists will not do
 * @param length of the list that is wanted
 */
record ProductSource(
    Tiers tiers,
    FilterOf filter,
    Predicate<String> offered,
    Optional<List<Candidate>> ranked,
    int length)
    implements ListRules.Source<Candidate> {
  private static final Candidate.Origin PINNED =
      new Candidate.Origin(Candidate.Source.POPULAR, "catalogue", "Chosen by the shop");

  interface Tiers {
    List<Candidate> fill(ListFiller list) throws IOException;
  }

  interface FilterOf {
    Filter among(Predicate<String> allowed) throws IOException;
  }

  @Override
  public String idOf(Candidate entry) {
    return entry.id();
  }

  @Override
  public List<Candidate> first(Predicate<String> allowed, int depth) throws IOException {
    if (ranked.isPresent() && isLongEnough(ranked.get(), allowed)) {
      Set<String> barred = new HashSet<>();
      Predicate<String> noting =
          id -> {
            if (!allowed.test(id)) {
              barred.add(id);
            }
            return !barred.contains(id);
          };
      List<Candidate> stored =
          tiers.fill(new ListFiller(depth, Optional.empty(), offered.and(noting)));
      if (stored.size() == depth || barred.isEmpty()) {
        return stored;
      }
    }
    Predicate<String> both = offered.and(allowed);
    return tiers.fill(new ListFiller(depth, Optional.of(filter.among(both)), both));
  }

  /** Whether it fills as many places with the rules as without them. */
  private boolean isLongEnough(List<Candidate> list, Predicate<String> allowed) {
    List<String> ids = list.stream().map(Candidate::id).filter(offered).toList();
    return ids.stream().filter(allowed).limit(length).count() == Math.min(length, ids.size());
  }

  @Override
  public Optional<Candidate> entryFor(String id) throws IOException {
    return (ranked.isPresent() ? offered.test(id) : filter.among(offered).allows(id))
        ? Optional.of(new Candidate(id, 0, PINNED))
        : Optional.empty();
  }
}
