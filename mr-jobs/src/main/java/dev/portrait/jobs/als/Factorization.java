package dev.portrait.jobs.als;

import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobFailedException;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.tags.als.BiasedSolver;
import dev.portrait.tags.als.StartValues;
import dev.portrait.tags.linear.Factors;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.OutputFormat;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.mahout.cf.taste.hadoop.als.ParallelALSFactorizationJob;
import org.apache.mahout.math.VectorWritable;
import org.jspecify.annotations.Nullable;

/**
 * Mahout's ALS job, reading Portrait's scores and starting from seeded values. Mahout makes each of
 * its jobs through {@code prepareJob}, which is where this class steps in.
 *
 * <p>As it is, it runs the stock mappers. {@link OwnFactorization} puts Portrait's solver in.
 */
@SuppressWarnings("rawtypes") // The overridden methods of Mahout's AbstractJob declare raw types.
class Factorization extends ParallelALSFactorizationJob {
  /** Mahout's jobs, in the order in which it makes them. The last two repeat. */
  enum Step {
    ITEM_RATINGS,
    USER_RATINGS,
    AVERAGES,
    SOLVE_USERS,
    SOLVE_ITEMS
  }

  private static final int PREPARING_STEPS = 3;

  final Engine engine;
  final Folders folders;
  final ModelFiles.Description model;
  final Path scores;
  private final DoubleConsumer progress;
  private int jobs;
  private @Nullable ModelFiles earlier;

  Factorization(Engine engine, ModelFiles.Description model, Path scores, DoubleConsumer progress) {
    this.engine = engine;
    this.folders = new Folders(engine.conf());
    this.model = model;
    this.scores = scores;
    this.progress = progress;
  }

  /** Makes the ids that another model has start from their factors in it. */
  final void startFrom(ModelFiles other) {
    earlier = other;
  }

  final boolean isWarm() {
    return earlier != null;
  }

  /** Writes {@code U}, {@code M} and {@code userRatings} into {@code output}. */
  final void train(Path output, Path temporary) throws IOException {
    setConf(new Configuration(engine.conf()));
    String[] arguments = {
      "--input", scores.toString(),
      "--output", output.toString(),
      "--tempDir", temporary.toString(),
      "--numFeatures", String.valueOf(model.features()),
      "--numIterations", String.valueOf(model.iterations()),
      "--lambda", String.valueOf(model.lambda()),
      "--alpha", String.valueOf(model.alpha()),
      "--implicitFeedback", String.valueOf(model.objective().implicit())
    };
    try {
      if (run(arguments) != 0) {
        throw new JobFailedException(
            "Mahout refused the arguments " + String.join(" ", arguments), null);
      }
    } catch (IOException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new JobFailedException("Mahout failed: " + e, e);
    }
  }

  /** Adapts one of Mahout's jobs, and runs it. */
  Counters launch(Step step, int iteration, Job job, Path input, DoubleConsumer stepProgress)
      throws IOException {
    folders.setInput(job, input);
    if (step == Step.ITEM_RATINGS) {
      job.setMapperClass(StockVectorsMapper.class);
    }
    if (step == Step.ITEM_RATINGS || step == Step.USER_RATINGS) {
      job.setNumReduceTasks(engine.reducers(folders.partBytes(scores)));
    }
    return engine.run(job, stepProgress);
  }

  /** How many iterations were made. */
  int iterations() {
    return model.iterations();
  }

  /** Replaces Mahout's start values, which are random with no way to seed them. */
  void seed(Path start) throws IOException {
    write(start, startValues(), VectorWritable.class);
  }

  final void write(Path folder, Factors factors, Class<? extends Writable> type)
      throws IOException {
    try (SequenceFile.Writer out =
        folders.writeSequence(new Path(folder, "part-m-00000"), IntWritable.class, type)) {
      FactorBlock.write(out, factors, 0, factors.rows());
    }
  }

  @Override
  protected final Job prepareJob(
      Path input,
      Path output,
      Class<? extends InputFormat> inputFormat,
      Class<? extends Mapper> mapper,
      Class<? extends Writable> mapperKey,
      Class<? extends Writable> mapperValue,
      Class<? extends Reducer> reducer,
      Class<? extends Writable> reducerKey,
      Class<? extends Writable> reducerValue,
      Class<? extends OutputFormat> outputFormat)
      throws IOException {
    return hook(
        super.prepareJob(
            input,
            output,
            inputFormat,
            mapper,
            mapperKey,
            mapperValue,
            reducer,
            reducerKey,
            reducerValue,
            outputFormat),
        input);
  }

  @Override
  protected final Job prepareJob(
      Path input,
      Path output,
      Class<? extends InputFormat> inputFormat,
      Class<? extends Mapper> mapper,
      Class<? extends Writable> mapperKey,
      Class<? extends Writable> mapperValue,
      Class<? extends OutputFormat> outputFormat,
      String name)
      throws IOException {
    return hook(
        super.prepareJob(
            input, output, inputFormat, mapper, mapperKey, mapperValue, outputFormat, name),
        input);
  }

  private Job hook(Job prepared, Path input) throws IOException {
    int number = jobs++;
    int solves = number - PREPARING_STEPS;
    if (solves == 0) {
      folders.delete(getTempPath("M--1"));
      seed(getTempPath("M--1"));
    }
    Step step = Step.values()[solves < 0 ? number : PREPARING_STEPS + solves % 2];
    double total = PREPARING_STEPS + 2.0 * model.iterations();
    prepared.setJobName(
        "portrait train "
            + model.model()
            + ": "
            + step.name().toLowerCase(Locale.ROOT)
            + (solves < 0 ? "" : " " + (solves / 2 + 1)));
    IndexingMapper.SCORES.set(prepared, scores);
    return new InterceptedJob(
        prepared,
        job ->
            launch(
                step,
                Math.max(0, solves) / 2,
                job,
                input,
                Progress.part(progress, number / total, (number + 1) / total)));
  }

  final Factors startValues() throws IOException {
    Factors items = new Factors(model.items(), model.features());
    IdTable known = earlier == null ? new IdTable() : earlier.items();
    Factors learnt = earlier == null ? items : earlier.itemFactors(earlier.describe());
    AtomicInteger next = new AtomicInteger();
    IdFiles.forEach(
        folders,
        new Path(scores, ScoreFiles.ITEMS),
        (id, from, length) -> {
          int item = next.getAndIncrement();
          int before = known.indexOf(id, from, length);
          if (before >= 0) {
            System.arraycopy(
                learnt.values(),
                learnt.offset(before),
                items.values(),
                items.offset(item),
                model.features());
            return;
          }
          StartValues.fill(items, item, model.seed(), id, from, length);
          for (int feature = 0; model.nonNegative() && feature < model.rank(); feature++) {
            items.set(item, feature, Math.abs(items.get(item, feature)));
          }
          // Among learnt factors, which are far smaller, a new id's noise would outweigh them.
          for (int feature = 0; isWarm() && feature < model.rank(); feature++) {
            items.set(item, feature, 0);
          }
          if (model.biases()) {
            BiasedSolver.start(items, item, model.mean());
          }
        });
    return items;
  }
}
