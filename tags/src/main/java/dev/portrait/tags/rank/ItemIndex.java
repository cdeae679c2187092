package dev.portrait.tags.rank;

import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import java.util.Arrays;

/** Item vectors laid out for {@link TopSearch}: in blocks, by falling norm. Shared by searches. */
public final class ItemIndex {
  static final int BLOCK = Kernels.SCREENED;

  final int rank;

  /** The item at each place. */
  final int[] order;

  /** The largest norm in each block. */
  final double[] blockNorms;

  /** Block after block, each feature by feature, so that a block is scored in one kernel call. */
  final float[] blocks;

  public ItemIndex(Factors items) {
    this(items, byFallingNorm(items));
  }

  /** Of only these items, in this order. */
  ItemIndex(Factors items, int[] order) {
    this.rank = items.rank();
    this.order = order;
    this.blockNorms = new double[(order.length + BLOCK - 1) / BLOCK];
    this.blocks = new float[Math.multiplyExact(blockNorms.length, BLOCK * rank)];
    for (int place = 0; place < order.length; place++) {
      int block = place / BLOCK;
      if (place % BLOCK == 0) {
        blockNorms[block] = items.norm(order[place]);
      }
      for (int feature = 0; feature < rank; feature++) {
        blocks[(block * rank + feature) * BLOCK + place % BLOCK] = items.get(order[place], feature);
      }
    }
  }

  static int[] byFallingNorm(Factors items) {
    long[] keys = new long[items.rows()];
    for (int item = 0; item < keys.length; item++) {
      // The bits of a non-negative float sort as the float does.
      keys[item] = (long) -Float.floatToIntBits((float) items.norm(item)) << 32 | item;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }
}
