package dev.portrait.jobs.publish;

import dev.portrait.hbase.AudienceIndex;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.ProfileBlocks;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.audience.internal.EventBlocks;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.internal.compress.ZstdBlockCodec;
import dev.portrait.settings.TagKeys;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.internal.EventBlock;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.io.compress.Compression;
import org.apache.hadoop.hbase.io.hfile.CacheConfig;
import org.apache.hadoop.hbase.io.hfile.HFileContextBuilder;
import org.apache.hadoop.hbase.regionserver.BloomType;
import org.apache.hadoop.hbase.regionserver.HStoreFile;
import org.apache.hadoop.hbase.regionserver.StoreFileWriter;
import org.apache.hadoop.hbase.util.Bytes;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes a task's profiles or its histories, which come in key order, as an HFile of the {@link
 * AudienceIndex}'s blocks.
 */
final class IndexFiles implements Closeable {
  /** Within a job's output: the folder to load. */
  static final String FOLDER = "_index";

  private static final String KEY = "dev.portrait.index.";
  private static final String COLUMN = KEY + "list.";

  final ProfileBlocks blocks;
  final EventBlocks events = new EventBlocks(this::write);
  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final long generation;
  private @Nullable StoreFileWriter file;

  /**
   * Lets a job's tasks write the index.
   *
   * @param generation the publish's timestamp
   */
  static void applyTo(Job job, Schema schema, Collection<Attribute> attributes, long generation)
      throws IOException {
    Configuration conf = job.getConfiguration();
    conf.setLong(KEY + "generation", generation);
    // An HFile names its own compression, and the servers are known to read the profiles'.
    conf.set(
        KEY + "compression",
        schema
            .describe(TableKind.PROFILE)
            .orElseThrow()
            .getColumnFamily(Column.tag("").familyBytes())
            .getCompressionType()
            .name());
    ProfileBlocks.columns(attributes)
        .forEach((column, isList) -> conf.setBoolean(COLUMN + column, isList));
  }

  /** Whether a shop that publishes so many profiles has an index. */
  static boolean areKept(Engine engine, Schema schema, long profiles) throws IOException {
    return schema.exists(TableKind.AUDIENCE)
        || (profiles > 0 && profiles >= engine.settings().get(TagKeys.INDEX_FROM));
  }

  /** Within an attempt to publish: the output that has the index of a table's rows. */
  static Path of(Path attempt, TableKind table) {
    return new Path(attempt, table.key() + "-index");
  }

  static boolean areWanted(JobContext job) {
    return job.getConfiguration().get(KEY + "generation") != null;
  }

  IndexFiles(TaskInputOutputContext<?, ?, ?, ?> task) {
    this.task = task;
    Map<String, Boolean> columns = new HashMap<>();
    task.getConfiguration()
        .getPropsWithPrefix(COLUMN)
        .forEach((column, isList) -> columns.put(column, Boolean.valueOf(isList)));
    blocks = new ProfileBlocks(columns);
    generation = task.getConfiguration().getLong(KEY + "generation", 0);
  }

  /** Ends the block. */
  void flush() throws IOException {
    blocks.flush(
        (block, users) -> {
          append(AudienceIndex.cells(String.valueOf(generation), generation, block, users));
          return true;
        });
  }

  private void write(EventBlock block, List<String> users) throws IOException {
    append(AudienceIndex.cells(String.valueOf(generation), generation, block, users));
  }

  private void append(List<Cell> cells) throws IOException {
    StoreFileWriter out = file == null ? open() : file;
    file = out;
    for (Cell cell : cells) {
      out.append(cell);
    }
  }

  private StoreFileWriter open() throws IOException {
    Configuration conf = task.getConfiguration();
    ZstdBlockCodec.applyToHBase(conf);
    Path path =
        TaskFiles.path(task, FOLDER + "/" + TableKind.AUDIENCE.families().get(0) + "/blocks");
    return new StoreFileWriter.Builder(conf, CacheConfig.DISABLED, path.getFileSystem(conf))
        .withFilePath(path)
        .withBloomType(BloomType.NONE)
        .withFileContext(
            new HFileContextBuilder()
                .withCompression(Compression.Algorithm.valueOf(conf.get(KEY + "compression")))
                .build())
        .build();
  }

  @Override
  public void close() throws IOException {
    flush();
    events.flush();
    if (file != null) {
      file.appendFileInfo(HStoreFile.BULKLOAD_TIME_KEY, Bytes.toBytes(generation));
      file.appendTrackedTimestampsToMetadata();
      file.close();
    }
  }
}
