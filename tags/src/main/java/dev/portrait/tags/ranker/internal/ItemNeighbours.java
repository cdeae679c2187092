package dev.portrait.tags.ranker.internal;

import java.util.Arrays;

/**
 * What is known of each id apart from its factors.
 *
 * @param lists by {@link Table}, and then by id
 */
public record ItemNeighbours(ItemStats stats, NeighbourList[][] lists) {
  /** The kinds of neighbour, in their stored order. */
  public enum Table {
    /** The ids with the same users. */
    TOGETHER,
    /** The ids within a few events of it, before or after. */
    FOLLOWING,
    /** The ids that come soon after it. */
    LATER,
    /** The products without users that are described in the same words. */
    ALIKE
  }

  /** With room for so many ids, whose lists are empty. */
  public static ItemNeighbours ofSize(int items) {
    NeighbourList[][] lists = new NeighbourList[Table.values().length][items];
    for (NeighbourList[] table : lists) {
      Arrays.fill(table, NeighbourList.NONE);
    }
    return new ItemNeighbours(
        new ItemStats(new float[items], new float[items], new float[items]), lists);
  }

  NeighbourList[] of(Table table) {
    return lists[table.ordinal()];
  }

  /** Roughly the heap that they take at most, for this many ids and scores. */
  public static long bytesFor(long items, long pairs) {
    return 200 * items
        + 9 * Math.min(NeighbourIndex.MOST_ENTRIES, NeighbourIndex.MOST_ENTRIES_PER_USER * pairs);
  }
}
