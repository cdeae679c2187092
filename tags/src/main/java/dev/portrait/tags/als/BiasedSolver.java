package dev.portrait.tags.als;

import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import java.util.Arrays;

/**
 * Solves a row of the explicit model {@code mean + user bias + item bias + p·q}: the bias as a
 * damped mean, then the factors on what is left.
 *
 * <p>A user's vector is {@code [p, bias, 1]} and an item's {@code [q, 1, mean + bias]}, so that a
 * plain dot product is the predicted rating. Not thread-safe.
 */
public final class BiasedSolver {
  /** The numbers that follow the factors in each vector. */
  public static final int EXTRA = 2;

  /** A bias is shrunk as if the row had this many more ratings that were just as expected. */
  private static final double DAMPING = 10;

  /** The side that stays fixed, shared by all solvers of half an iteration. */
  public static final class Fixed {
    private final Factors vectors;
    private final FixedSide factors;

    public Fixed(Factors vectors, Objective objective, Kernels kernels) {
      this.vectors = vectors;
      this.factors = new FixedSide(leading(vectors, vectors.rank() - EXTRA), objective, kernels);
    }
  }

  private final Fixed fixed;
  private final RowSolver solver;
  private final int rank;
  private final int ownBias;
  private final int otherBias;
  private final double prior;
  private float[] residuals = new float[0];

  /** Solves users against fixed items if {@code forUsers}, else the reverse. */
  public BiasedSolver(Fixed fixed, boolean forUsers, double mean) {
    this.fixed = fixed;
    solver = new RowSolver(fixed.factors);
    rank = fixed.vectors.rank() - EXTRA;
    ownBias = forUsers ? rank : rank + 1;
    otherBias = forUsers ? rank + 1 : rank;
    prior = forUsers ? 0 : mean;
  }

  /** Gives an item's start vector no bias of its own. */
  public static void start(Factors items, int item, double mean) {
    items.set(item, items.rank() - 2, 1);
    items.set(item, items.rank() - 1, (float) mean);
  }

  /** A copy of the first {@code rank} numbers of each vector. */
  public static Factors leading(Factors vectors, int rank) {
    Factors copy = new Factors(vectors.rows(), rank);
    for (int row = 0; row < vectors.rows(); row++) {
      System.arraycopy(
          vectors.values(), vectors.offset(row), copy.values(), copy.offset(row), rank);
    }
    return copy;
  }

  /** As {@link RowSolver#solve}. */
  public void solve(int[] columns, float[] scores, int from, int to, float[] x, int xFrom) {
    if (residuals.length < to) {
      residuals = new float[scores.length];
    }
    Factors others = fixed.vectors;
    double sum = 0;
    for (int at = from; at < to; at++) {
      residuals[at] = scores[at] - others.get(columns[at], otherBias);
      sum += residuals[at] - prior;
    }
    float bias = (float) (prior + sum / (to - from + DAMPING));
    for (int at = from; at < to; at++) {
      residuals[at] -= bias;
    }
    Arrays.fill(x, xFrom, xFrom + others.width(), 0);
    solver.solve(columns, residuals, from, to, x, xFrom);
    x[xFrom + ownBias] = bias;
    x[xFrom + otherBias] = 1;
  }
}
