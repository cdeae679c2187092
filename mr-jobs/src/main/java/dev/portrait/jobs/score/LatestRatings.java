package dev.portrait.jobs.score;

import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.ingest.InputException;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.RatingScale;
import dev.portrait.tags.live.Rating;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Keeps a user's latest rating of each product. Of two at the same time the higher wins, so that
 * the order of rows does not matter.
 */
final class LatestRatings implements Closeable {

  private enum Count {
    REPLACED,
    TOO_LARGE
  }

  /** Receives a rating, as an event. */
  interface Sink {
    void accept(byte[] event) throws IOException;
  }

  private static final Comparator<byte[]> LATER =
      Comparator.<byte[]>comparingLong(event -> EventCodec.time(event, 0))
          .thenComparingDouble(event -> Events.score(event, 0));

  /** Larger scores are ids or times in the wrong column, and would overflow the solver's floats. */
  private static final float LARGEST = 1e6f;

  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final Map<String, byte[]> latest = new TreeMap<>();
  private final RatingScale scale = new RatingScale();
  private final Packed record = new Packed();
  private final SequenceFile.Writer history;
  private long replaced;
  private long tooLarge;

  LatestRatings(TaskInputOutputContext<?, ?, ?, ?> task) throws IOException {
    this.task = task;
    history = TaskFiles.sequence(task, RatingHistory.FOLDER + "/part", Text.class, Packed.class);
  }

  void add(byte[] bytes, int event, int length) {
    tooLarge += Math.abs(Events.score(bytes, event)) > LARGEST ? 1 : 0;
    latest.merge(
        EventCodec.id(bytes, event, Timeline.PRODUCT),
        Arrays.copyOfRange(bytes, event, event + length),
        (one, other) -> {
          replaced++;
          return LATER.compare(one, other) < 0 ? other : one;
        });
  }

  /** Also puts them all in the user's row of the state table. */
  void endUser(Text user, CellFiles state, Sink sink) throws IOException {
    List<Rating> ratings = new ArrayList<>();
    for (Map.Entry<String, byte[]> rating : latest.entrySet()) {
      float score = Events.score(rating.getValue(), 0);
      long millis = EventCodec.time(rating.getValue(), 0);
      sink.accept(rating.getValue());
      scale.add(score);
      RatingHistory.put(record, rating.getKey(), score, millis);
      // By way of its text, so that 4.1 is the double that the same rating has in a message.
      ratings.add(new Rating(rating.getKey(), Double.parseDouble(Float.toString(score)), millis));
    }
    history.append(user, record);
    state.put(RatingsCell.COLUMN, RatingsCell.encode(ratings));
    record.clear();
    latest.clear();
  }

  @Override
  public void close() throws IOException {
    history.close();
    task.getCounter(Count.REPLACED).increment(replaced);
    task.getCounter(Count.TOO_LARGE).increment(tooLarge);
    scale.close(task);
  }

  /** After the job. */
  static void finish(StageContext context, Counters counters) {
    if (counters.findCounter(Count.TOO_LARGE).getValue() > 0) {
      throw new InputException(
          "some ratings have a score beyond a million; if another column holds the scores, name it in portrait.ratings.columns");
    }
    context.reportCount("replaced", counters.findCounter(Count.REPLACED).getValue());
    RatingScale.finish(context, counters);
  }
}
