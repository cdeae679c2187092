package dev.portrait.jobs.ranking;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.score.RatingHistory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Mappers add up ratings by product and month, so the one reducer that ranks them gets sums and not
 * rows.
 */
final class StatisticsJob {
  static final Column COUNT = Columns.stat(ItemKeys.PRODUCT, "count");
  static final Column MEAN = Columns.stat(ItemKeys.PRODUCT, "avg");
  static final Column MONTHS = Columns.stat(ItemKeys.PRODUCT, "months");

  /** The month of a rating without a time. */
  private static final int NO_MONTH = 0;

  private StatisticsJob() {}

  static void configure(Job job) {
    job.setMapperClass(Summer.class);
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Ranker.class);
    job.setNumReduceTasks(1);
  }

  static final class Summer extends Mapper<Text, Packed, Text, Packed> {
    private static final int HELD = 1 << 17;

    private record Key(String product, int month) {}

    private final Map<Key, DoubleSummaryStatistics> sums = new HashMap<>();
    private ZoneId zone;

    @Override
    protected void setup(Context context) {
      zone = new Settings(context.getConfiguration()).zone();
    }

    @Override
    protected void map(Text user, Packed record, Context context)
        throws IOException, InterruptedException {
      for (RatingHistory.Rating rating : RatingHistory.read(record)) {
        sums.computeIfAbsent(
                new Key(rating.product(), month(rating)), absent -> new DoubleSummaryStatistics())
            .accept(rating.score());
      }
      if (sums.size() >= HELD) {
        cleanup(context);
      }
    }

    private int month(RatingHistory.Rating rating) {
      if (rating.millis().isEmpty()) {
        return NO_MONTH;
      }
      LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(rating.millis().getAsLong()), zone);
      return day.getYear() * 100 + day.getMonthValue();
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      Packed share = new Packed();
      for (Map.Entry<Key, DoubleSummaryStatistics> sum : sums.entrySet()) {
        share.clear();
        share.putCount(sum.getKey().month());
        share.putCount(sum.getValue().getCount());
        share.putLong(Double.doubleToLongBits(sum.getValue().getSum()));
        context.write(new Text(sum.getKey().product()), share);
      }
      sums.clear();
    }
  }

  static final class Ranker extends Reducer<Text, Packed, NullWritable, NullWritable> {
    private final Map<Integer, Ranking> byMonth = new TreeMap<>();
    private Ranking bestRated;
    private CellFiles cells;
    private int length;
    private int minRatings;

    @Override
    protected void setup(Context context) throws IOException {
      Settings settings = new Settings(context.getConfiguration());
      length = settings.get(Keys.RANKING_N);
      minRatings = settings.get(Keys.MIN_RATINGS);
      bestRated = new Ranking(length);
      cells = new CellFiles(context, TableKind.ITEM);
    }

    @Override
    protected void reduce(Text key, Iterable<Packed> shares, Context context) throws IOException {
      String product = key.toString();
      Map<Integer, Long> counts = new TreeMap<>();
      double sum = 0;
      for (Packed share : shares) {
        counts.merge(share.getSize(), share.getCount(), Long::sum);
        sum += Double.longBitsToDouble(share.getLong());
      }
      long count = counts.values().stream().mapToLong(Long::longValue).sum();
      counts.remove(NO_MONTH);
      Ranking months = new Ranking(counts.size());
      counts.forEach(
          (month, ratings) -> {
            months.offer(month.toString(), ratings.doubleValue());
            byMonth
                .computeIfAbsent(month, absent -> new Ranking(length))
                .offer(product, ratings.doubleValue());
          });
      if (count >= minRatings) {
        bestRated.offer(product, sum / count);
      }
      cells.put(COUNT, Long.toString(count));
      cells.put(MEAN, ListCell.formatScore(sum / count));
      cells.put(MONTHS, months);
      cells.endRow(ItemKeys.of(ItemKeys.PRODUCT, product));
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      cells.writeRanking(ItemKeys.BEST_RATED, bestRated);
      for (Map.Entry<Integer, Ranking> month : byMonth.entrySet()) {
        cells.writeRanking(ItemKeys.month(month.getKey().toString()), month.getValue());
      }
      cells.close();
    }
  }
}
