package dev.portrait.jobs.doctor.internal;

import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.TableScan;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.TableName;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.mapreduce.TableInputFormat;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * A job of one mapper and one reducer, which report on the JVMs that they got.
 *
 * @param mapper what the mapper found
 * @param reducer what the reducer found
 */
public record TaskProbe(Jvm mapper, Jvm reducer) {
  /** A JVM's Java version, its heap, and whether it has the module for vector instructions. */
  public record Jvm(long java, long heapMb, boolean vectors) {
    public static Jvm current() {
      return new Jvm(
          Runtime.version().feature(),
          Runtime.getRuntime().maxMemory() >> 20,
          ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    }

    private void report(TaskAttemptContext task, String group) {
      task.getCounter(group, "java").setValue(java);
      task.getCounter(group, "heap").setValue(heapMb);
      task.getCounter(group, "vectors").setValue(vectors ? 1 : 0);
    }

    private static Jvm of(Counters counters, String group) {
      return new Jvm(
          counters.findCounter(group, "java").getValue(),
          counters.findCounter(group, "heap").getValue(),
          counters.findCounter(group, "vectors").getValue() > 0);
    }
  }

  /** Runs the job. Its mapper reads the table, if one is given. */
  public static TaskProbe run(Engine engine, Path output, Optional<TableProbe> table)
      throws IOException {
    Job job = engine.newJob("doctor", output);
    new Folders(engine.conf()).setInput(job);
    job.setMapperClass(ProbeMapper.class);
    job.setReducerClass(ProbeReducer.class);
    job.setNumReduceTasks(1);
    job.setMapOutputKeyClass(NullWritable.class);
    job.setMapOutputValueClass(NullWritable.class);
    // What fails once here fails every time, and a run's larger jobs get containers of their own.
    job.setMaxMapAttempts(1);
    job.setMaxReduceAttempts(1);
    job.getConfiguration().setInt(MRJobConfig.MR_AM_MAX_ATTEMPTS, 1);
    job.getConfiguration().setBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, false);
    if (table.isPresent()) {
      TableScan.configure(job, table.get().schema(), table.get().name(), new Scan());
    }
    Counters counters = engine.run(job, progress -> {});
    return new TaskProbe(Jvm.of(counters, "mapper"), Jvm.of(counters, "reducer"));
  }

  static final class ProbeMapper extends Mapper<Writable, Writable, NullWritable, NullWritable> {
    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      Jvm.current().report(context, "mapper");
      String table = context.getConfiguration().get(TableInputFormat.INPUT_TABLE);
      if (table != null) {
        try (Connection hbase = ConnectionFactory.createConnection(context.getConfiguration())) {
          TableProbe.read(hbase, TableName.valueOf(table));
        }
      }
      context.write(NullWritable.get(), NullWritable.get());
    }
  }

  static final class ProbeReducer
      extends Reducer<NullWritable, NullWritable, NullWritable, NullWritable> {
    @Override
    protected void cleanup(Context context) {
      Jvm.current().report(context, "reducer");
    }
  }
}
