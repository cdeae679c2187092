package dev.portrait.jobs.score.internal;

import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import java.util.Arrays;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Tells likes from dislikes, by the scale that an input's ratings turn out to have. */
public final class RatingScale {
  /** The group of counters of the ratings, by their score rounded up. */
  private static final String COUNTERS = "Portrait ratings by score";

  private static final String LIKED_FROM = "product.likedFromHundredths";

  /** Higher scores are no stars, but counts or sums. */
  private static final int MOST_STARS = 10;

  /** Of the scale's top: 3 of 5 stars are a like, and 2.5 are not. */
  private static final double LIKED_SHARE = 0.55;

  private final long[] byScore = new long[MOST_STARS + 2];

  public void add(float score) {
    byScore[(int) Math.max(0, Math.min(MOST_STARS + 1, Math.ceil(score)))]++;
  }

  public void close(TaskInputOutputContext<?, ?, ?, ?> task) {
    for (int score = 0; score < byScore.length; score++) {
      task.getCounter(COUNTERS, String.valueOf(score)).increment(byScore[score]);
    }
  }

  /** After the job: records the least rating that is a like. */
  public static void finish(StageContext context, Counters counters) {
    RatingScale all = new RatingScale();
    Arrays.setAll(
        all.byScore, score -> counters.findCounter(COUNTERS, String.valueOf(score)).getValue());
    context.reportCount(LIKED_FROM, Math.round(100 * all.likedFrom()));
  }

  /** What a stage of ratings has recorded; 0 if any rating above 0 is a like. */
  public static float likedFrom(StageRecord ratings) {
    return (float) ratings.count(LIKED_FROM) / 100;
  }

  /**
   * The scale's top is the highest score that one rating in a hundred has. Where most would be
   * dislikes, the scores are counts.
   */
  double likedFrom() {
    long all = Arrays.stream(byScore).sum();
    int top = byScore.length - 1;
    while (top > 0 && byScore[top] * 100 < all) {
      top--;
    }
    long low = Arrays.stream(byScore, 0, (int) (top * LIKED_SHARE) + 1).sum();
    return top > MOST_STARS || 2 * low > all ? 0 : top * LIKED_SHARE;
  }
}
