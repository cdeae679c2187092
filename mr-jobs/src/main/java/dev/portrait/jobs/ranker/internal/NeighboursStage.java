package dev.portrait.jobs.ranker.internal;

import dev.portrait.hbase.live.internal.NeighboursCodec;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.jobs.sizing.internal.ItemBatches;
import dev.portrait.jobs.sizing.internal.ModelMemory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.ranker.internal.Effort;
import dev.portrait.tags.ranker.internal.Goal;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.NeighbourIndex;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Finds the statistics and neighbours of one model's ids. Each task reads all histories into a
 * {@link NeighbourIndex} of bounded size, and works out its share of the ids.
 */
record NeighboursStage(RankerInputs inputs, Settings settings) implements Stage {

  private static final int BATCH = 256;
  private static final String SHARE = "dev.portrait.neighbours.share";
  private static final String PUBLISHED = "dev.portrait.neighbours.published";

  private Model model() {
    return inputs.model();
  }

  static String nameFor(Model model) {
    return "neighbours-" + model.key();
  }

  @Override
  public String name() {
    return nameFor(model());
  }

  @Override
  public List<String> needs() {
    return inputs.needs();
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = settings.texts(model(), Keys.SEED);
    recipe.putAll(settings.texts(LiveKeys.ENABLED));
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    boolean published = RankStage.feedsConsumer(model(), settings);
    if (published) {
      context.reportColumn(RankerColumns.neighbours(model().key()));
    }
    if (ScoreFiles.Size.of(context.run().require(model().scoreStage()), model()).pairs() == 0) {
      return;
    }
    Histories histories = Histories.of(context.run(), inputs, settings);
    ScoreFiles.Size size = histories.size();
    Job job = context.engine().newJob(name(), context.output());
    ItemBatches.setInput(context, job, size.items(), BATCH);
    histories.applyTo(job);
    job.getConfiguration()
        .setDouble(SHARE, (double) ModelMemory.MOST_INDEXED_PAIRS / (double) size.pairs());
    job.getConfiguration().setBoolean(PUBLISHED, published);
    job.setMapperClass(Finder.class);
    try (MemoryGate.Reservation held =
        context.engine().memory().reserve(name(), histories.memory(settings).neighbours(), false)) {
      context.engine().run(job, new LoadingProgress(job, size.users(), context.progress()));
    }
  }

  /** Reads the stage's files. */
  static ItemNeighbours read(Folders folders, Path cells, int items) throws IOException {
    ItemNeighbours neighbours = ItemNeighbours.ofSize(items);
    folders.forEachRecord(
        cells,
        new Text(),
        new Packed(),
        (row, record) -> {
          record.skip(record.getSize());
          NeighboursCodec.decode(
              record.bytes(), record.skip(record.getSize()), neighbours, id -> {});
        });
    return neighbours;
  }

  private record Loaded(IdTable items, NeighbourIndex index) {}

  static final class Finder extends Mapper<IntWritable, IntWritable, NullWritable, NullWritable> {
    private String model;
    private Loaded loaded;
    private NeighbourIndex.Search search;
    private CellFiles cells;

    @Override
    protected void setup(Context context) throws IOException {
      model = Histories.from(context).model().key();
      loaded = SharedLoads.get(context, Loaded.class, () -> load(context));
      search = loaded.index.new Search();
      cells = StateCells.open(context, context.getConfiguration().getBoolean(PUBLISHED, false));
    }

    private Loaded load(Context context) throws IOException {
      Folders folders = new Folders(context.getConfiguration());
      Histories histories = Histories.from(context);
      long seed = new Settings(context.getConfiguration()).get(histories.model(), Keys.SEED);
      double share = context.getConfiguration().getDouble(SHARE, 1);
      IdTable items = histories.items(folders);
      Histories.Reader reader = histories.new Reader(items);
      NeighbourIndex.Builder all =
          new NeighbourIndex.Builder(
              items.size(),
              histories.view().span(),
              histories.end(),
              Effort.of(
                  Goal.of(histories.model().key()),
                  histories.view().span(),
                  ModelMemory.MOST_INDEXED_PAIRS / share));
      Counter read = context.getCounter(LoadingProgress.Count.LOADED);
      folders.forEachRecord(
          histories.folder(),
          new Text(),
          new Packed(),
          (user, record) -> {
            long key = Histories.key(user, seed);
            all.add(key, reader.read(record), Histories.isDrawn(key, share));
            read.increment(1);
            context.progress();
          });
      return new Loaded(items, all.build(histories.terms(folders, items)));
    }

    @Override
    protected void map(IntWritable first, IntWritable count, Context context) throws IOException {
      // Ids that several inputs have were counted for each, so the last batches may have none.
      int end = Math.min(loaded.items.size(), first.get() + count.get());
      if (end <= first.get()) {
        return;
      }
      byte[] cell =
          NeighboursCodec.encode(
              first.get(),
              IntStream.range(first.get(), end).mapToObj(loaded.items::id).toList(),
              loaded.index.stats(),
              search::list);
      cells.put(RankerColumns.neighbours(model), cell, cell.length);
      cells.endRow(RankerColumns.neighboursRow(model, first.get()));
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      cells.close();
    }
  }
}
