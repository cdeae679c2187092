package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.linear.Cholesky;
import dev.portrait.tags.linear.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits the weights that minimise the cross-entropy of a softmax over each user's candidates, with
 * an L2 term on the standardised features, by Newton's method.
 */
final class SoftmaxRegression {

  private static final int MOST_STEPS = 30;

  /** A step that lowers the loss by less than this for each user is the last. */
  private static final double TOLERANCE = 1e-3;

  private final Kernels kernels = Kernels.fastest();
  private final List<Example> examples = new ArrayList<>();
  private final int width;
  private final double[] penalties;

  /** The sum over users of their relevant candidates' mean features. */
  private final double[] observed;

  private final float[] chances;
  private final float[] mean;
  private final float[] centred;

  /** Users with no relevant candidate say nothing, and are passed over. */
  SoftmaxRegression(List<Example> all, int width, double l2) {
    this.width = width;
    observed = new double[width];
    int most = 0;
    for (Example example : all) {
      int[] hits = example.hits();
      if (hits.length > 0) {
        examples.add(example);
        most = Math.max(most, example.items().length);
      }
      for (int hit : hits) {
        for (int feature = 0; feature < width; feature++) {
          observed[feature] += (double) example.features()[hit * width + feature] / hits.length;
        }
      }
    }
    chances = new float[most];
    mean = new float[width];
    centred = new float[most * width];
    penalties = new double[width];
    for (Example example : examples) {
      int count = example.items().length;
      centre(example, new float[width]);
      for (int at = 0; at < count * width; at += width) {
        for (int feature = 0; feature < width; feature++) {
          penalties[feature] += centred[at + feature] * centred[at + feature];
        }
      }
    }
    // So far, the sums of each feature's variance among a user's candidates.
    for (int feature = 0; feature < width; feature++) {
      penalties[feature] = l2 * (1e-4 + penalties[feature] / Math.max(1, examples.size()));
    }
  }

  /** Turns scores into shares; returns ln of Σ e^score. */
  static double toProbabilities(float[] scores, int count) {
    float best = Float.NEGATIVE_INFINITY;
    for (int at = 0; at < count; at++) {
      best = Math.max(best, scores[at]);
    }
    double total = 0;
    for (int at = 0; at < count; at++) {
      scores[at] = (float) Math.exp(scores[at] - best);
      total += scores[at];
    }
    for (int at = 0; at < count; at++) {
      scores[at] /= (float) total;
    }
    return best + Math.log(total);
  }

  float[] fit(float[] start) {
    float[] weights = start;
    double[] gradient = new double[width];
    double loss = loss(weights, gradient);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] direction = new Cholesky(hessian(weights)).solve(gradient.clone());
      double before = loss;
      float[] next = new float[width];
      // Far from the minimum a whole step can overshoot.
      for (double length = 1; !(loss < before); length /= 3) {
        if (length < 1e-3) {
          return weights;
        }
        for (int feature = 0; feature < width; feature++) {
          next[feature] = (float) (weights[feature] - length * direction[feature]);
        }
        loss = loss(next, gradient);
      }
      weights = next;
      if (before - loss < TOLERANCE * examples.size()) {
        break;
      }
    }
    return weights;
  }

  /** Also writes the gradient. */
  private double loss(float[] weights, double[] gradient) {
    double loss = 0;
    for (int feature = 0; feature < width; feature++) {
      loss += weights[feature] * (penalties[feature] * weights[feature] / 2 - observed[feature]);
      gradient[feature] = penalties[feature] * weights[feature] - observed[feature];
    }
    for (Example example : examples) {
      loss += expect(example, weights);
      for (int feature = 0; feature < width; feature++) {
        gradient[feature] += mean[feature];
      }
    }
    return loss;
  }

  /** Its upper triangle. It costs far more than the loss, so a line search goes without it. */
  private double[][] hessian(float[] weights) {
    double[][] hessian = new double[width][width];
    for (int feature = 0; feature < width; feature++) {
      hessian[feature][feature] = penalties[feature];
    }
    float[] gram = new float[width * width];
    for (int user = 0; user < examples.size(); user++) {
      centre(examples.get(user), weights);
      kernels.addGram(centred, 0, examples.get(user).items().length, width, gram);
      if (user % 16 == 15 || user == examples.size() - 1) {
        for (int row = 0; row < width; row++) {
          for (int column = row; column < width; column++) {
            hessian[row][column] += gram[row * width + column];
          }
        }
        Arrays.fill(gram, 0);
      }
    }
    return hessian;
  }

  /** Writes the candidates' chances and their mean features; returns ln of Σ e^score. */
  private double expect(Example example, float[] weights) {
    int count = example.items().length;
    kernels.dots(example.features(), count, width, weights, 0, chances, 0, 1);
    double logTotal = toProbabilities(chances, count);
    kernels.combine(example.features(), 0, count, width, chances, 0, mean, 0);
    return logTotal;
  }

  /** Writes each candidate's features less the mean, times the root of its chance. */
  private void centre(Example example, float[] weights) {
    expect(example, weights);
    float[] features = example.features();
    for (int candidate = 0; candidate < example.items().length; candidate++) {
      float root = (float) Math.sqrt(chances[candidate]);
      for (int feature = 0, at = candidate * width; feature < width; feature++) {
        centred[at + feature] = root * (features[at + feature] - mean[feature]);
      }
    }
  }
}
