package dev.portrait.tags.als;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class VariantsTest {
  @Test
  void aNonNegativeSolutionIsNotJustClipped() {
    // Without the bound x is (5/3, -4/3); with it the first equation alone decides.
    assertThat(NonNegative.solve(new double[][] {{2, 1}, {0, 2}}, new double[] {2, -1}))
        .containsExactly(new double[] {1, 0}, within(1e-6));
    assertThat(NonNegative.solve(new double[][] {{2, 1}, {0, 2}}, new double[] {4, 5}))
        .containsExactly(new double[] {1, 2}, within(1e-5));
  }

  @Test
  void aBiasIsADampedMeanAndTheFactorsFitTheRest() {
    Factors items = new Factors(2, 3);
    for (int item = 0; item < 2; item++) {
      items.set(item, 0, 1);
      BiasedSolver.start(items, item, 3);
    }
    float[] user = new float[items.width()];
    new BiasedSolver(
            new BiasedSolver.Fixed(items, new Objective(false, 1, 0), Kernels.scalar()), true, 3)
        .solve(new int[] {0, 1}, new float[] {5, 4}, 0, 2, user, 0);
    // The bias is (2 + 1) / (2 + 10), and the factor (1.75 + 0.75) / (2 + 2λ).
    assertThat(Arrays.copyOf(user, 3))
        .containsExactly(new float[] {0.625f, 0.25f, 1}, within(1e-6f));
  }
}
