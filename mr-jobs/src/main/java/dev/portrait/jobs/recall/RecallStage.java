package dev.portrait.jobs.recall;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.TableKind;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.catalogue.Catalogue;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.ranker.internal.Histories;
import dev.portrait.jobs.ranker.internal.LoadedRanker;
import dev.portrait.jobs.ranker.internal.RankerInputs;
import dev.portrait.jobs.ranker.internal.RankerPlan;
import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;

/**
 * Makes {@code tag:ads}. A shuffle brings each user's lists together.
 *
 * @param withBrands whether the run has brand lists, whose ads then come first in each category
 */
public record RecallStage(boolean withBrands, Settings settings) implements Stage {
  private static final long BYTES_PER_AD = 240;

  private List<String> lists() {
    return (withBrands ? List.of(Model.CATE, Model.BRAND) : List.of(Model.CATE))
        .stream().map(RecommendStage::nameFor).toList();
  }

  @Override
  public String name() {
    return "recall";
  }

  @Override
  public List<String> needs() {
    return Stream.of(
            List.of(CatalogueStage.nameFor(InputKind.ADS)),
            lists(),
            settings.ranks(Model.CATE) ? RankerPlan.needs(Model.CATE) : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public SortedMap<String, String> recipe() {
    return settings.texts(Keys.ADS_N, Keys.ADS_CATEGORIES, Keys.ADS_SEED);
  }

  @Override
  public void run(StageContext context) throws IOException {
    CellFiles.claimList(context, Columns.ads());
    RunFolder run = context.run();
    ModelFiles model = ModelFiles.of(run, Model.CATE);
    int users = model.describe().users();
    if (users == 0) {
      return;
    }
    Job job = context.engine().newJob(name(), context.output());
    List<Path> inputs = new ArrayList<>();
    lists().forEach(stage -> inputs.add(CellFiles.folder(run.stage(stage), TableKind.PROFILE)));
    long ranker = 0;
    if (settings.ranks(Model.CATE)) {
      Histories histories = Histories.of(run, RankerInputs.alone(Model.CATE), settings);
      LoadedRanker.applyTo(job, run, histories, settings);
      inputs.add(histories.folder());
      ranker = LoadedRanker.bytesFor(model.describe());
    }
    context.folders().setInput(job, inputs.toArray(Path[]::new));
    job.setMapperClass(RecallMapper.class);
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(RecallReducer.class);
    job.setNumReduceTasks(context.engine().reducers(16L * users * settings.get(Keys.ADS_N)));
    RecallReducer.ADS.set(job, Catalogue.of(run, InputKind.ADS).path());
    long ads = run.require(CatalogueStage.nameFor(InputKind.ADS)).count(Catalogue.SIZE);
    long served =
        model
            .runWith(context.engine(), job, ads * BYTES_PER_AD + ranker, context.progress())
            .findCounter(RecallReducer.Count.USERS)
            .getValue();
    context.reportCount("users", served);
    if (served == 0) {
      context.note("no ad is in a category of the behaviour log, so no user gets ads");
    }
  }
}
