package dev.portrait.tags.rank;

import dev.portrait.tags.als.BiasedSolver;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import java.util.Arrays;

/** Neighbours by the cosine of item factors. Shared by threads. */
public final class FactorCosine implements Neighbours {
  private final Factors unit;
  private final ItemIndex index;
  private final float threshold;

  /**
   * Uses the first {@code rank} numbers of each vector, and keeps cosines above {@code threshold}.
   */
  public FactorCosine(Factors items, int rank, double threshold) {
    this(items, rank, threshold, items.rows());
  }

  /** The same among only so many candidates: the items with the longest vectors. */
  public FactorCosine(Factors items, int rank, double threshold, int candidates) {
    this.unit = BiasedSolver.leading(items, rank);
    int[] longest = Arrays.copyOf(ItemIndex.byFallingNorm(unit), Math.min(candidates, unit.rows()));
    this.threshold = (float) threshold;
    for (int item = 0; item < unit.rows(); item++) {
      double norm = unit.norm(item);
      for (int feature = 0; norm > 0 && feature < rank; feature++) {
        unit.set(item, feature, (float) (unit.get(item, feature) / norm));
      }
    }
    this.index = new ItemIndex(unit, longest);
  }

  /** Equal norms allow no early end, so each block serves all queries while it is in the cache. */
  @Override
  public void find(int first, int count, TopList[] best) {
    Kernels kernels = Kernels.fastest();
    float[] scores = new float[ItemIndex.BLOCK];
    Arrays.stream(best).forEach(TopList::clear);
    for (int start = 0; start < index.order.length; start += scores.length) {
      for (int query = 0; query < count; query++) {
        kernels.combine(
            index.blocks,
            start * index.rank,
            index.rank,
            scores.length,
            unit.values(),
            unit.offset(first + query),
            scores,
            0);
        if (kernels.max(scores, scores.length) >= Math.max(threshold, best[query].threshold())) {
          offer(scores, start, first + query, best[query]);
        }
      }
    }
  }

  private void offer(float[] scores, int start, int self, TopList best) {
    float least = Math.max(Math.nextUp(threshold), best.threshold());
    for (int i = 0; i < Math.min(scores.length, index.order.length - start); i++) {
      if (scores[i] >= least && index.order[start + i] != self) {
        best.offer(index.order[start + i], Math.min(1, scores[i]));
      }
    }
  }
}
