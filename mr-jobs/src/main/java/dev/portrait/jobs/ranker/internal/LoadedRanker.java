package dev.portrait.jobs.ranker.internal;

import dev.portrait.hbase.history.internal.BatchCells;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.live.internal.RankerCodec;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.jobs.sizing.internal.ModelMemory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.ranker.internal.Goal;
import dev.portrait.tags.ranker.internal.HiddenEnd;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.Ranker;
import dev.portrait.tags.ranker.internal.RankerFit;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.SourceModels;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.ranker.internal.Weights;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;

/** A run's ranker for one model, in a task's memory. The tasks of one JVM share its models. */
public final class LoadedRanker {
  private static final JobPath TRAINED = new JobPath("ranker.trained");
  private static final JobPath NEIGHBOURS = new JobPath("ranker.neighbours");
  private static final String SETTINGS = "dev.portrait.ranker";

  private record Shared(IdTable items, SourceModels models) {}

  private final Shared shared;
  private final RankerSettings settings;
  private final Histories.Reader reader;

  /** For a task of a job that was given to {@link #applyTo}. */
  public LoadedRanker(JobContext job) throws IOException {
    Histories histories = Histories.from(job);
    settings =
        RankerCodec.decode(
            job.getConfiguration().get(SETTINGS), histories.model().key(), histories.rule());
    shared = SharedLoads.get(job, Shared.class, () -> load(job, histories));
    reader = histories.new Reader(shared.items);
  }

  private static Shared load(JobContext job, Histories histories) throws IOException {
    Folders folders = new Folders(job.getConfiguration());
    ModelFiles files = new ModelFiles(folders, TRAINED.get(job));
    ModelFiles.Description trained = files.describe();
    IdTable items = histories.items(folders);
    IdTable own = items.size() == trained.items() ? items : files.items();
    int[] rows = new int[own.size()];
    Arrays.setAll(rows, row -> items.indexOf(own.bytes(), own.offset(row), own.length(row)));
    return new Shared(
        items,
        new SourceModels(
            histories.view().span(),
            NeighboursStage.read(folders, NEIGHBOURS.get(job), items.size()),
            SourceModels.Als.of(files.itemFactors(trained), trained.objective(), rows)));
  }

  /** Lets a job's tasks load the ranker, and read the {@link Histories} among their input. */
  public static void applyTo(Job job, RunFolder run, Histories histories, Settings settings)
      throws IOException {
    Model model = histories.model();
    histories.applyTo(job);
    TRAINED.set(job, ModelFiles.of(run, model).path());
    NEIGHBOURS.set(job, StateCells.folder(run, run.require(NeighboursStage.nameFor(model))));
    job.getConfiguration().set(SETTINGS, RankerCodec.encode(settings(run, histories, settings)));
  }

  /** Whether {@link #applyTo} was called for the job. */
  public static boolean isIn(JobContext job) {
    return job.getConfiguration().get(SETTINGS) != null;
  }

  static RankerSettings settings(RunFolder run, Histories histories, Settings settings)
      throws IOException {
    Model model = histories.model();
    FitStage.Result fit = FitStage.result(run.folders(), run.stage(FitStage.nameFor(model)));
    return new RankerSettings(
        Goal.of(model.key()),
        histories.view(),
        fit.outcome().weights(),
        Optional.ofNullable(fit.visit()).map(RankerFit.Outcome::weights).filter(Weights::fitted),
        settings.listLength(model),
        settings.get(Keys.NEW_SHARE));
  }

  /** Roughly the heap that it takes. It does not depend on the number of users. */
  public static long bytesFor(ModelFiles.Description trained) {
    return new ModelMemory(trained.users(), trained.items(), trained.pairs(), trained.rank())
        .ranker();
  }

  public IdTable items() {
    return shared.items;
  }

  public RankerSettings settings() {
    return settings;
  }

  /** A ranking function for one thread. */
  public Ranker ranker() {
    return settings.ranker(shared.models);
  }

  /** The same for a visit's very next event. */
  public Ranker visitRanker() {
    return settings.visitRanker(shared.models);
  }

  /** The item-kNN baseline for a goal. */
  public Ranker itemKnn(Goal goal) {
    return new Ranker(shared.models, goal, Weights.itemKnn());
  }

  /** Reads a record of the {@link Histories}. */
  public UserHistory history(Packed record) throws IOException {
    return reader.read(record);
  }

  /** Some of a user's events from the end of the models' input on, each with what came before. */
  public List<HiddenEnd.Case> laterEvents(long key, List<BatchCells> cells) throws IOException {
    HistoryView view = settings.view();
    TimeSpan always = new TimeSpan(view.span().start(), TimeSpan.END_OF_TIME / 1000);
    UserHistory.Builder builder = new UserHistory.Builder(view.rule());
    UserHistory whole =
        new History(cells, List.of(), List.of(), false)
            .read(
                new HistoryView(view.models(), view.rule(), always, view.likedFrom()),
                shared.items::indexOf,
                builder);
    return view.span().isEmpty()
        ? List.of()
        : new HiddenEnd(Goal.VISIT, view.span(), view.span().end(), view.rule(), 0)
            .nextEvents(key, whole, builder);
  }
}
