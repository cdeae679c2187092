package dev.portrait.jobs.ranking.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.Baskets;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.items.internal.BasketChunk;
import dev.portrait.tags.items.internal.Stripe;
import dev.portrait.tags.rank.TopList;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Lists for each product those that share the most {@link Baskets} with it. Mappers count within
 * bounded chunks, and a reducer adds up one product's row at a time.
 *
 * <p>A basket's rows grow with the square of its size. So large baskets go to every reducer whole,
 * under a negative key that sorts first, for as long as one chunk holds them all.
 *
 * @param model whose score stage has written the baskets
 */
public record BoughtTogetherStage(Model model, Settings settings) implements Stage {
  private static final Column COLUMN =
      Columns.similar(ItemKeys.PRODUCT, ItemColumns.BOUGHT_TOGETHER);
  private static final JobPath SCORES = new JobPath("together.scores");
  private static final String LENGTH = "dev.portrait.together.length";

  /** What a chunk takes for each entry, with the room that its arrays have to grow. */
  private static final int BYTES_PER_ENTRY = 16;

  /** The rows are about so many times the size of the baskets, for choosing the reducers. */
  private static final int GROWTH = 8;

  private static final int LARGE_BASKET = 64;

  enum Count {
    BASKETS,
    LISTS
  }

  @Override
  public String name() {
    return "bought-together";
  }

  @Override
  public List<String> needs() {
    return List.of(model.scoreStage());
  }

  @Override
  public SortedMap<String, String> recipe() {
    return settings.texts(model, Keys.SIMILAR_N);
  }

  @Override
  public void run(StageContext context) throws IOException {
    Path baskets = new Path(context.run().stage(model.scoreStage()), Baskets.FOLDER);
    // A log without a purchase must not take away what an earlier run has from orders.
    if (!context.folders().exists(baskets)) {
      return;
    }
    CellFiles.claimList(context, COLUMN);
    Engine engine = context.engine();
    Job job = engine.newJob(name(), context.output());
    context.folders().setInput(job, baskets);
    SCORES.set(job, ScoreFiles.folder(context.run(), model));
    job.getConfiguration().setInt(LENGTH, settings.get(model, Keys.SIMILAR_N));
    job.setMapperClass(Counting.class);
    job.setMapOutputKeyClass(IntWritable.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Summing.class);
    job.setNumReduceTasks(engine.reducers(GROWTH * context.folders().partBytes(baskets)));
    StageRecord scored = context.run().require(model.scoreStage());
    long products =
        Math.max(
            ScoreFiles.Size.of(scored, model).items(), scored.count(GuestScores.idsKey(model)));
    try (MemoryGate.Reservation held =
        engine.memory().reserve(name(), 2 * IdTable.bytesFor(products), false)) {
      Counters counters = engine.run(job, context.progress());
      context.reportCount("baskets", counters.findCounter(Count.BASKETS).getValue());
      context.reportCount("lists", counters.findCounter(Count.LISTS).getValue());
    }
  }

  private static IdTable products(JobContext job) throws IOException {
    return SharedLoads.get(
        job,
        IdTable.class,
        () -> GuestScores.allItems(new Folders(job.getConfiguration()), SCORES.get(job)));
  }

  private static int chunkEntries(Configuration conf) {
    return (int)
        Math.min(
            1 << 26, new Settings(conf).sortBuffer(Engine.tasksPerJvm(conf)) / BYTES_PER_ENTRY);
  }

  static final class Counting extends Mapper<NullWritable, Packed, IntWritable, Packed> {
    private IdTable products;
    private BasketChunk chunk;
    private final int[] members = new int[Baskets.MOST_PRODUCTS];

    /** This task's share of the entries that a reducer holds. */
    private int wholeEntriesLeft;

    @Override
    protected void setup(Context context) throws IOException {
      Configuration conf = context.getConfiguration();
      products = products(context);
      chunk = new BasketChunk(products.size(), chunkEntries(conf));
      wholeEntriesLeft = chunkEntries(conf) / conf.getInt(MRJobConfig.NUM_MAPS, 1);
    }

    @Override
    protected void map(NullWritable none, Packed basket, Context context)
        throws IOException, InterruptedException {
      int size = 0;
      while (basket.hasMore()) {
        int length = basket.getSize();
        int product = products.indexOf(basket.bytes(), basket.skip(length), length);
        // Where a purchase weighs nothing, its product may have no score.
        if (product >= 0) {
          members[size++] = product;
        }
      }
      context.getCounter(Count.BASKETS).increment(1);
      if (size >= LARGE_BASKET && size <= wholeEntriesLeft) {
        wholeEntriesLeft -= size;
        sendWhole(size, context);
        return;
      }
      for (int member = 0; member < size; member++) {
        chunk.add(members[member]);
      }
      chunk.endBasket();
      if (chunk.isFull()) {
        flush(context);
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      flush(context);
    }

    private void sendWhole(int size, Context context) throws IOException, InterruptedException {
      Packed whole = new Packed();
      Packed emptyRow = new Packed();
      for (int member = 0; member < size; member++) {
        whole.putCount(members[member]);
        context.write(new IntWritable(members[member]), emptyRow);
      }
      // Consecutive keys hash to different reducers.
      for (int reducer = 1; reducer <= context.getNumReduceTasks(); reducer++) {
        context.write(new IntWritable(-reducer), whole);
      }
    }

    private void flush(Context context) throws IOException, InterruptedException {
      IntWritable key = new IntWritable();
      Packed row = new Packed();
      chunk.drain(
          (product, others) -> {
            row.clear();
            for (int place = 0; place < others.size(); place++) {
              row.putCount(others.item(place));
              row.putCount(others.count(place));
            }
            key.set(product);
            context.write(key, row);
          });
    }
  }

  static final class Summing extends Reducer<IntWritable, Packed, NullWritable, NullWritable> {
    private IdTable products;
    private BasketChunk large;
    private Stripe sum;
    private TopList best;
    private CellFiles cells;

    @Override
    protected void setup(Context context) throws IOException {
      products = products(context);
      large = new BasketChunk(products.size(), chunkEntries(context.getConfiguration()));
      sum = new Stripe(products.size());
      best = new TopList(context.getConfiguration().getInt(LENGTH, 1));
      cells = new CellFiles(context, TableKind.ITEM);
    }

    @Override
    protected void reduce(IntWritable product, Iterable<Packed> rows, Context context)
        throws IOException {
      if (product.get() < 0) {
        for (Packed basket : rows) {
          while (basket.hasMore()) {
            large.add(basket.getSize());
          }
          large.endBasket();
        }
        large.index();
        return;
      }
      sum.clear();
      large.addRow(product.get(), sum);
      for (Packed row : rows) {
        while (row.hasMore()) {
          sum.add(row.getSize(), row.getSize());
        }
      }
      sum.highest(best);
      cells.put(COLUMN, best, products);
      cells.endRow(ItemKeys.of(ItemKeys.PRODUCT, products.id(product.get())));
      context.getCounter(Count.LISTS).increment(1);
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      cells.close();
    }
  }
}
