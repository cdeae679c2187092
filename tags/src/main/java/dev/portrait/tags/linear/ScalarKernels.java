package dev.portrait.tags.linear;

import java.util.Arrays;

/** The kernels as plain loops. */
final class ScalarKernels implements Kernels {
  @Override
  public float dot(float[] a, int aFrom, float[] b, int bFrom, int width) {
    float even = 0;
    float odd = 0;
    for (int i = 0; i < width; i += 2) {
      even += a[aFrom + i] * b[bFrom + i];
      odd += a[aFrom + i + 1] * b[bFrom + i + 1];
    }
    return even + odd;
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
    for (int i = 0; i < count; i++) {
      scale(factors[i], matrix, rows[rowsFrom + i] * width, out, i * width, width);
    }
  }

  private static void addScaled(
      float factor, float[] x, int xFrom, float[] y, int yFrom, int width) {
    for (int i = 0; i < width; i++) {
      y[yFrom + i] += factor * x[xFrom + i];
    }
  }

  @Override
  public void scale(float factor, float[] x, int xFrom, float[] y, int yFrom, int width) {
    for (int i = 0; i < width; i++) {
      y[yFrom + i] = factor * x[xFrom + i];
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
    Arrays.fill(out, outFrom, outFrom + width, 0);
    for (int row = 0; row < rows; row++) {
      addScaled(weights[weightsFrom + row], matrix, from + row * width, out, outFrom, width);
    }
  }

  @Override
  public void addGram(float[] matrix, int from, int rows, int width, float[] sum) {
    for (int at = from; at < from + rows * width; at += width) {
      for (int i = 0; i < width; i++) {
        addScaled(matrix[at + i], matrix, at + i, sum, i * width + i, width - i);
      }
    }
  }

  @Override
  public void eliminate(float[] matrix, int size, int width, int pivot) {
    int source = pivot * width;
    float inverse = -1 / matrix[source + pivot];
    for (int row = pivot + 1; row < size; row++) {
      addScaled(
          matrix[source + row] * inverse,
          matrix,
          source + row,
          matrix,
          row * width + row,
          size - row);
    }
  }

  @Override
  public float max(float[] values, int width) {
    float max = values[0];
    for (int i = 1; i < width; i++) {
      if (values[i] > max) {
        max = values[i];
      }
    }
    return max;
  }
}
