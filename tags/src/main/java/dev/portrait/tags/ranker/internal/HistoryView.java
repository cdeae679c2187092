package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.live.Rating;
import dev.portrait.tags.score.ScoreRule;
import java.util.List;

/**
 * How a ranker reads a user's history.
 *
 * @param models whose batch cells count: {@code cate}, {@code brand}, or any of the three of
 *     products
 * @param span events of the batch from its end on count without their times, and all do if it is
 *     empty
 * @param likedFrom a lower rating is a dislike
 */
public record HistoryView(List<String> models, ScoreRule rule, TimeSpan span, float likedFrom) {
  /** Seen, and of no weight in any sum. */
  private static final float DISLIKE = -1e-6f;

  /** Counts and scores alone, with every rating above 0 as a like. */
  public static HistoryView ofCounts(List<String> models, ScoreRule rule) {
    return new HistoryView(models, rule, TimeSpan.NONE, 0);
  }

  /** What a rating adds to a product's score. */
  public float score(float rating) {
    return rating > 0 && rating < likedFrom ? DISLIKE : Rating.asScore(rating);
  }
}
