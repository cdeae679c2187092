package dev.portrait.jobs.ranker.internal;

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
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.ranker.internal.Ranker;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.SourceModels;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.ranker.internal.Weights;
import java.io.IOException;
import java.io.Reader;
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
    settings = RankerCodec.decode(job.getConfiguration().get(SETTINGS));
    shared = SharedLoads.get(job, Shared.class, () -> load(job));
    reader = Histories.from(job).new Reader(shared.items);
  }

  private static Shared load(JobContext job) throws IOException {
    Folders folders = new Folders(job.getConfiguration());
    ModelFiles files = new ModelFiles(folders, TRAINED.get(job));
    ModelFiles.Description trained = files.describe();
    return new Shared(
        files.items(),
        new SourceModels(
            Histories.from(job).span(),
            NeighboursStage.read(folders, NEIGHBOURS.get(job), trained.items()),
            files.itemFactors(trained),
            trained.objective()));
  }

  /** Lets a job's tasks load the ranker, and read the {@link Histories} among their input. */
  public static void applyTo(Job job, RunFolder run, Model model, Settings settings)
      throws IOException {
    Histories.of(run, model).applyTo(job);
    TRAINED.set(job, ModelFiles.of(run, model).path());
    NEIGHBOURS.set(job, StateCells.folder(run, run.require(NeighboursStage.nameFor(model))));
    job.getConfiguration().set(SETTINGS, RankerCodec.encode(settings(run, model, settings)));
  }

  /** Whether {@link #applyTo} was called for the job. */
  public static boolean isIn(JobContext job) {
    return job.getConfiguration().get(SETTINGS) != null;
  }

  static RankerSettings settings(RunFolder run, Model model, Settings settings) throws IOException {
    return new RankerSettings(
        Histories.of(run, model).span(),
        FitStage.outcome(run.folders(), run.stage(FitStage.nameFor(model))).weights(),
        settings.listLength(model),
        model.repeats());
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
  public Ranker ranker(Weights weights) {
    return new Ranker(shared.models, weights);
  }

  /** Reads a record of the {@link Histories}. */
  public UserHistory history(Packed record) throws IOException {
    return reader.read(record);
  }
}
