package dev.portrait.jobs.als;

import dev.portrait.jobs.engine.Engine;
import java.io.IOException;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.mahout.math.DenseVector;
import org.apache.mahout.math.VectorWritable;

/**
 * Mahout's ALS job with Portrait's solver. Of the iterations that Mahout asks for, it skips those
 * that a checkpoint covers and, once the model has converged, all but the last, which writes the
 * model.
 */
abstract class OwnFactorization extends Factorization {
  final Checkpoints checkpoints;
  private final boolean stopsEarly;
  private Convergence reached;

  OwnFactorization(
      Engine engine,
      ModelFiles.Description model,
      Path scores,
      Checkpoints checkpoints,
      boolean stopsEarly,
      DoubleConsumer progress)
      throws IOException {
    super(engine, model, scores, progress);
    this.checkpoints = checkpoints;
    this.stopsEarly = stopsEarly;
    this.reached = checkpoints.reached();
  }

  /** Arranges the scores by user and by item. */
  abstract void transpose(Job job, DoubleConsumer progress) throws IOException;

  abstract void writeUserRatings(Job job, DoubleConsumer progress) throws IOException;

  /**
   * Makes half an iteration, and returns the fit.
   *
   * @param last whether the job's output is the model's
   */
  abstract long solve(Job job, boolean users, boolean last, DoubleConsumer progress)
      throws IOException;

  /** Follows each iteration but the last, with the output of its second job. */
  abstract void checkpoint(Convergence after, Path output) throws IOException;

  @Override
  final int iterations() {
    return reached.iterations();
  }

  @Override
  final Counters launch(Step step, int iteration, Job job, Path input, DoubleConsumer progress)
      throws IOException {
    Path output = FileOutputFormat.getOutputPath(job);
    switch (step) {
      case ITEM_RATINGS -> transpose(job, progress);
      case USER_RATINGS -> writeUserRatings(job, progress);
      case AVERAGES -> skipAverages(output);
      case SOLVE_USERS, SOLVE_ITEMS -> {
        boolean last = iteration == model.iterations() - 1;
        if (last || (iteration >= reached.iterations() && !(stopsEarly && reached.isReached()))) {
          long fit = solve(job, step == Step.SOLVE_USERS, last, progress);
          if (step == Step.SOLVE_ITEMS) {
            reached = reached.next(fit);
          } else if (iteration == 0 && isWarm()) {
            // The earlier model's fit, which the first iteration may hardly improve.
            reached = new Convergence(0, 0, fit);
          }
          if (step == Step.SOLVE_ITEMS && !last) {
            checkpoint(reached, output);
          }
        }
        // Mahout lists each job's output before it makes the next job.
        folders.fs(output).mkdirs(output);
      }
    }
    return new Counters();
  }

  /** Mahout wants the items' means only for its start values, which are replaced anyway. */
  private void skipAverages(Path output) throws IOException {
    try (SequenceFile.Writer out =
        folders.writeSequence(
            new Path(output, "part-r-00000"), IntWritable.class, VectorWritable.class)) {
      out.append(new IntWritable(0), new VectorWritable(new DenseVector(new double[] {1})));
    }
  }
}
