package dev.portrait.tags.rank;

import static dev.portrait.tags.rank.ItemIndex.BLOCK;

import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import java.util.function.IntPredicate;

/**
 * Exact search for the items whose vectors have the largest dot product with a query.
 *
 * <p>Items are scanned in blocks by falling norm. No item scores more than the product of its norm
 * and the query's, so the scan ends at the first block that cannot reach the list. Not thread-safe.
 */
public final class TopSearch {
  /** Covers the rounding of a float dot product, so that the bound never cuts off a winner. */
  private static final double SLACK = 1.0001;

  private final ItemIndex items;
  private final Kernels kernels;
  private final float[] scores = new float[BLOCK];
  private long scanned;

  public TopSearch(ItemIndex items, Kernels kernels) {
    this.items = items;
    this.kernels = kernels;
  }

  /** Replaces the content of {@code best} with the best allowed items for one query vector. */
  public void search(Factors queries, int query, IntPredicate allowed, TopList best) {
    best.clear();
    double reach = queries.norm(query) * SLACK;
    for (int block = 0; block < items.blockNorms.length; block++) {
      if (reach * items.blockNorms[block] + Float.MIN_NORMAL < best.threshold()) {
        return;
      }
      kernels.combine(
          items.blocks,
          block * items.rank * BLOCK,
          items.rank,
          BLOCK,
          queries.values(),
          queries.offset(query),
          scores,
          0);
      int count = Math.min(BLOCK, items.order.length - block * BLOCK);
      scanned += count;
      if (kernels.max(scores, BLOCK) >= best.threshold()) {
        offerBlock(block * BLOCK, count, allowed, best);
      }
    }
  }

  private void offerBlock(int first, int count, IntPredicate allowed, TopList best) {
    for (int i = 0; i < count; i++) {
      if (scores[i] >= best.threshold() && allowed.test(items.order[first + i])) {
        best.offer(items.order[first + i], scores[i]);
      }
    }
  }

  /** How many dot products all searches so far have taken. */
  public long scanned() {
    return scanned;
  }
}
