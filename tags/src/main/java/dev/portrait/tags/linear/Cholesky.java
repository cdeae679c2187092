package dev.portrait.tags.linear;

/** A symmetric positive definite system in double precision: slow, for when floats will not do. */
public final class Cholesky {
  /** A pivot this small beside its diagonal is rounding error; raising it keeps results finite. */
  private static final double SMALLEST_PIVOT = 1e-14;

  private final double[][] lower;

  /** Reads only the diagonal of {@code matrix} and what is above it. */
  public Cholesky(double[][] matrix) {
    int size = matrix.length;
    lower = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[j][i];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        lower[i][j] =
            i == j ? Math.sqrt(Math.max(rest, matrix[i][i] * SMALLEST_PIVOT)) : rest / lower[j][j];
      }
    }
  }

  public double[] solve(double[] rightSide) {
    double[] x = rightSide.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= lower[i][k] * x[k];
      }
      x[i] /= lower[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < x.length; k++) {
        x[i] -= lower[k][i] * x[k];
      }
      x[i] /= lower[i][i];
    }
    return x;
  }
}
