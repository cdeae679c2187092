package dev.portrait.tags.linear;

/**
 * The inner loops. Every {@code width} is a multiple of {@link #ALIGNMENT}, so no loop has a tail;
 * a matrix is row after row, {@code width} floats each.
 */
public interface Kernels {
  /** Floats in the widest vector register. */
  int ALIGNMENT = 16;

  /** The width at which {@link #screen} works. */
  int SCREENED = 4 * ALIGNMENT;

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
   * Writes the dot product of each of a matrix's first {@code rows} rows with one vector to {@code
   * out}, {@code step} places apart.
   */
  default void dots(
      float[] matrix,
      int rows,
      int width,
      float[] vector,
      int vectorFrom,
      float[] out,
      int outFrom,
      int step) {
    for (int row = 0; row < rows; row++) {
      out[outFrom + row * step] = dot(matrix, row * width, vector, vectorFrom, width);
    }
  }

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

  /**
   * Writes {@link #combine}'s sum, at a width of {@link #SCREENED}, to the start of {@code out}.
   * Returns a bit for each {@link #ALIGNMENT} of its values, which is set where any of them reaches
   * the threshold.
   */
  default int screen(
      float[] matrix,
      int from,
      int rows,
      float[] weights,
      int weightsFrom,
      float threshold,
      float[] out) {
    combine(matrix, from, rows, SCREENED, weights, weightsFrom, out, 0);
    int reached = 0;
    for (int at = 0; at < SCREENED; at++) {
      reached |= out[at] >= threshold ? 1 << (at / ALIGNMENT) : 0;
    }
    return reached;
  }

  /** The largest of the first {@code width} values. */
  float max(float[] values, int width);

  /** Raises each value of {@code out} to the largest in its column of a matrix's first rows. */
  default void maxima(float[] matrix, int rows, int width, float[] out) {
    for (int at = 0; at < rows * width; at += width) {
      for (int column = 0; column < width; column++) {
        out[column] = matrix[at + column] > out[column] ? matrix[at + column] : out[column];
      }
    }
  }
}
