package dev.portrait.tags.linear;

/** One vector per user or item, in a single array, each padded with zeros to the kernels' width. */
public final class Factors {
  private final int rows;
  private final int rank;
  private final int width;
  private final float[] values;

  /** All zeros. */
  public Factors(int rows, int rank) {
    this.rows = rows;
    this.rank = rank;
    this.width = Kernels.widthFor(rank);
    this.values = new float[Math.multiplyExact(rows, width)];
  }

  /** The heap that factors of this shape take. */
  public static long bytesFor(long rows, int rank) {
    return rows * Kernels.widthFor(rank) * Float.BYTES;
  }

  public int rows() {
    return rows;
  }

  public int rank() {
    return rank;
  }

  public int width() {
    return width;
  }

  /** The backing array; a row starts at {@link #offset}. */
  public float[] values() {
    return values;
  }

  public int offset(int row) {
    return row * width;
  }

  public float get(int row, int feature) {
    return values[row * width + feature];
  }

  public void set(int row, int feature, float value) {
    values[row * width + feature] = value;
  }

  public double norm(int row) {
    double sum = 0;
    for (int at = offset(row); at < offset(row) + rank; at++) {
      sum += (double) values[at] * values[at];
    }
    return Math.sqrt(sum);
  }
}
