package dev.portrait.tags.rank;

/** Finds the items that are most similar to others. An item is never similar to itself. */
public interface Neighbours {
  /**
   * Replaces the content of {@code best[i]} with the neighbours of item {@code first + i}, for i
   * below {@code count}.
   */
  void find(int first, int count, TopList[] best);
}
