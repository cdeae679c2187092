package dev.portrait.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import dev.portrait.hbase.history.internal.BatchCells;
import dev.portrait.jobs.als.LoadedModel;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.ranker.internal.Histories;
import dev.portrait.jobs.ranker.internal.LoadedRanker;
import dev.portrait.jobs.score.ItemTotals;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.metric.Baselines;
import dev.portrait.tags.rank.Blend;
import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import dev.portrait.tags.ranker.internal.Ranker;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.mahout.math.VectorWritable;
import org.jspecify.annotations.Nullable;

/**
 * Brings each user's training and test scores together, and compares each method's list with the
 * latter.
 */
final class EvaluationJob {
  static final JobPath TRAINING = new JobPath("evaluate.training");
  static final JobPath TEST_SCORES = new JobPath("evaluate.test");
  static final String TALLY = "tally";

  enum Count {
    TEST_PAIRS,
    COLD_PAIRS
  }

  private static final int TRAIN = 0;
  private static final int TEST = 1;
  private static final int HISTORY = 2;
  private static final int TEST_HISTORY = 3;

  private EvaluationJob() {}

  static void configure(Job job) {
    job.setMapperClass(ByUser.class);
    job.setMapOutputKeyClass(IntWritable.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Measurer.class);
  }

  /**
   * Reads the model's {@code userRatings}, the test set's score files, and perhaps the histories of
   * both parts.
   */
  static final class ByUser extends Mapper<Writable, Writable, IntWritable, Packed> {
    private final Packed pairs = new Packed();
    private LoadedModel model;
    private int kind;

    @Override
    protected void setup(Context context) throws IOException {
      model = LoadedModel.of(context);
      Path folder = ((FileSplit) context.getInputSplit()).getPath().getParent();
      boolean scores = folder.toUri().getPath().equals(TEST_SCORES.get(context).toUri().getPath());
      kind = scores ? TEST : Histories.isInput(context) ? HISTORY : TEST_HISTORY;
    }

    @Override
    protected void map(Writable key, Writable value, Context context)
        throws IOException, InterruptedException {
      pairs.clear();
      if (value instanceof VectorWritable ratings) {
        OwnScores own = ModelFiles.ownScores(ratings);
        pairs.putCount(TRAIN);
        pairs.putCount(own.items().length);
        for (int i = 0; i < own.items().length; i++) {
          put(own.items()[i], own.scores()[i]);
        }
        context.write((IntWritable) key, pairs);
        return;
      }
      int user = LoadedModel.indexOf(model.users(), key.toString());
      if (kind != TEST) {
        Packed history = (Packed) value;
        pairs.putCount(kind);
        if (kind == TEST_HISTORY) {
          pairs.putCount(Histories.key((Text) key, 0) >>> 33);
        }
        pairs.putBytes(history.bytes(), 0, history.limit());
        if (user >= 0) {
          context.write(new IntWritable(user), pairs);
        } else if (kind == TEST_HISTORY) {
          // A visitor whom training lacks stands alone, under any key below 0.
          context.write(new IntWritable(key.hashCode() | Integer.MIN_VALUE), pairs);
        }
        return;
      }
      pairs.putCount(TEST);
      for (ScoreFiles.Cursor pair = new ScoreFiles.Cursor((Packed) value); pair.next(); ) {
        if (pair.score() != 0) {
          int item = user < 0 ? -1 : pair.indexIn(model.items());
          context.getCounter(item < 0 ? Count.COLD_PAIRS : Count.TEST_PAIRS).increment(1);
          if (item >= 0) {
            put(item, pair.score());
          }
        }
      }
      if (user >= 0) {
        context.write(new IntWritable(user), pairs);
      }
    }

    private void put(int item, float score) {
      pairs.putCount(item);
      pairs.putFloat(score);
    }
  }

  private record RankedLists(LoadedRanker loaded, Ranker next, Ranker knn, VisitMeasure visits) {}

  static final class Measurer extends Reducer<IntWritable, Packed, NullWritable, NullWritable> {
    private LoadedModel model;
    private TopSearch search;
    private Blend blend;
    private MetricSums tally;
    private TopList top;
    private TopList other;
    private Baselines baselines;
    private boolean excludeSeen;
    private @Nullable RankedLists rankers;
    private UserHistory history;
    private int n;

    @Override
    protected void setup(Context context) throws IOException {
      Settings settings = new Settings(context.getConfiguration());
      model = LoadedModel.of(context);
      search = model.search();
      blend = new Blend(settings.get(model.model(), Keys.BLEND));
      excludeSeen = settings.excludesSeen(model.model());
      n = context.getConfiguration().getInt(EvaluationStage.N, 0);
      history = UserHistory.NONE;

      tally = new MetricSums(n);
      top = new TopList(n);
      other = new TopList(n);
      int[] users =
          ItemTotals.users(
              new Folders(context.getConfiguration()), TRAINING.get(context), model.items());
      baselines = new Baselines(users, n);
      if (LoadedRanker.isIn(context)) {
        LoadedRanker loaded = new LoadedRanker(context);
        rankers =
            new RankedLists(
                loaded,
                loaded.ranker(),
                loaded.itemKnn(loaded.settings().goal()),
                new VisitMeasure(loaded, baselines, tally, n));
      }
    }

    @Override
    protected void reduce(IntWritable user, Iterable<Packed> records, Context context)
        throws IOException {
      OwnScores own = OwnScores.none();
      Set<Integer> relevant = new HashSet<>();
      Set<Integer> liked = new HashSet<>();
      List<BatchCells> cells = new ArrayList<>();
      long visitor = -1;
      for (Packed record : records) {
        long kind = record.getCount();
        if (kind == TRAIN) {
          own = readOwn(record);
        } else if (kind == HISTORY) {
          cells.add(copyOfCells(record));
          history = requireNonNull(rankers).loaded.history(record);
        } else if (kind == TEST_HISTORY && user.get() < 0) {
          requireNonNull(rankers).visits.add(record.getCount(), List.of(Histories.cellsOf(record)));
        } else if (kind == TEST_HISTORY) {
          visitor = record.getCount();
          cells.add(copyOfCells(record));
        }
        while (kind == TEST && record.hasMore()) {
          int item = record.getSize();
          relevant.add(item);
          float score = record.getFloat();
          tally.error.add(score, model.predict(user.get(), item));
          if (isLike(score)) {
            liked.add(item);
          }
        }
      }
      if (visitor >= 0) {
        requireNonNull(rankers).visits.add(visitor, cells);
      }
      measure(user.get(), own, liked, MetricSums.Part.LIKED);
      measure(user.get(), own, relevant, MetricSums.Part.ALL);
      Arrays.stream(own.items()).forEach(relevant::remove);
      measure(user.get(), own, relevant, MetricSums.Part.NEW);
    }

    /** False for all where the model has no ratings, or they do not differ. */
    private boolean isLike(float score) {
      float from =
          rankers == null || model.model() != Model.PRODUCT
              ? 0
              : rankers.loaded.settings().view().likedFrom();
      return from > 0 && score >= from;
    }

    /** The reducer reuses a record's bytes. */
    private static BatchCells copyOfCells(Packed record) {
      Packed copy = new Packed();
      copy.putBytes(record.bytes(), record.position(), record.limit() - record.position());
      return Histories.cellsOf(copy);
    }

    private static OwnScores readOwn(Packed record) {
      int count = record.getSize();
      OwnScores own = new OwnScores(new int[count], new float[count]);
      for (int i = 0; i < count; i++) {
        own.items()[i] = record.getSize();
        own.scores()[i] = record.getFloat();
      }
      return own;
    }

    private void measure(int user, OwnScores own, Set<Integer> relevant, MetricSums.Part part) {
      if (relevant.isEmpty()) {
        return;
      }
      boolean onlyNew = part == MetricSums.Part.NEW;
      IntPredicate allowed = item -> !((onlyNew || excludeSeen) && own.contains(item));
      search.search(model.userFactors(), user, allowed, top);
      tally.of(MetricSums.Method.ALS, part).add(top, relevant);

      // Among new ids the user has no score of their own, to rank by or to blend in.
      OwnScores usable = onlyNew || !model.model().repeats() ? OwnScores.none() : own;
      if (rankers != null) {
        // The baselines may then hold all that the ranker's list may.
        IntPredicate next = onlyNew ? allowed : rankers.loaded.settings().goal().allowed(history);
        tally
            .of(MetricSums.Method.NEXT, part)
            .add(rankers.next.rank(history, next, n).list(), relevant);
        tally
            .of(MetricSums.Method.KNN, part)
            .add(rankers.knn.rank(history, next, n).list(), relevant);
        allowed = next;
      } else if (model.model().hasFavourites()) {
        blend.rank(model.userFactors(), user, model.itemFactors(), usable, top, other);
        tally.of(MetricSums.Method.NEXT, part).add(other, relevant);
      }
      baselines.own(usable, allowed, other);
      tally.of(MetricSums.Method.OWN, part).add(other, relevant);

      baselines.popular(allowed, other);
      tally.of(MetricSums.Method.POPULAR, part).add(other, relevant);
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      try (DataOutputStream out = TaskFiles.stream(context, TALLY)) {
        tally.write(out);
      }
    }
  }
}
