package dev.portrait.jobs.recommend;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.settings.Keys;
import dev.portrait.jobs.settings.Model;
import dev.portrait.jobs.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import org.apache.hadoop.mapreduce.Job;

/** Makes one model's lists for all of its users. */
public record RecommendStage(Model model, Settings settings) implements Stage {
  @Override
  public String name() {
    return "recommend-" + model.key();
  }

  @Override
  public List<String> needs() {
    return List.of(TrainStage.nameFor(model));
  }

  @Override
  public SortedMap<String, String> recipe() {
    return settings.texts(model, Keys.TOP_N, Keys.EXCLUDE_SEEN);
  }

  @Override
  public void run(StageContext context) throws IOException {
    for (Column list :
        model.hasFavourites()
            ? List.of(Columns.top(model.key()), Columns.favourites(model.key()))
            : List.of(Columns.top(model.key()))) {
      context.reportColumn(list);
      context.reportColumn(list.scores());
    }
    ModelFiles files =
        new ModelFiles(context.folders(), context.run().stage(TrainStage.nameFor(model)));
    ModelFiles.Description description = files.describe();
    context.reportCount("users", description.users());
    if (description.pairs() == 0) {
      return;
    }
    Engine engine = context.engine();
    Job job = engine.newJob("recommend " + model.key(), context.output());
    context.folders().setInput(job, files.userRatings());
    engine.useLargeSplits(job, context.folders().partBytes(files.userRatings()));
    job.setMapperClass(TopMapper.class);
    TopMapper.MODEL.set(job, files.path());
    try (MemoryGate.Reservation held =
        engine
            .memory()
            .reserve(TrainStage.purpose(description), TrainStage.bytesNeeded(description), false)) {
      context.reportCount(
          "dotProducts",
          engine.run(job, context.progress()).findCounter(TopMapper.Count.DOT_PRODUCTS).getValue());
    }
  }
}
