package dev.portrait.tags.metric;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** RMSE and R² of predicted scores. */
public final class ErrorMetrics {
  /** R² is absent where all true scores are the same, since there is nothing to explain. */
  public record Summary(double rmse, @Nullable Double r2) {}

  /** Pairs, squared errors, true scores, and their squares. */
  private final double[] sums = new double[4];

  public void add(double actual, double predicted) {
    sums[0]++;
    sums[1] += (actual - predicted) * (actual - predicted);
    sums[2] += actual;
    sums[3] += actual * actual;
  }

  public Summary summary() {
    double pairs = Math.max(1, sums[0]);
    double spread = sums[3] - sums[2] * sums[2] / pairs;
    return new Summary(
        Math.sqrt(sums[1] / pairs), spread > 1e-9 * sums[3] ? 1 - sums[1] / spread : null);
  }

  public void write(DataOutput out) throws IOException {
    for (double sum : sums) {
      out.writeDouble(sum);
    }
  }

  /** Adds what another has written. */
  public void merge(DataInput in) throws IOException {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += in.readDouble();
    }
  }
}
