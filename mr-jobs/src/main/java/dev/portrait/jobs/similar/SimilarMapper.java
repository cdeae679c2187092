package dev.portrait.jobs.similar;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.rank.Neighbours;
import dev.portrait.tags.rank.TopList;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;

/** Writes the lists of batches of items, each given as its first index and its size. */
final class SimilarMapper extends Mapper<IntWritable, IntWritable, NullWritable, NullWritable> {
  static final int BATCH = 64;

  private static final JobPath SOURCE = new JobPath("similar.source");
  private static final String MODEL = "dev.portrait.similar.model";
  private static final String SIMILARITY = "dev.portrait.similar.by";

  enum Count {
    LISTS
  }

  private final TopList[] best = new TopList[BATCH];
  private Similarity.Index index;
  private Neighbours neighbours;
  private Column column;
  private String kind;
  private CellFiles cells;

  static void configure(Job job, Model model, Similarity similarity, Path source) {
    job.setMapperClass(SimilarMapper.class);
    job.getConfiguration().setEnum(MODEL, model);
    job.getConfiguration().setEnum(SIMILARITY, similarity);
    SOURCE.set(job, source);
  }

  @Override
  protected void setup(Context context) throws IOException {
    Configuration conf = context.getConfiguration();
    Settings settings = new Settings(conf);
    Model model = conf.getEnum(MODEL, Model.PRODUCT);
    Similarity similarity = conf.getEnum(SIMILARITY, Similarity.ALS);
    index =
        SharedLoads.get(
            context,
            Similarity.Index.class,
            () -> similarity.load(new Folders(conf), SOURCE.get(context), model, settings));
    neighbours = index.search().get();
    kind = model.key();
    column = Columns.similar(kind, similarity.key());
    Arrays.setAll(best, place -> new TopList(settings.get(model, Keys.SIMILAR_N)));
    cells = new CellFiles(context, TableKind.ITEM);
  }

  @Override
  protected void map(IntWritable first, IntWritable count, Context context) throws IOException {
    neighbours.find(first.get(), count.get(), best);
    int lists = 0;
    for (int i = 0; i < count.get(); i++) {
      cells.put(column, best[i], index.items());
      cells.endRow(ItemKeys.of(kind, index.items().id(first.get() + i)));
      lists += best[i].size() > 0 ? 1 : 0;
    }
    context.getCounter(Count.LISTS).increment(lists);
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    cells.close();
  }
}
