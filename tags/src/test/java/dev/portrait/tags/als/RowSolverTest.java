package dev.portrait.tags.als;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.linear.RandomFactors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RowSolverTest {
  /** At the minimum the objective's gradient vanishes; this computes it from the definition. */
  private static double relativeGradient(
      Factors fixed, Objective objective, int[] columns, float[] scores, float[] x) {
    int rank = fixed.rank();
    double[] gradient = new double[rank];
    double size = 0;
    for (int row = 0; row < fixed.rows(); row++) {
      int at = Arrays.binarySearch(columns, row);
      if (at < 0 && !objective.implicit()) {
        continue;
      }
      double wanted = at < 0 ? 0 : objective.implicit() ? 1 : scores[at];
      double confidence = at >= 0 && objective.implicit() ? 1 + objective.alpha() * scores[at] : 1;
      double predicted = 0;
      for (int f = 0; f < rank; f++) {
        predicted += (double) x[f] * fixed.get(row, f);
      }
      for (int f = 0; f < rank; f++) {
        gradient[f] += confidence * (predicted - wanted) * fixed.get(row, f);
      }
      size += confidence * wanted * fixed.norm(row);
    }
    double penalty = objective.lambda() * (objective.implicit() ? 1 : columns.length);
    return IntStream.range(0, rank)
            .mapToDouble(f -> Math.abs(gradient[f] + penalty * x[f]))
            .max()
            .orElseThrow()
        / size;
  }

  @Property(seed = "11", tries = 300)
  void findsTheMinimum(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 50) int rank,
      @ForAll @IntRange(min = 1, max = 150) int rows,
      @ForAll boolean implicit,
      @ForAll boolean vectorised) {
    Random random = new Random(seed);
    Factors fixed = RandomFactors.of(random, rows, rank);
    double lambda = Math.pow(10, random.nextInt(7) - 5);
    Objective objective = new Objective(implicit, lambda, random.nextInt(4) * 10);
    RowSolver solver =
        new RowSolver(
            new FixedSide(fixed, objective, vectorised ? Kernels.fastest() : Kernels.scalar()));
    for (double share : new double[] {0.9, 0.02, 0.1}) {
      int[] columns =
          IntStream.range(0, rows).filter(r -> r == 0 || random.nextDouble() < share).toArray();
      float[] scores = new float[columns.length];
      for (int i = 0; i < scores.length; i++) {
        scores[i] = 0.2f * (1 + random.nextInt(220));
      }
      float[] x = new float[fixed.width()];
      Arrays.fill(x, Float.NaN);

      solver.solve(columns, scores, 0, columns.length, x, 0);

      assertThat(relativeGradient(fixed, objective, columns, scores, x)).isLessThan(1e-3);
      for (int padding = rank; padding < x.length; padding++) {
        assertThat(x[padding]).isCloseTo(0, within(0f));
      }
    }
  }

  @Test
  void aRowWithoutScoresIsZero() {
    Factors fixed = RandomFactors.of(new Random(1), 5, 3);
    float[] x = new float[fixed.width()];
    x[0] = 7;
    new RowSolver(new FixedSide(fixed, new Objective(false, 0.1, 0), Kernels.scalar()))
        .solve(new int[0], new float[0], 0, 0, x, 0);
    assertThat(x).containsOnly(0f);
  }

  @Test
  void theDefaultPenaltyShrinksWithTinyData() {
    assertThat(Objective.defaultLambda(true, 20)).isLessThan(1);
    assertThat(Objective.defaultLambda(true, 1_000_000)).isEqualTo(30);
  }
}
