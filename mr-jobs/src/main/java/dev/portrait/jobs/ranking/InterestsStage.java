package dev.portrait.jobs.ranking;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.TableKind;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.catalogue.Catalogue;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.ItemTotals;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.cold.Terms;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Ranks the products of each category and tag, for users who have named interests and have no
 * history.
 *
 * @param rated whether the run has ratings to rank by; without them all products tie
 */
public record InterestsStage(boolean rated, Settings settings) implements Stage {
  private static final JobPath SCORES = new JobPath("interests.scores");
  private static final String RATED = "dev.portrait.interests.rated";

  /** A longer text is no interest that anyone names, and might not fit in a row key. */
  private static final int LONGEST_TERM = 200;

  @Override
  public String name() {
    return "interests";
  }

  @Override
  public List<String> needs() {
    String catalogue = CatalogueStage.nameFor(InputKind.PRODUCTS);
    return rated ? List.of(catalogue, Model.PRODUCT.scoreStage()) : List.of(catalogue);
  }

  @Override
  public SortedMap<String, String> recipe() {
    return settings.texts(Keys.RANKING_N);
  }

  @Override
  public void run(StageContext context) throws IOException {
    CellFiles.claimList(context, Columns.ranking(ItemKeys.interest("")));
    Path products = Catalogue.of(context.run(), InputKind.PRODUCTS).path();
    Job job = context.engine().newJob(name(), context.output());
    context.folders().setInput(job, products);
    job.getConfiguration().setBoolean(RATED, rated);
    SCORES.set(job, ScoreFiles.folder(context.run(), Model.PRODUCT));
    job.setMapperClass(ByTerm.class);
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Text.class);
    job.setReducerClass(Ranker.class);
    job.setNumReduceTasks(context.engine().reducers(context.folders().partBytes(products)));
    context.engine().run(job, context.progress());
  }

  static final class ByTerm extends Mapper<Text, Packed, Text, Text> {
    @Override
    protected void map(Text product, Packed record, Context context)
        throws IOException, InterruptedException {
      Function<Field, String> fields = Catalogue.fields(InputKind.PRODUCTS, record);
      for (String term :
          Set.copyOf(
              Terms.split(fields.apply(Field.CATEGORIES) + "|" + fields.apply(Field.TAGS)))) {
        if (term.length() <= LONGEST_TERM) {
          context.write(new Text(term), product);
        }
      }
    }
  }

  static final class Ranker extends Reducer<Text, Text, NullWritable, NullWritable> {
    private IdTable rated = new IdTable();
    private int[] ratings = new int[0];
    private CellFiles cells;
    private int length;

    @Override
    protected void setup(Context context) throws IOException {
      Folders folders = new Folders(context.getConfiguration());
      if (folders.conf().getBoolean(RATED, false)) {
        rated = IdFiles.read(folders, new Path(SCORES.get(context), ScoreFiles.ITEMS));
        ratings = ItemTotals.users(folders, SCORES.get(context), rated);
      }
      length = new Settings(folders.conf()).get(Keys.RANKING_N);
      cells = new CellFiles(context, TableKind.ITEM);
    }

    @Override
    protected void reduce(Text term, Iterable<Text> products, Context context) throws IOException {
      Ranking ranking = new Ranking(length);
      for (Text product : products) {
        int index = rated.indexOf(product.getBytes(), 0, product.getLength());
        ranking.offer(product.toString(), index < 0 ? 0 : ratings[index]);
      }
      cells.writeRanking(ItemKeys.interest(term.toString()), ranking);
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      cells.close();
    }
  }
}
