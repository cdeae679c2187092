package dev.portrait.tags.linear;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. No vector crosses a method boundary, where it would be boxed. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorKernels() {}

  /**
   * Without the optimising compiler or a fused multiply-add instruction the Vector API is emulated,
   * a hundred times slower than plain loops.
   */
  static Kernels ifAccelerated() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    boolean accelerated =
        LANES >= 4
            && LANES <= ALIGNMENT
            && vm.getVMOption("UseFMA").getValue().equals("true")
            && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    return accelerated ? new VectorKernels() : Kernels.scalar();
  }

  @Override
  public float dot(float[] a, int aFrom, float[] b, int bFrom, int width) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int i = 0; i < width; i += LANES) {
      sum =
          FloatVector.fromArray(SPECIES, a, aFrom + i)
              .fma(FloatVector.fromArray(SPECIES, b, bFrom + i), sum);
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void dots(
      float[] matrix,
      int rows,
      int width,
      float[] vector,
      int vectorFrom,
      float[] out,
      int outFrom,
      int step) {
    for (int row = 0; row < rows; row++) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int i = 0; i < width; i += LANES) {
        sum =
            FloatVector.fromArray(SPECIES, matrix, row * width + i)
                .fma(FloatVector.fromArray(SPECIES, vector, vectorFrom + i), sum);
      }
      out[outFrom + row * step] = sum.reduceLanes(VectorOperators.ADD);
    }
  }

  @Override
  public void gather(
      float[] matrix,
      int width,
      int[] rows,
      int rowsFrom,
      int count,
      float[] factors,
      float[] out) {
    // The long loop is the inner one, so that many cache misses overlap.
    for (int column = 0; column < width; column += LANES) {
      for (int i = 0; i < count; i++) {
        FloatVector.fromArray(SPECIES, matrix, rows[rowsFrom + i] * width + column)
            .mul(FloatVector.broadcast(SPECIES, factors[i]))
            .intoArray(out, i * width + column);
      }
    }
  }

  @Override
  public void scale(float factor, float[] x, int xFrom, float[] y, int yFrom, int width) {
    FloatVector times = FloatVector.broadcast(SPECIES, factor);
    for (int i = 0; i < width; i += LANES) {
      FloatVector.fromArray(SPECIES, x, xFrom + i).mul(times).intoArray(y, yFrom + i);
    }
  }

  @Override
  public void combine(
      float[] matrix,
      int from,
      int rows,
      int width,
      float[] weights,
      int weightsFrom,
      float[] out,
      int outFrom) {
    int column = 0;
    // Two sums at a time, because each multiply-add has to wait for the one before it.
    for (; column + 2 * LANES <= width; column += 2 * LANES) {
      FloatVector left = FloatVector.zero(SPECIES);
      FloatVector right = FloatVector.zero(SPECIES);
      for (int row = 0, at = from + column; row < rows; row++, at += width) {
        FloatVector weight = FloatVector.broadcast(SPECIES, weights[weightsFrom + row]);
        left = FloatVector.fromArray(SPECIES, matrix, at).fma(weight, left);
        right = FloatVector.fromArray(SPECIES, matrix, at + LANES).fma(weight, right);
      }
      left.intoArray(out, outFrom + column);
      right.intoArray(out, outFrom + column + LANES);
    }
    if (column < width) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int row = 0, at = from + column; row < rows; row++, at += width) {
        sum =
            FloatVector.fromArray(SPECIES, matrix, at)
                .fma(FloatVector.broadcast(SPECIES, weights[weightsFrom + row]), sum);
      }
      sum.intoArray(out, outFrom + column);
    }
  }

  @Override
  public int screen(
      float[] matrix,
      int from,
      int rows,
      float[] weights,
      int weightsFrom,
      float threshold,
      float[] out) {
    FloatVector least = FloatVector.broadcast(SPECIES, threshold);
    int reached = 0;
    for (int column = 0; column < SCREENED; column += 4 * LANES) {
      FloatVector s0 = FloatVector.zero(SPECIES);
      FloatVector s1 = FloatVector.zero(SPECIES);
      FloatVector s2 = FloatVector.zero(SPECIES);
      FloatVector s3 = FloatVector.zero(SPECIES);
      for (int row = 0, at = from + column; row < rows; row++, at += SCREENED) {
        FloatVector weight = FloatVector.broadcast(SPECIES, weights[weightsFrom + row]);
        s0 = FloatVector.fromArray(SPECIES, matrix, at).fma(weight, s0);
        s1 = FloatVector.fromArray(SPECIES, matrix, at + LANES).fma(weight, s1);
        s2 = FloatVector.fromArray(SPECIES, matrix, at + 2 * LANES).fma(weight, s2);
        s3 = FloatVector.fromArray(SPECIES, matrix, at + 3 * LANES).fma(weight, s3);
      }
      s0.intoArray(out, column);
      s1.intoArray(out, column + LANES);
      s2.intoArray(out, column + 2 * LANES);
      s3.intoArray(out, column + 3 * LANES);
    }
    for (int at = 0; at < SCREENED; at += LANES) {
      if (FloatVector.fromArray(SPECIES, out, at).compare(VectorOperators.GE, least).anyTrue()) {
        reached |= 1 << (at / ALIGNMENT);
      }
    }
    return reached;
  }

  @Override
  public void addGram(float[] matrix, int from, int rows, int width, float[] sum) {
    for (int i = 0; i < width; i += 8) {
      for (int column = i / LANES * LANES; column < width; column += LANES) {
        addGramTile(matrix, from, from + rows * width, width, i, column, sum);
      }
    }
  }

  /** Eight rows of the result by one vector, held in registers while the matrix streams past. */
  private static void addGramTile(
      float[] matrix, int from, int to, int width, int i, int column, float[] sum) {
    int out = i * width + column;
    FloatVector s0 = FloatVector.fromArray(SPECIES, sum, out);
    FloatVector s1 = FloatVector.fromArray(SPECIES, sum, out + width);
    FloatVector s2 = FloatVector.fromArray(SPECIES, sum, out + 2 * width);
    FloatVector s3 = FloatVector.fromArray(SPECIES, sum, out + 3 * width);
    FloatVector s4 = FloatVector.fromArray(SPECIES, sum, out + 4 * width);
    FloatVector s5 = FloatVector.fromArray(SPECIES, sum, out + 5 * width);
    FloatVector s6 = FloatVector.fromArray(SPECIES, sum, out + 6 * width);
    FloatVector s7 = FloatVector.fromArray(SPECIES, sum, out + 7 * width);
    for (int at = from; at < to; at += width) {
      FloatVector values = FloatVector.fromArray(SPECIES, matrix, at + column);
      s0 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i]), s0);
      s1 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i + 1]), s1);
      s2 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i + 2]), s2);
      s3 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i + 3]), s3);
      s4 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i + 4]), s4);
      s5 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i + 5]), s5);
      s6 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i + 6]), s6);
      s7 = values.fma(FloatVector.broadcast(SPECIES, matrix[at + i + 7]), s7);
    }
    s0.intoArray(sum, out);
    s1.intoArray(sum, out + width);
    s2.intoArray(sum, out + 2 * width);
    s3.intoArray(sum, out + 3 * width);
    s4.intoArray(sum, out + 4 * width);
    s5.intoArray(sum, out + 5 * width);
    s6.intoArray(sum, out + 6 * width);
    s7.intoArray(sum, out + 7 * width);
  }

  @Override
  public void eliminate(float[] matrix, int size, int width, int pivot) {
    int source = pivot * width;
    float inverse = -1 / matrix[source + pivot];
    for (int column = (pivot + 1) / LANES * LANES; column < size; column += LANES) {
      FloatVector scaled =
          FloatVector.fromArray(SPECIES, matrix, source + column)
              .mul(FloatVector.broadcast(SPECIES, inverse));
      int lastRow = Math.min(size, column + LANES);
      for (int row = pivot + 1; row < lastRow; row++) {
        int at = row * width + column;
        scaled
            .fma(
                FloatVector.broadcast(SPECIES, matrix[source + row]),
                FloatVector.fromArray(SPECIES, matrix, at))
            .intoArray(matrix, at);
      }
    }
  }

  @Override
  public float max(float[] values, int width) {
    FloatVector max = FloatVector.fromArray(SPECIES, values, 0);
    for (int i = LANES; i < width; i += LANES) {
      max = FloatVector.fromArray(SPECIES, values, i).max(max);
    }
    return max.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void maxima(float[] matrix, int rows, int width, float[] out) {
    for (int column = 0; column < width; column += LANES) {
      FloatVector most = FloatVector.fromArray(SPECIES, out, column);
      for (int row = 0; row < rows; row++) {
        FloatVector next = FloatVector.fromArray(SPECIES, matrix, row * width + column);
        // Quicker than max, which has to care for NaN.
        most = most.blend(next, next.compare(VectorOperators.GT, most));
      }
      most.intoArray(out, column);
    }
  }
}
