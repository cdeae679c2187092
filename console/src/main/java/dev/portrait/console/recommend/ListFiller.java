package dev.portrait.console.recommend;

import dev.portrait.tags.rank.Mix;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Fills one list from tiers of lists. The next tier is read only if there is room left. */
final class ListFiller {
  /** Lists that are interleaved. */
  interface Tier {
    List<List<Candidate>> lists() throws IOException;
  }

  private interface OnRequest {
    List<Candidate> list(int depth) throws IOException;
  }

  private final Optional<Filter> filter;
  private final Predicate<String> allowed;

  private Mix<Candidate> mix;

  ListFiller(int length, Optional<Filter> filter, Predicate<String> allowed) {
    this.filter = filter;
    this.allowed = filter.map(only -> allowed.and(only::allows)).orElse(allowed);

    mix = Mix.empty(length, Candidate::id);
  }

  /** A filter's own lists come before and after the stored ones. */
  List<Candidate> from(Tier... tiers) throws IOException {
    if (filter.isPresent()) {
      addAll(filter.get()::personal);
    }
    return impersonal(tiers);
  }

  /** The same without the filter's list for the user. */
  List<Candidate> impersonal(Tier... tiers) throws IOException {
    for (int tier = 0; tier < tiers.length && !mix.isFull(); tier++) {
      mix = mix.plus(tiers[tier].lists(), allowed);
    }
    if (filter.isPresent()) {
      addAll(filter.get()::popular);
      addAll(filter.get()::rest);
    }
    return mix.picks();
  }

  /** Asks for a longer list while barred and repeated ids leave room. */
  private void addAll(OnRequest source) throws IOException {
    for (int depth = mix.length(); !mix.isFull(); depth *= 4) {
      List<Candidate> list = source.list(depth);
      mix = mix.plus(List.of(list), allowed);
      if (list.size() < depth) {
        return;
      }
    }
  }
}
