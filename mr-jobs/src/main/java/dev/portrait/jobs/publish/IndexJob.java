package dev.portrait.jobs.publish;

import dev.portrait.hbase.AudienceIndex;
import dev.portrait.hbase.ProfileBlocks;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.input.TableScan;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hbase.mapreduce.TableInputFormat;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Writes a generation of the {@link AudienceIndex}: each task the blocks of one region of profiles.
 */
final class IndexJob {
  private static final String GENERATION = "dev.portrait.index.generation";
  private static final String COLUMN = "dev.portrait.index.list.";

  private IndexJob() {}

  static void run(
      Engine engine, Schema schema, String generation, Path output, DoubleConsumer progress)
      throws IOException {
    Job job = engine.newJob("index audiences", output);
    TableScan.configure(job, schema, schema.name(TableKind.PROFILE), ProfileBlocks.scanOfAll());
    job.setInputFormatClass(TableInputFormat.class);
    job.setMapperClass(BlockMapper.class);
    // A second attempt writes the same blocks, but could go on after the lock is given up.
    job.setMapSpeculativeExecution(false);
    Configuration conf = job.getConfiguration();
    conf.set(GENERATION, generation);
    ProfileBlocks.columns(new TagCatalogue(schema).attributes())
        .forEach((column, isList) -> conf.setBoolean(COLUMN + column, isList));
    engine.run(job, progress);
  }

  static final class BlockMapper
      extends Mapper<ImmutableBytesWritable, Result, NullWritable, NullWritable> {
    private Connection connection;
    private ProfileBlocks blocks;
    private ProfileBlocks.Sink store;

    @Override
    protected void setup(Context context) throws IOException {
      Configuration conf = context.getConfiguration();
      Map<String, Boolean> columns = new HashMap<>();
      conf.getPropsWithPrefix(COLUMN)
          .forEach((column, isList) -> columns.put(column, Boolean.valueOf(isList)));
      blocks = new ProfileBlocks(columns);
      connection = ConnectionFactory.createConnection(conf);
      AudienceIndex index =
          new AudienceIndex(new Schema(connection, new Settings(conf).get(Keys.NAMESPACE)));
      store =
          (block, users) -> {
            index.write(conf.get(GENERATION), block, users);
            return true;
          };
    }

    @Override
    protected void map(ImmutableBytesWritable key, Result row, Context context) throws IOException {
      if (blocks.add(row)) {
        blocks.flush(store);
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      try (Connection open = connection) {
        blocks.flush(store);
      }
    }
  }
}
