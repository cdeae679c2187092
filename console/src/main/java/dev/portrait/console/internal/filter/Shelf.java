package dev.portrait.console.internal.filter;

import com.google.common.collect.ImmutableSet;
import dev.portrait.tags.ranker.internal.LiveRanker;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The only ids that a list may hold, such as a category's products. Shared by threads. */
public final class Shelf {
  private final ImmutableSet<String> ids;
  private final Map<LiveRanker, int[]> indexes = new ConcurrentHashMap<>();
  private final Map<LiveRanker, BitSet> bits = new ConcurrentHashMap<>();

  public Shelf(Collection<String> ids) {
    this.ids = ImmutableSet.copyOf(ids);
  }

  /** In the order in which they were given. */
  public Set<String> ids() {
    return ids;
  }

  /** The indexes of those that a model has, in order. They are not to be changed. */
  public int[] indexesIn(LiveRanker ranker) {
    return indexes.computeIfAbsent(
        ranker,
        first ->
            ids.stream().mapToInt(ranker::indexOf).filter(item -> item >= 0).sorted().toArray());
  }

  /** The same as a set, for a shelf that is large. */
  public BitSet bitsIn(LiveRanker ranker) {
    return bits.computeIfAbsent(
        ranker,
        first -> {
          BitSet set = new BitSet(ranker.items());
          Arrays.stream(indexesIn(ranker)).forEach(set::set);
          return set;
        });
  }
}
