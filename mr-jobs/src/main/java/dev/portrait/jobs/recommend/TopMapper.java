package dev.portrait.jobs.recommend;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.settings.Model;
import dev.portrait.jobs.settings.Settings;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.ItemIndex;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.mahout.math.Vector;
import org.apache.mahout.math.VectorWritable;

/** Reads each user's scores from the model, and writes their lists as cells. */
final class TopMapper extends Mapper<IntWritable, VectorWritable, NullWritable, NullWritable> {
  static final JobPath MODEL = new JobPath("recommend.model");

  enum Count {
    DOT_PRODUCTS
  }

  private record Loaded(
      Model model, IdTable users, IdTable items, Factors userFactors, ItemIndex index) {
    static Loaded from(ModelFiles files) throws IOException {
      ModelFiles.Description model = files.describe();
      ItemIndex index = new ItemIndex(files.itemFactors(model));
      return new Loaded(
          Model.named(model.model()),
          files.users(),
          files.items(),
          files.userFactors(model),
          index);
    }
  }

  private Loaded loaded;
  private TopSearch search;
  private TopList best;
  private CellFiles cells;
  private boolean excludeSeen;

  @Override
  protected void setup(Context context) throws IOException {
    ModelFiles files = new ModelFiles(new Folders(context.getConfiguration()), MODEL.get(context));
    loaded = SharedLoads.get(context, Loaded.class, () -> Loaded.from(files));
    Settings settings = new Settings(context.getConfiguration());
    search = new TopSearch(loaded.index(), Kernels.fastest());
    best = new TopList(settings.listLength(loaded.model()));
    excludeSeen = settings.excludesSeen(loaded.model());
    cells = new CellFiles(context, TableKind.PROFILE);
  }

  @Override
  protected void map(IntWritable user, VectorWritable ratings, Context context) throws IOException {
    Vector scores = ratings.get();
    search.search(
        loaded.userFactors(), user.get(), item -> !excludeSeen || scores.getQuick(item) == 0, best);
    cells.put(Columns.top(loaded.model().key()), list());
    if (loaded.model().hasFavourites()) {
      best.clear();
      for (Vector.Element own : scores.nonZeroes()) {
        best.offer(own.index(), (float) own.get());
      }
      cells.put(Columns.favourites(loaded.model().key()), list());
    }
    cells.endRow(loaded.users().id(user.get()));
  }

  private ListCell list() {
    ListCell list = new ListCell();
    for (int place = 0; place < best.size(); place++) {
      list.add(loaded.items().id(best.index(place)), best.score(place));
    }
    return list;
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    cells.close();
    context.getCounter(Count.DOT_PRODUCTS).increment(search.scanned());
  }
}
