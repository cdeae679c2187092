package dev.portrait.tags.als;

/** Minimises {@code ½xᵀAx − bᵀx} over {@code x ≥ 0}, by coordinate descent. */
final class NonNegative {
  private static final int MOST_SWEEPS = 500;
  private static final double TOLERANCE = 1e-6;

  private NonNegative() {}

  /** Reads only the diagonal of the positive definite {@code matrix} and what is above it. */
  static double[] solve(double[][] matrix, double[] rightSide) {
    double[] x = new double[rightSide.length];
    double[] residual = rightSide.clone();
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double moved = 0;
      double size = 0;
      for (int i = 0; i < x.length; i++) {
        double step = Math.max(-x[i], residual[i] / matrix[i][i]);
        x[i] += step;
        for (int j = 0; step != 0 && j < x.length; j++) {
          residual[j] -= step * (j < i ? matrix[j][i] : matrix[i][j]);
        }
        moved = Math.max(moved, Math.abs(step));
        size = Math.max(size, x[i]);
      }
      if (moved <= TOLERANCE * size) {
        break;
      }
    }
    return x;
  }
}
