package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.rank.OwnScores;
import java.util.BitSet;
import java.util.List;

/**
 * The size of a model's input, from which implicit ALS takes its defaults.
 *
 * @param mean of the scores
 */
public record ScoreShape(long users, long items, long pairs, double mean) {
  /** What the scored pairs weigh together, beside all the others. */
  private static final double SCORED_WEIGHT = 1.0 / 30;

  private static final double MOST_CONFIDENCE = 40;
  private static final double SHARE_OF_NOISE = 0.7;

  /** Beyond this a higher confidence no longer calls for more regularisation. */
  private static final double SATURATED = 6;

  static ScoreShape of(List<OwnScores> users) {
    BitSet items = new BitSet();
    long pairs = 0;
    double sum = 0;
    for (OwnScores user : users) {
      for (int place = 0; place < user.items().length; place++) {
        items.set(user.items()[place]);
        sum += user.scores()[place];
        pairs++;
      }
    }
    return new ScoreShape(
        users.size(), items.cardinality(), pairs, sum / (double) Math.max(1, pairs));
  }

  /**
   * The sparser the scores, the more each is trusted, so that they do not drown among the zeros.
   */
  public double alpha() {
    double confidence = SCORED_WEIGHT / (perUser() / (double) Math.max(1, items));
    return Math.max(1, Math.min(MOST_CONFIDENCE, confidence)) / size();
  }

  /**
   * A little under the largest singular value of random scores of this shape. ALS drops the
   * directions that are weaker than λ, so it then keeps tastes and little noise.
   */
  public double lambda(double alpha) {
    double perItem = Math.max(1, (double) pairs / (double) Math.max(1, items));
    double density = Math.min(0.9, perUser() / (double) Math.max(1, items));
    return SHARE_OF_NOISE
        * Math.min(SATURATED, 1 + alpha * size())
        * Math.sqrt(1 - density)
        * (Math.sqrt(perUser()) + Math.sqrt(perItem));
  }

  private double perUser() {
    return Math.max(1, (double) pairs / (double) Math.max(1, users));
  }

  /** Likes and dislikes can add up to nothing. */
  private double size() {
    return mean > 0.01 ? mean : 1;
  }
}
