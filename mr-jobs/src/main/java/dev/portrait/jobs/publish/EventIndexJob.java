package dev.portrait.jobs.publish;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.audience.internal.EventBlocks;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.input.TableScan;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hbase.mapreduce.TableInputFormat;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;

/** Writes {@link IndexFiles} from a scan of the histories, for when several runs made them. */
final class EventIndexJob {
  private EventIndexJob() {}

  static void run(Engine engine, Schema schema, long generation, Path output) throws IOException {
    Job job = engine.newJob("index events", output);
    TableScan.configure(job, schema, schema.name(TableKind.STATE), EventBlocks.scanOfBatch());
    job.setInputFormatClass(TableInputFormat.class);
    job.setMapperClass(BlockMapper.class);
    IndexFiles.applyTo(job, schema, List.of(), generation);
    engine.run(job, done -> {});
  }

  static final class BlockMapper
      extends Mapper<ImmutableBytesWritable, Result, NullWritable, NullWritable> {
    @Override
    public void run(Context context) throws IOException, InterruptedException {
      try (IndexFiles index = new IndexFiles(context)) {
        while (context.nextKeyValue()) {
          index.events.add(context.getCurrentValue());
        }
      }
    }
  }
}
