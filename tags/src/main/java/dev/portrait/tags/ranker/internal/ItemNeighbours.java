package dev.portrait.tags.ranker.internal;

/**
 * What is known of each id apart from its factors.
 *
 * @param together the ids with the same users
 * @param following the ids that are near it in a visit
 */
public record ItemNeighbours(ItemStats stats, NeighbourList[] together, NeighbourList[] following) {
  /** With room for so many ids, to be filled. */
  public static ItemNeighbours ofSize(int items) {
    return new ItemNeighbours(
        new ItemStats(new float[items], new float[items], new float[items]),
        new NeighbourList[items],
        new NeighbourList[items]);
  }

  /** Roughly the heap that they take at most, for this many ids and scores. */
  public static long bytesFor(long items, long pairs) {
    return 150 * items
        + 8 * Math.min(NeighbourIndex.MOST_ENTRIES, NeighbourIndex.ENTRIES_PER_USER * pairs);
  }
}
