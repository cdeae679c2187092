package dev.portrait.tags.linear;

import java.util.Random;

/** Seeded test matrices. */
public final class RandomFactors {
  private RandomFactors() {}

  /** Rows with a heavy tail of norms, as trained item factors have. */
  public static Factors of(Random random, int rows, int rank) {
    Factors factors = new Factors(rows, rank);
    for (int row = 0; row < rows; row++) {
      double scale = 0.2 * Math.exp(random.nextGaussian());
      for (int feature = 0; feature < rank; feature++) {
        factors.set(row, feature, (float) (scale * random.nextGaussian()));
      }
    }
    return factors;
  }
}
