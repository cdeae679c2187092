package dev.portrait.jobs.score;

import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.settings.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.hadoop.fs.Path;

/**
 * Each user's latest rating of each product, with its time: the folder {@code
 * score-ratings/history} of {@code SequenceFile<Text, Packed>}, one record per user. A rating is
 * the product as a string, the score as a float, and epoch milliseconds as a long, which is the
 * least long where it has no time.
 */
public final class RatingHistory {
  static final String FOLDER = "history";

  /** One rating. Its time is empty where the input gave none. */
  public record Rating(String product, float score, OptionalLong millis) {}

  private RatingHistory() {}

  public static Path folder(RunFolder run) {
    return new Path(run.stage(Model.PRODUCT.scoreStage()), FOLDER);
  }

  static void put(Packed record, String product, float score, long millis) {
    record.putString(product);
    record.putFloat(score);
    record.putLong(millis);
  }

  /** The ratings in one user's record, in no particular order. */
  public static List<Rating> read(Packed record) {
    List<Rating> ratings = new ArrayList<>();
    while (record.hasMore()) {
      String product = record.getString();
      float score = record.getFloat();
      long millis = record.getLong();
      ratings.add(
          new Rating(
              product,
              score,
              millis == Events.NO_TIME ? OptionalLong.empty() : OptionalLong.of(millis)));
    }
    return ratings;
  }
}
