package dev.portrait.jobs.publish;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.PublishedTag;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.hbase.audience.internal.EventBlocks;
import dev.portrait.hbase.demo.internal.DemoRows;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.internal.compress.ZstdBlockCodec;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.tag.TagResults;
import dev.portrait.settings.TagKeys;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.KeyValue;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hbase.mapreduce.HFileOutputFormat2;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the HFiles that turn a table's columns into a run's: a cell for each value, and a delete
 * marker for each stored cell that the run no longer has. A row's changes stand in one region's
 * files, which HBase loads atomically. Where it can, it also writes the {@link IndexFiles}.
 */
final class HFileJob {

  static final String TIMESTAMP = "dev.portrait.publish.timestamp";

  enum Count {
    ROWS,
    ROWS_BEFORE,
    ROWS_LOSING,
    DEMO_USERS_LEAVING
  }

  /**
   * What loading {@code hfiles} will do.
   *
   * @param rowsBefore rows that now have any of the columns
   * @param rowsLosing rows that will lose any of them
   * @param demoUsersLeaving those of them that are the demo's users, and will lose all
   */
  record Outcome(
      TableKind table,
      Path hfiles,
      long rows,
      long rowsBefore,
      long rowsLosing,
      long demoUsersLeaving) {}

  private HFileJob() {}

  static Outcome run(
      Engine engine,
      RunFolder run,
      Schema schema,
      List<Column> columns,
      long timestamp,
      Path output,
      DoubleConsumer progress)
      throws IOException {
    TableKind table = columns.get(0).table();
    Job job = engine.newJob("publish " + table.key(), output);
    Configuration conf = job.getConfiguration();
    RowJoin.configure(engine, job, run, schema, columns, false);
    String jars = conf.get("tmpjars");
    HFileOutputFormat2.configureIncrementalLoadMap(job, schema.describe(table).orElseThrow());
    // That call adds HBase's jars to the job, which has them already.
    conf.unset("tmpjars");
    Optional.ofNullable(jars).ifPresent(given -> conf.set("tmpjars", given));
    if (Engine.isLocal(conf)) {
      conf.setBoolean(HFileOutputFormat2.LOCALITY_SENSITIVE_CONF_KEY, false);
    }
    job.setMapperClass(CellMapper.class);
    job.setOutputFormatClass(TaskFiles.Format.class);

    conf.setLong(TIMESTAMP, timestamp);
    boolean indexes = addIndex(engine, job, run, schema, columns, timestamp);
    Counters counters = engine.run(job, progress);
    Folders folders = run.folders();
    if (indexes && folders.exists(new Path(output, IndexFiles.FOLDER))) {
      Path index = IndexFiles.of(output.getParent(), table);
      folders.fs(index).mkdirs(index);
      folders.move(new Path(output, IndexFiles.FOLDER), new Path(index, IndexFiles.FOLDER));
    }
    return new Outcome(
        table,
        output,
        counters.findCounter(Count.ROWS).getValue(),
        counters.findCounter(Count.ROWS_BEFORE).getValue(),
        counters.findCounter(Count.ROWS_LOSING).getValue(),
        counters.findCounter(Count.DEMO_USERS_LEAVING).getValue());
  }

  /** Lets the job write the table's part of the index, if the run has all of its columns. */
  private static boolean addIndex(
      Engine engine, Job job, RunFolder run, Schema schema, List<Column> columns, long timestamp)
      throws IOException {
    TableKind table = columns.get(0).table();
    if (table == TableKind.PROFILE
        && replacesAll(schema, columns, column -> column.table() == table)) {
      List<PublishedTag> tags =
          TagResults.of(run).stream().flatMap(result -> result.tags().stream()).toList();
      IndexFiles.applyTo(
          job, schema, new TagCatalogue(schema).attributesWith(columns, tags), timestamp);
    } else if (table == TableKind.STATE
        && engine.settings().get(TagKeys.INDEX_EVENTS)
        && IndexFiles.areKept(engine, schema, mostUsers(run))
        && replacesAll(schema, columns, EventBlocks.COLUMNS::contains)) {
      IndexFiles.applyTo(job, schema, List.of(), timestamp);
    }
    return IndexFiles.areWanted(job);
  }

  /** The most that any stage has counted; the profiles are not counted yet. */
  private static long mostUsers(RunFolder run) throws IOException {
    return run.finished().stream()
        .flatMap(stage -> stage.counts().entrySet().stream())
        .filter(count -> count.getKey().endsWith("users"))
        .mapToLong(Map.Entry::getValue)
        .max()
        .orElse(0);
  }

  private static boolean replacesAll(Schema schema, List<Column> columns, Predicate<Column> indexed)
      throws IOException {
    PublishLog log = new PublishLog(schema);
    return log.lastRun().map(PublishLog.LastRun::finished).orElse(true)
        && log.sources().keySet().stream().filter(indexed).allMatch(columns::contains);
  }

  static class CellMapper extends RowJoin.Joiner<NullWritable, NullWritable> {
    private record Target(
        String name, String tag, byte[] family, byte[] qualifier, boolean needsRanker) {}

    private List<Target> targets;
    private long timestamp;
    private @Nullable IndexFiles index;
    private boolean profiles;
    private final long[] counts = new long[Count.values().length];
    private RecordWriter<ImmutableBytesWritable, Cell> hfiles;

    /** Not as the job's output, for which Hadoop sums up all threads' statistics at every cell. */
    RecordWriter<ImmutableBytesWritable, Cell> open(Context context)
        throws IOException, InterruptedException {
      ZstdBlockCodec.applyToHBase(context.getConfiguration());
      return new HFileOutputFormat2().getRecordWriter(context);
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      hfiles.close(context);
      if (index != null) {
        index.close();
      }
      for (Count count : Count.values()) {
        context.getCounter(count).increment(counts[count.ordinal()]);
      }
    }

    @Override
    protected void setup(Context context) throws IOException, InterruptedException {
      hfiles = open(context);
      index = IndexFiles.areWanted(context) ? new IndexFiles(context) : null;

      profiles = RowJoin.columns(context).get(0).table() == TableKind.PROFILE;
      timestamp = context.getConfiguration().getLong(TIMESTAMP, 0);
      targets =
          RowJoin.columns(context).stream()
              .map(column -> new Column(column.table(), column.family(), column.qualifier()))
              .distinct()
              .sorted()
              .map(
                  column ->
                      new Target(
                          column.name(),
                          column.qualifier(),
                          column.familyBytes(),
                          column.qualifierBytes(),
                          RankerColumns.needsRanker(column)))
              .toList();
    }

    @Override
    void row(Text key, Map<String, byte[]> wanted, Map<String, byte[]> stored, Context context)
        throws IOException, InterruptedException {
      byte[] row = key.copyBytes();
      ImmutableBytesWritable rowKey = new ImmutableBytesWritable(row);
      boolean losing = false;
      for (Target column : targets) {
        byte[] value = wanted.get(column.name());
        if (value != null) {
          hfiles.write(
              rowKey, new KeyValue(row, column.family(), column.qualifier(), timestamp, value));
          if (index != null && profiles) {
            index.blocks.add(column.tag(), value, 0, value.length);
          }
        } else if (stored.containsKey(column.name())) {
          hfiles.write(
              rowKey,
              new KeyValue(
                  row, column.family(), column.qualifier(), timestamp, KeyValue.Type.DeleteColumn));
          // Turning the ranker off takes its own lists from everybody, and is no sign of bad input.
          losing |= !column.needsRanker() || wanted.isEmpty();
        }
      }
      if (index != null && !profiles) {
        index.events.add(row, wanted);
      } else if (index != null && !wanted.isEmpty() && index.blocks.endUser(key.toString())) {
        index.flush();
      }
      count(Count.ROWS, !wanted.isEmpty());
      count(Count.ROWS_BEFORE, !stored.isEmpty());
      count(Count.ROWS_LOSING, losing);
      count(
          Count.DEMO_USERS_LEAVING, losing && wanted.isEmpty() && DemoRows.isUser(key.toString()));
    }

    private void count(Count what, boolean applies) {
      counts[what.ordinal()] += applies ? 1 : 0;
    }
  }
}
