package dev.portrait.jobs.ranker.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.internal.RankerCodec;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.MemoryGate;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.ranker.internal.Ranker;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/** Writes every user's {@code _next} list for one model. */
record RankStage(RankerInputs inputs, Settings settings) implements Stage {
  /** Ranking a user is as much work as reading this many bytes. */
  private static final long BYTES_PER_USER = 8192;

  private Model model() {
    return inputs.model();
  }

  static String nameFor(Model model) {
    return "rank-" + model.key();
  }

  static boolean feedsConsumer(Model model, Settings settings) {
    return settings.get(LiveKeys.ENABLED) && RankerColumns.MODELS.contains(model.key());
  }

  @Override
  public String name() {
    return nameFor(model());
  }

  @Override
  public List<String> needs() {
    // It reads nothing of that stage, but must go when that one is done again and writes _next
    // itself.
    return Stream.concat(
            RankerPlan.needs(model()).stream(), Stream.of(RecommendStage.nameFor(model())))
        .toList();
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = settings.texts(model(), Keys.TOP_N);
    if (inputs.catalogue()) {
      recipe.putAll(settings.texts(Keys.NEW_SHARE));
    }
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    Column next = Columns.next(model().key());
    CellFiles.claimList(context, next);
    context.reportColumn(RankerColumns.reasons(next));
    if (model() == Model.ITEM) {
      CellFiles.claimList(context, RankerColumns.CART_LEFT);
    }
    RunFolder run = context.run();
    ModelFiles.Description trained = ModelFiles.of(run, model()).describe();
    if (trained.pairs() == 0) {
      return;
    }
    Engine engine = context.engine();
    Job job = engine.newJob(name(), context.output());
    Histories histories = Histories.of(run, inputs, settings);
    context.folders().setInput(job, histories.folder());
    FileInputFormat.setMaxInputSplitSize(
        job,
        Math.min(
            FileInputFormat.getMaxSplitSize(job),
            1
                + context.folders().partBytes(histories.folder())
                    / engine.reducers(BYTES_PER_USER * histories.size().users())));
    LoadedRanker.applyTo(job, run, histories, settings);
    job.setMapperClass(RankMapper.class);
    try (MemoryGate.Reservation held =
        engine.memory().reserve(name(), histories.memory(settings).ranker(), false)) {
      engine.run(job, context.progress());
    }
    if (feedsConsumer(model(), settings)) {
      context.reportColumn(RankerColumns.ranker(model().key()));
      try (CellFiles state = new CellFiles(context, TableKind.STATE)) {
        state.put(
            RankerColumns.ranker(model().key()),
            RankerCodec.encode(LoadedRanker.settings(run, histories, settings)));
        state.endRow(RankerColumns.rankerRow(model().key()));
      }
    }
  }

  static final class RankMapper extends Mapper<Text, Packed, NullWritable, NullWritable> {
    private LoadedRanker loaded;
    private Ranker ranker;
    private Column next;
    private Column reasons;
    private CellFiles cells;
    private boolean carts;
    private final ListCell cart = new ListCell();

    @Override
    protected void setup(Context context) throws IOException {
      loaded = new LoadedRanker(context);
      ranker = loaded.ranker();
      next = Columns.next(Histories.from(context).model().key());
      reasons = RankerColumns.reasons(next);
      carts = Histories.from(context).model() == Model.ITEM;
      cells = new CellFiles(context, TableKind.PROFILE);
    }

    @Override
    protected void map(Text id, Packed record, Context context) throws IOException {
      UserHistory user = loaded.history(record);
      RankerSettings settings = loaded.settings();
      if (!settings.goal().hasList(user)) {
        return;
      }
      Ranker.Ranked ranked = ranker.rank(user, settings.goal().allowed(user), settings.length());
      if (ranked.list().size() > 0) {
        cells.put(next, ranked.list(), loaded.items());
        cells.put(reasons, String.join(",", ranked.reasons()));
      }
      if (carts) {
        putCart(user);
      }
      cells.endRow(id.toString());
    }

    private void putCart(UserHistory user) {
      IdTable ids = loaded.items();
      cart.clear();
      for (int place : user.leftInCart()) {
        int item = user.item(place);
        cart.add(
            ids.bytes(), ids.offset(item), ids.length(item), user.count(place, UserHistory.CART));
      }
      cells.put(RankerColumns.CART_LEFT, cart);
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      cells.close();
    }
  }
}
