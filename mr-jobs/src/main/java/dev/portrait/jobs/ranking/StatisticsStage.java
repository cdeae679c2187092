package dev.portrait.jobs.ranking;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.RatingHistory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import org.apache.hadoop.mapreduce.Job;

/** Counts each product's ratings, over all time and by month, and takes their mean. */
public record StatisticsStage(Settings settings) implements Stage {
  @Override
  public String name() {
    return "statistics";
  }

  @Override
  public List<String> needs() {
    return List.of(Model.PRODUCT.scoreStage());
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = settings.texts(Keys.RANKING_N, Keys.MIN_RATINGS);
    recipe.put("zone", settings.zone().getId());
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    context.reportColumn(StatisticsJob.COUNT);
    context.reportColumn(StatisticsJob.MEAN);
    for (Column list :
        List.of(
            StatisticsJob.MONTHS,
            Columns.ranking(ItemKeys.BEST_RATED),
            Columns.ranking(ItemKeys.month("")))) {
      CellFiles.claimList(context, list);
    }
    Job job = context.engine().newJob(name(), context.output());
    context.folders().setInput(job, RatingHistory.folder(context.run()));
    StatisticsJob.configure(job);
    context.engine().run(job, context.progress());
  }
}
