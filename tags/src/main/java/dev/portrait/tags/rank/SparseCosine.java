package dev.portrait.tags.rank;

import java.util.Arrays;

/**
 * Exact neighbours by the cosine of sparse vectors, through an inverted index. A group, such as a
 * user or a tag, is one dimension. One row of the item-by-item matrix exists at a time. Shared by
 * threads.
 */
public final class SparseCosine {
  private final int[][] members;
  private final double[] squaredWeights;
  private final int[][] groupsOf;
  private final double[] inverseNorms;

  private SparseCosine(int items, int[][] members, double[] squaredWeights) {
    this.members = members;
    this.squaredWeights = squaredWeights;
    int[] counts = new int[items];
    for (int[] group : members) {
      for (int item : group) {
        counts[item]++;
      }
    }
    groupsOf = new int[items][];
    Arrays.setAll(groupsOf, item -> new int[counts[item]]);
    for (int group = members.length - 1; group >= 0; group--) {
      for (int item : members[group]) {
        groupsOf[item][--counts[item]] = group;
      }
    }
    inverseNorms = new double[items];
    Arrays.setAll(inverseNorms, item -> 1 / norm(groupsOf[item]));
  }

  /** {@code |Ni ∩ Nj| / √(|Ni|·|Nj|)}, from each user's distinct items. */
  public static SparseCosine cooccurrence(int items, int[][] histories) {
    double[] ones = new double[histories.length];
    Arrays.fill(ones, 1);
    return new SparseCosine(items, histories, ones);
  }

  /**
   * TF-IDF, from each term's items; an item stands there once for each time that it has the term.
   */
  public static SparseCosine tfIdf(int items, int[][] itemsByTerm) {
    double[] squares = new double[itemsByTerm.length];
    Arrays.setAll(
        squares,
        term ->
            Math.pow(
                Math.log(
                    (items + 1.0) / (Arrays.stream(itemsByTerm[term]).distinct().count() + 1.0)),
                2));
    return new SparseCosine(items, itemsByTerm, squares);
  }

  private double norm(int[] groups) {
    double sum = 0;
    for (int at = 0, repeats = 0; at < groups.length; at++) {
      repeats = at > 0 && groups[at] == groups[at - 1] ? repeats + 1 : 0;
      // The odd numbers add up to the square of a group's count.
      sum += (2 * repeats + 1) * squaredWeights[groups[at]];
    }
    return Math.sqrt(sum);
  }

  /** A search with a row of its own, for one thread. */
  public Neighbours search() {
    double[] row = new double[groupsOf.length];
    int[] touched = new int[row.length + 1];
    return (first, count, best) -> {
      for (int i = 0; i < count; i++) {
        rank(first + i, row, touched, fill(first + i, row, touched), best[i]);
      }
    };
  }

  private int fill(int item, double[] row, int[] touched) {
    int size = 0;
    for (int group : groupsOf[item]) {
      double weight = squaredWeights[group];
      if (weight > 0) {
        for (int other : members[group]) {
          // Without a branch, which would be mispredicted: the bits of a positive sum negate to a
          // sign of 1.
          touched[size] = other;
          size += 1 - (int) (-Double.doubleToRawLongBits(row[other]) >>> 63);
          row[other] += weight;
        }
      }
    }
    return size;
  }

  private void rank(int item, double[] row, int[] touched, int size, TopList best) {
    best.clear();
    for (int i = 0; i < size; i++) {
      int other = touched[i];
      float cosine = (float) (row[other] * inverseNorms[item] * inverseNorms[other]);
      row[other] = 0;
      if (cosine >= best.threshold() && other != item) {
        best.offer(other, cosine);
      }
    }
  }
}
