package dev.portrait.tags.linear;

/**
 * The inner loops. Every {@code width} is a multiple of {@link #ALIGNMENT}, so no loop has a tail;
 * a matrix is row after row, {@code width} floats each.
 */
public interface Kernels {
  /** Floats in the widest vector register. */
  int ALIGNMENT = 16;

  /** The smallest width that holds {@code length} floats. */
  static int widthFor(int length) {
    return (length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  }

  /** Vector kernels where this JVM can run them well, else the plain ones. */
  static Kernels fastest() {
    return KernelChoice.FASTEST;
  }

  /** Plain loops, which need nothing from the JVM. */
  static Kernels scalar() {
    return new ScalarKernels();
  }

  float dot(float[] a, int aFrom, float[] b, int bFrom, int width);

  /**
   * Copies {@code count} rows of a matrix, each times its factor, to the start of {@code out}.
   *
   * @param rows their numbers, from {@code rowsFrom} on
   */
  void gather(
      float[] matrix, int width, int[] rows, int rowsFrom, int count, float[] factors, float[] out);

  /** {@code y = factor * x}. */
  void scale(float factor, float[] x, int xFrom, float[] y, int yFrom, int width);

  /**
   * Writes the sum of a matrix's first {@code rows} rows, each times its weight, to {@code out}.
   */
  void combine(
      float[] matrix,
      int from,
      int rows,
      int width,
      float[] weights,
      int weightsFrom,
      float[] out,
      int outFrom);

  /**
   * Adds {@code matrixᵀ · matrix} to the {@code width × width} matrix {@code sum}. Only the
   * diagonal and what is above it are meaningful afterwards.
   */
  void addGram(float[] matrix, int from, int rows, int width, float[] sum);

  /**
   * One step of Gaussian elimination on the upper triangle of a symmetric matrix: takes row {@code
   * pivot} out of the rows below it, up to row {@code size}.
   */
  void eliminate(float[] matrix, int size, int width, int pivot);

  /** The largest of the first {@code width} values. */
  float max(float[] values, int width);
}
