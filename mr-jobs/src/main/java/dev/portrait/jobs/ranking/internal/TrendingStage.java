package dev.portrait.jobs.ranking.internal;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.DailyUsers;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.items.internal.Trend;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** Ranks one model's products by their {@link Trend}, from its {@link DailyUsers}. */
public record TrendingStage(Model model, Settings settings) implements Stage {
  private static final String TREND = "dev.portrait.trending.days";
  private static final String ROW = "dev.portrait.trending.row";

  @Override
  public String name() {
    return "trending-" + model.key();
  }

  @Override
  public List<String> needs() {
    return List.of(model.scoreStage());
  }

  @Override
  public SortedMap<String, String> recipe() {
    return settings.texts(Keys.TRENDING_DAYS, Keys.TRENDING_MIN_USERS, Keys.RANKING_N);
  }

  @Override
  public void run(StageContext context) throws IOException {
    String row = ItemColumns.trending(model.key());
    CellFiles.claimList(context, Columns.ranking(row));
    Path scored = context.run().stage(model.scoreStage());
    Optional<Trend> found =
        Trend.of(DailyUsers.totals(context.folders(), scored), settings.get(Keys.TRENDING_DAYS));
    if (found.isEmpty()) {
      return;
    }
    Trend trend = found.get();
    context.reportCount("recentDays", trend.last() + 1 - trend.recentFrom());
    context.reportCount("pastDays", trend.recentFrom() - trend.pastFrom());
    Job job = context.engine().newJob(name(), context.output());
    context.folders().setInput(job, new Path(scored, DailyUsers.FOLDER));
    job.getConfiguration().set(ROW, row);
    job.getConfiguration()
        .setStrings(
            TREND,
            "" + trend.pastFrom(),
            "" + trend.recentFrom(),
            "" + trend.last(),
            "" + trend.share());
    job.setMapperClass(ByPeriod.class);
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Rising.class);
    job.setNumReduceTasks(1);
    context.engine().run(job, context.progress());
  }

  private static Trend trend(Configuration conf) {
    String[] parts = conf.getStrings(TREND);
    return new Trend(
        Long.parseLong(parts[0]),
        Long.parseLong(parts[1]),
        Long.parseLong(parts[2]),
        Double.parseDouble(parts[3]));
  }

  /** Emits a product's recent and past counts. */
  static final class ByPeriod extends Mapper<Text, Packed, Text, Packed> {
    private final Packed sums = new Packed();
    private Trend trend;

    @Override
    protected void setup(Context context) {
      trend = trend(context.getConfiguration());
    }

    @Override
    protected void map(Text product, Packed days, Context context)
        throws IOException, InterruptedException {
      long recent = 0;
      long past = 0;
      while (days.hasMore()) {
        long day = days.getCount();
        long users = days.getCount();
        recent += trend.isRecent(day) ? users : 0;
        past += trend.isPast(day) ? users : 0;
      }
      if (recent + past > 0) {
        sums.clear();
        sums.putCount(recent);
        sums.putCount(past);
        context.write(product, sums);
      }
    }
  }

  static final class Rising extends Reducer<Text, Packed, NullWritable, NullWritable> {
    private Trend trend;
    private Ranking best;
    private int least;

    @Override
    protected void setup(Context context) {
      Settings settings = new Settings(context.getConfiguration());
      trend = trend(context.getConfiguration());
      best = new Ranking(settings.get(Keys.RANKING_N));
      least = settings.get(Keys.TRENDING_MIN_USERS);
    }

    @Override
    protected void reduce(Text product, Iterable<Packed> sums, Context context) {
      long recent = 0;
      long past = 0;
      for (Packed sum : sums) {
        recent += sum.getCount();
        past += sum.getCount();
      }
      trend.growth(recent, past, least).ifPresent(growth -> best.offer(product.toString(), growth));
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      try (CellFiles cells = new CellFiles(context, TableKind.ITEM)) {
        cells.writeRanking(context.getConfiguration().get(ROW), best);
      }
    }
  }
}
