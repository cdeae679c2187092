package dev.portrait.tags.score;

/**
 * The preference score: a weighted sum of event counts, each capped so that one obsessive habit
 * cannot drown everything else.
 */
public record ScoreRule(double pv, double fav, double cart, double buy, int cap) {
  private static final double PRECISION = 1e9;

  /** Counts are fractions where events fade by a {@link Decay}. */
  public float score(double views, double favourites, double carts, double purchases) {
    double sum =
        pv * Math.min(views, cap)
            + fav * Math.min(favourites, cap)
            + cart * Math.min(carts, cap)
            + buy * Math.min(purchases, cap);
    // Three views and one cart must tie, which 3 * 0.2 and 0.6 do not in binary.
    return (float) (Math.rint(sum * PRECISION) / PRECISION);
  }
}
