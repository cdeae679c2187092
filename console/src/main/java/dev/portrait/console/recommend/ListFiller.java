package dev.portrait.console.recommend;

import dev.portrait.tags.rank.Mix;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Fills one list from tiers of lists. The next tier is read only if there is room left. */
final class ListFiller {
  /** Lists that are interleaved. */
  interface Tier {
    List<List<Candidate>> lists() throws IOException;
  }

  interface Withdrawn {
    Withdrawn NONE = ids -> Set.of();

    Set<String> among(Collection<String> ids) throws IOException;
  }

  private interface OnRequest {
    List<Candidate> list(int depth) throws IOException;
  }

  private final Optional<Filter> filter;
  private final Predicate<String> allowed;
  private final Withdrawn withdrawn;
  private Mix<Candidate> mix;

  ListFiller(int length, Optional<Filter> filter, Predicate<String> allowed, Withdrawn withdrawn) {
    this.filter = filter;
    this.allowed = filter.map(only -> allowed.and(only::allows)).orElse(allowed);
    this.withdrawn = withdrawn;
    mix = Mix.empty(length, Candidate::id);
  }

  /** A filter's own lists come before and after the stored ones. */
  List<Candidate> from(Tier... tiers) throws IOException {
    if (filter.isPresent()) {
      addAll(filter.get()::personal);
    }
    for (int tier = 0; tier < tiers.length && !mix.isFull(); tier++) {
      add(tiers[tier].lists());
    }
    if (filter.isPresent()) {
      addAll(filter.get()::popular);
      addAll(filter.get()::rest);
    }
    return mix.picks();
  }

  /** Asks for a longer list while withdrawn and repeated ids leave room. */
  private void addAll(OnRequest source) throws IOException {
    for (int depth = mix.length(); !mix.isFull(); depth *= 4) {
      List<Candidate> list = source.list(depth);
      add(List.of(list));
      if (list.size() < depth) {
        return;
      }
    }
  }

  private void add(List<List<Candidate>> sources) throws IOException {
    Mix<Candidate> longer = mix.plus(sources, allowed);
    // Few are withdrawn as a rule, so HBase is first asked about the picks alone.
    if (!withdrawn
        .among(longer.picks().stream().skip(mix.picks().size()).map(Candidate::id).toList())
        .isEmpty()) {
      Set<String> gone =
          withdrawn.among(sources.stream().flatMap(List::stream).map(Candidate::id).toList());
      longer = mix.plus(sources, allowed.and(id -> !gone.contains(id)));
    }
    mix = longer;
  }
}
