package dev.portrait.jobs.score;

import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Btag;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.score.internal.DailyUsers;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a user's latest rating of each product. Of two at the same time the higher wins, so that
 * the order of rows does not matter.
 */
final class RatingsReducer extends EventReducer {
  enum Count {
    REPLACED,
    TOO_LARGE
  }

  private record Latest(long millis, float score) {}

  private static final Comparator<Latest> LATER =
      Comparator.comparingLong(Latest::millis).thenComparingDouble(Latest::score);

  /** Larger scores are ids or times in the wrong column, and would overflow the solver's floats. */
  private static final float LARGEST = 1e6f;

  private final IdTable products = new IdTable();
  private final Map<Integer, Latest> latest = new TreeMap<>();
  private final long[] noCounts = new long[Btag.values().length];
  private final Packed record = new Packed();
  private ScoreFiles.Writer scores;
  private SequenceFile.Writer history;
  private @Nullable CellFiles live;
  private DailyUsers daily;
  private long replaced;
  private long tooLarge;

  @Override
  protected void setup(Context context) throws IOException {
    super.setup(context);
    live =
        new Settings(context.getConfiguration()).get(LiveKeys.ENABLED)
            ? new CellFiles(context, TableKind.STATE)
            : null;
    daily = new DailyUsers(context);
    scores = new ScoreFiles.Writer(context, Model.PRODUCT, products);
    history = TaskFiles.sequence(context, RatingHistory.FOLDER + "/part", Text.class, Packed.class);
  }

  @Override
  void event(Text user, byte[] bytes, int event, int length) {
    int from = EventCodec.idStart(bytes, event + EventCodec.HEAD);
    int idLength = EventCodec.idLength(bytes, event + EventCodec.HEAD);
    Latest rating = new Latest(EventCodec.time(bytes, event), Events.score(bytes, from + idLength));
    tooLarge += Math.abs(rating.score) > LARGEST ? 1 : 0;
    latest.merge(
        products.add(bytes, from, idLength),
        rating,
        (one, other) -> {
          replaced++;
          return LATER.compare(one, other) < 0 ? other : one;
        });
  }

  @Override
  void endUser(Text user) throws IOException {
    latest.forEach(
        (product, rating) -> {
          scores.add(product, noCounts, 0, Rating.asScore(rating.score));
          RatingHistory.put(record, products.id(product), rating.score, rating.millis);
          if (rating.millis != Events.NO_TIME) {
            daily.add(
                rating.millis,
                products.bytes(),
                products.offset(product),
                products.length(product));
          }
        });
    daily.endUser();
    scores.endUser(user);
    history.append(user, record);
    if (live != null) {
      List<Rating> ratings = new ArrayList<>();
      // By way of its text, so that 4.1 is the double that the same rating has in a message.
      latest.forEach(
          (product, rating) ->
              ratings.add(
                  new Rating(
                      products.id(product),
                      Double.parseDouble(Float.toString(rating.score)),
                      rating.millis)));
      live.put(RatingsCell.COLUMN, RatingsCell.encode(ratings));
      live.endRow(user.toString());
    }
    record.clear();
    latest.clear();
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    super.cleanup(context);
    scores.close();
    history.close();
    daily.close();
    if (live != null) {
      live.close();
    }
    context.getCounter(Count.REPLACED).increment(replaced);
    context.getCounter(Count.TOO_LARGE).increment(tooLarge);
  }
}
