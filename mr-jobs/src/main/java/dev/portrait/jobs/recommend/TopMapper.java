package dev.portrait.jobs.recommend;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.jobs.als.LoadedModel;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import dev.portrait.tags.rank.Blend;
import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import dev.portrait.tags.rank.internal.Query;
import dev.portrait.tags.rank.internal.SingleScoreLists;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** Reads each user's scores from the model, and writes their lists as cells. */
final class TopMapper extends Mapper<BytesWritable, BytesWritable, NullWritable, NullWritable> {
  static final JobPath SCORES = new JobPath("recommend.scores");

  /**
   * Users who are searched for together; their vectors and a block of items share the fastest
   * cache.
   */
  private static final int BATCH = 64;

  private record User(int index, OwnScores own, TopList top) {}

  enum Count {
    DOT_PRODUCTS
  }

  private LoadedModel loaded;
  private TopSearch search;
  private Blend blend;
  private int length;
  private final SingleScoreLists shared = new SingleScoreLists();
  private final List<User> users = new ArrayList<>();
  private final List<Query> queries = new ArrayList<>();
  private Column topColumn;
  private Column favouritesColumn;
  private Column nextColumn;
  private TopList other;
  private CellFiles cells;
  private boolean excludeSeen;
  private boolean blends;

  @Override
  protected void setup(Context context) throws IOException {
    loaded = LoadedModel.of(context);
    Settings settings = new Settings(context.getConfiguration());
    search = loaded.search();
    blend = new Blend(settings.get(loaded.model(), Keys.BLEND));
    length = settings.listLength(loaded.model());
    other = new TopList(length);
    excludeSeen = settings.excludesSeen(loaded.model());
    blends = RecommendStage.blends(loaded.model(), settings);
    cells = new CellFiles(context, TableKind.PROFILE);
    topColumn = Columns.top(loaded.model().key());
    favouritesColumn = Columns.favourites(loaded.model().key());
    nextColumn = Columns.next(loaded.model().key());
    if (context.getTaskAttemptID().getTaskID().getId() == 0) {
      if (RecommendStage.ranksByUsers(loaded.model())) {
        writePopular(context, settings.get(Keys.RANKING_N));
      }
      if (RecommendStage.feedsConsumer(loaded.model(), settings)) {
        writeFactors(context, settings);
      }
    }
  }

  /** For fold-in, which cannot solve for a bias: such a model gives no live top list. */
  private void writeFactors(Context context, Settings settings) throws IOException {
    ModelFiles.Description description = LoadedModel.files(context).describe();
    if (description.biases()) {
      return;
    }
    String model = loaded.model().key();
    List<String> ids =
        IntStream.range(0, loaded.items().size()).mapToObj(loaded.items()::id).toList();
    try (CellFiles state = new CellFiles(context, TableKind.STATE)) {
      ModelCells.encode(
          model,
          new ModelCells.Published(
              ids,
              loaded.itemFactors(),
              description.objective(),
              settings.listLength(loaded.model()),
              excludeSeen),
          (row, cell) -> {
            state.put(ModelCells.column(model), cell, cell.length);
            state.endRow(row);
          });
    }
  }

  /** One row, which is not worth a job of its own. */
  private void writePopular(Context context, int length) throws IOException {
    Folders folders = new Folders(context.getConfiguration());
    Path scores = SCORES.get(context);
    IdTable all =
        folders.exists(GuestScores.folder(scores))
            ? GuestScores.allItems(folders, scores)
            : loaded.items();
    int[] users = GuestScores.buyers(folders, scores, all);
    TopList popular = new TopList(length);
    for (int item = 0; item < users.length; item++) {
      popular.offer(item, (float) users[item]);
    }
    String row = ItemKeys.popular(loaded.model().key());
    try (CellFiles items = new CellFiles(context, TableKind.ITEM)) {
      items.put(Columns.ranking(row), popular, all);
      items.endRow(row);
    }
  }

  @Override
  protected void map(BytesWritable index, BytesWritable ratings, Context context)
      throws IOException {
    int user = ByteBuffer.wrap(index.getBytes()).getInt();
    OwnScores own = ModelFiles.ownScores(ratings);
    users.add(new User(user, own, top(user, own)));
    if (users.size() == BATCH) {
      flush();
    }
  }

  private void flush() throws IOException {
    search.search(loaded.userFactors(), queries);
    for (User user : users) {
      write(user);
    }
    queries.clear();
    users.clear();
  }

  private void write(User user) throws IOException {
    cells.put(topColumn, user.top, loaded.items());
    if (loaded.model().hasFavourites()) {
      user.own.highest(other);
      cells.put(favouritesColumn, other, loaded.items());
    }
    if (blends) {
      blend.rank(loaded.userFactors(), user.index, loaded.itemFactors(), user.own, user.top, other);
      cells.put(nextColumn, other, loaded.items());
    }
    IdTable ids = loaded.users();
    cells.endRow(ids.bytes(), ids.offset(user.index), ids.length(user.index));
  }

  /** The list that the next {@link #flush} fills. */
  private TopList top(int user, OwnScores own) {
    return shared.get(
        own,
        length,
        () -> {
          TopList top = new TopList(length);
          queries.add(new Query(user, item -> !excludeSeen || !own.contains(item), top));
          return top;
        });
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    flush();
    cells.close();
    context.getCounter(Count.DOT_PRODUCTS).increment(search.scanned());
  }
}
