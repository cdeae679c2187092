package dev.portrait.jobs.als;

import dev.portrait.hbase.SideBySide;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.tags.linear.Factors;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.mahout.math.VectorWritable;

/**
 * Does the work of Mahout's jobs in the driver's memory, on all its cores. On YARN a job costs many
 * seconds whatever its size, and a model takes two for each iteration. The factors are the jobs'
 * own, to the bit.
 */
final class DriverFactorization extends OwnFactorization {
  private static final Duration BETWEEN_CHECKPOINTS = Duration.ofSeconds(20);

  private final List<Integer> threads =
      IntStream.range(0, Runtime.getRuntime().availableProcessors()).boxed().toList();
  private final Factors userFactors;
  private Factors itemFactors = new Factors(0, 1);
  private List<RatingBlock> byUser = List.of();
  private List<RatingBlock> byItem = List.of();
  private long savedNanos = System.nanoTime();

  DriverFactorization(
      Engine engine,
      ModelFiles.Description model,
      Path scores,
      Checkpoints checkpoints,
      boolean stopsEarly,
      DoubleConsumer progress)
      throws IOException {
    super(engine, model, scores, checkpoints, stopsEarly, progress);
    userFactors = new Factors(model.users(), model.features());
  }

  /** The scores by user, by item and on their way between the two, beside what a task needs. */
  static long bytesNeeded(ModelFiles.Description model) {
    return 3 * Long.BYTES * model.pairs() + TrainStage.bytesNeeded(model);
  }

  @Override
  void seed(Path start) throws IOException {
    itemFactors =
        iterations() == 0
            ? startValues()
            : ModelFiles.readFactors(
                folders, checkpoints.after(iterations() - 1), model.items(), model.features());
    folders.fs(start).mkdirs(start);
  }

  @Override
  void transpose(Job job, DoubleConsumer progress) throws IOException {
    ScoreIndexer.Dictionaries dictionaries = ScoreIndexer.Dictionaries.read(folders, scores);
    List<FileStatus> parts = folders.parts(scores);
    byUser =
        SideBySide.map(
                threads,
                thread -> {
                  RatingBlocks rows = new RatingBlocks();
                  for (int part = thread; part < parts.size(); part += threads.size()) {
                    rows.read(folders, parts.get(part).getPath(), new ScoreIndexer(dictionaries));
                  }
                  return rows.finish();
                })
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(block -> block.indexes[0]))
            .toList();
    byItem = RatingBlocks.transposed(byUser, model.items());
  }

  @Override
  void writeUserRatings(Job job, DoubleConsumer progress) throws IOException {
    // In the users' order, which the lists that are made from them keep, and publishing needs.
    long[] places = new long[model.users()];
    for (int block = 0; block < byUser.size(); block++) {
      for (int row = 0; row < byUser.get(block).rows; row++) {
        places[byUser.get(block).indexes[row]] = (long) block << 32 | row;
      }
    }
    writeParts(
        job,
        places.length,
        (out, from, to) -> {
          MahoutVectors vectors = new MahoutVectors();
          for (int user = from; user < to; user++) {
            vectors.appendSparse(out, byUser.get((int) (places[user] >> 32)), (int) places[user]);
          }
        });
  }

  @Override
  long solve(Job job, boolean users, boolean last, DoubleConsumer progress) throws IOException {
    HalfIteration half = new HalfIteration(model, users, users ? itemFactors : userFactors);
    Factors solved = users ? userFactors : itemFactors;
    List<RatingBlock> blocks = users ? byUser : byItem;
    AtomicInteger next = new AtomicInteger();
    List<Long> fits =
        SideBySide.map(
            threads,
            thread -> {
              HalfIteration.Solver solver = half.solver();
              long fit = 0;
              for (int at = next.getAndIncrement();
                  at < blocks.size() && !Thread.currentThread().isInterrupted();
                  at = next.getAndIncrement()) {
                RatingBlock block = blocks.get(at);
                fit +=
                    solver.solve(block, solved.values(), row -> solved.offset(block.indexes[row]));
              }
              return fit;
            });
    if (last) {
      writeParts(job, solved.rows(), (out, from, to) -> FactorBlock.write(out, solved, from, to));
    }
    progress.accept(1);
    return fits.stream().mapToLong(Long::longValue).sum() - half.penalty();
  }

  @Override
  void checkpoint(Convergence after, Path output) throws IOException {
    if (System.nanoTime() - savedNanos > BETWEEN_CHECKPOINTS.toNanos()) {
      write(output, itemFactors, FactorBlock.class);
      checkpoints.save(after, output);
      savedNanos = System.nanoTime();
    }
  }

  private interface Part {
    void write(SequenceFile.Writer out, int from, int to) throws IOException;
  }

  /** Writes a job's output in as many files as later jobs will want tasks. */
  private void writeParts(Job job, long count, Part content) throws IOException {
    int parts =
        engine.reducers(
            Factors.bytesFor(model.users(), model.features()) + Long.BYTES * model.pairs());
    Path output = FileOutputFormat.getOutputPath(job);
    SideBySide.map(
        IntStream.range(0, (int) Math.min(count, parts)).boxed().toList(),
        part -> {
          long all = Math.min(count, parts);
          Path file = new Path(output, String.format(Locale.ROOT, "part-m-%05d", part));
          try (SequenceFile.Writer out =
              folders.writeSequence(file, IntWritable.class, VectorWritable.class)) {
            content.write(out, (int) (count * part / all), (int) (count * (part + 1) / all));
          }
          return file;
        });
  }
}
