package dev.portrait.jobs.ranker.internal;

import dev.portrait.jobs.engine.Engine;
import java.io.IOException;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * The progress of a job whose mappers spend most of their time loading, before their first input,
 * which Hadoop takes for no progress at all. They count each record as {@link Count#LOADED}.
 */
final class LoadingProgress implements DoubleConsumer {
  enum Count {
    LOADED
  }

  private static final double LOADING_SHARE = 0.9;
  private static final Duration POLL = Duration.ofSeconds(1);

  private final Job job;
  private final long records;
  private final DoubleConsumer whole;
  private long polled = System.nanoTime();
  private double loaded;

  /** Each JVM that runs mappers loads so many records. */
  LoadingProgress(Job job, long records, DoubleConsumer whole) {
    this.job = job;
    this.records = records;
    this.whole = whole;
  }

  @Override
  public void accept(double mapped) {
    if (loaded < 1 && System.nanoTime() - polled > POLL.toNanos()) {
      polled = System.nanoTime();
      loaded = Math.max(loaded, poll());
    }
    whole.accept(LOADING_SHARE * loaded + (1 - LOADING_SHARE) * mapped);
  }

  private double poll() {
    int jvms =
        Engine.isLocal(job.getConfiguration())
            ? 1
            : job.getConfiguration().getInt(MRJobConfig.NUM_MAPS, 1);
    try {
      Counters counters = job.getCounters();
      long count = counters == null ? 0 : counters.findCounter(Count.LOADED).getValue();
      return Math.min(1, (double) count / (double) (records * jvms));
    } catch (IOException unreachable) {
      // The wait for the job reports a lasting failure.
      return 0;
    }
  }
}
