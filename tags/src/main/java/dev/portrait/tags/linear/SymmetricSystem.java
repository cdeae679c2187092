package dev.portrait.tags.linear;

/** Reusable space for a small symmetric positive definite system, solved in floats. */
public final class SymmetricSystem {
  /** A pivot that shrank this much has lost four of a float's seven digits. */
  private static final float SMALLEST_PIVOT = 1e-4f;

  private final Kernels kernels;
  private final int width;
  private final float[] matrix;
  private final float[] rightSide;
  private final float[] diagonal;

  public SymmetricSystem(Kernels kernels, int maxSize) {
    this.kernels = kernels;
    this.width = Kernels.widthFor(maxSize);
    this.matrix = new float[width * width];
    this.rightSide = new float[width];
    this.diagonal = new float[width];
  }

  public int width() {
    return width;
  }

  /** To be filled before each solve: the upper triangle counts, the rest must be finite. */
  public float[] matrix() {
    return matrix;
  }

  /** To be filled before each solve. */
  public float[] rightSide() {
    return rightSide;
  }

  /**
   * Solves the leading {@code size} equations into {@code x}, destroying the system.
   *
   * @return false, with {@code x} untouched, if the system is too ill-conditioned for floats
   */
  public boolean solve(int size, float[] x, int xFrom) {
    for (int i = 0; i < size; i++) {
      diagonal[i] = matrix[i * width + i];
    }
    for (int pivot = 0; pivot < size; pivot++) {
      int row = pivot * width;
      if (!(matrix[row + pivot] > diagonal[pivot] * SMALLEST_PIVOT)) {
        return false;
      }
      float scaled = rightSide[pivot] / matrix[row + pivot];
      for (int i = pivot + 1; i < size; i++) {
        rightSide[i] -= scaled * matrix[row + i];
      }
      kernels.eliminate(matrix, size, width, pivot);
    }
    for (int i = size - 1; i >= 0; i--) {
      float value = rightSide[i] / matrix[i * width + i];
      x[xFrom + i] = value;
      for (int above = 0; above < i; above++) {
        rightSide[above] -= value * matrix[above * width + i];
      }
    }
    return true;
  }
}
