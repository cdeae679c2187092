package dev.portrait.tags.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KernelsTest {
  @Property(seed = "3", tries = 50)
  void maximaAreThoseOfTheFirstRowsAndOfTheStart(
      @ForAll @IntRange(max = 20) int rows, @ForAll boolean vectorised) {
    Random random = new Random(rows);
    int width = 2 * Kernels.ALIGNMENT;
    float[] matrix = new float[21 * width];
    float[] expected = new float[width];
    Arrays.fill(expected, 0.5f);
    float[] found = expected.clone();
    for (int at = 0; at < matrix.length; at++) {
      matrix[at] = random.nextFloat();
      if (at < rows * width) {
        expected[at % width] = Math.max(expected[at % width], matrix[at]);
      }
    }
    (vectorised ? Kernels.fastest() : Kernels.scalar()).maxima(matrix, rows, width, found);
    assertThat(found).isEqualTo(expected);
  }
}
