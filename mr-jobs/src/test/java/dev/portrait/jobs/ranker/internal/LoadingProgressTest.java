package dev.portrait.jobs.ranker.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.portrait.jobs.LocalJobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadingProgressTest {
  private static final CountDownLatch MOVED = new CountDownLatch(1);

  /** Loads half of ten records, and stays in its setup until the driver has seen that. */
  static final class HalfLoaded extends Mapper<LongWritable, Text, NullWritable, NullWritable> {
    @Override
    protected void setup(Context context) throws IOException, InterruptedException {
      context.getCounter(LoadingProgress.Count.LOADED).increment(5);
      context.progress();
      if (!MOVED.await(1, TimeUnit.MINUTES)) {
        throw new IOException("the progress stood still");
      }
    }

    @Override
    protected void map(LongWritable offset, Text line, Context context) {}
  }

  @Test
  void movesBeforeTheFirstInput(@TempDir Path folder) throws IOException {
    LocalJobs jobs = new LocalJobs(folder);
    Job job = jobs.engine.newJob("load", jobs.path("out"));
    FileInputFormat.setInputPaths(
        job, Files.writeString(folder.resolve("input"), "one\n").toUri().toString());
    job.setMapperClass(HalfLoaded.class);
    List<Double> shown = new CopyOnWriteArrayList<>();

    jobs.engine.run(
        job,
        new LoadingProgress(
            job,
            10,
            fraction -> {
              if (fraction > 0) {
                shown.add(fraction);
                MOVED.countDown();
              }
            }));

    assertThat(shown.get(0)).isCloseTo(0.45, within(1e-9));
  }
}
