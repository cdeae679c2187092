package dev.portrait.jobs.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.cells.internal.CellMerge;
import dev.portrait.jobs.cells.internal.MergePlan;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.TableScan;
import dev.portrait.jobs.run.RunFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.TableName;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.mapreduce.TableInputFormat;
import org.apache.hadoop.hbase.mapreduce.TableSplit;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.jspecify.annotations.Nullable;

/**
 * A merge join of a run's cells with what the table holds in the same columns. Both are in key
 * order, so it is one map task for each region, or for each part of a large one.
 */
final class RowJoin {
  private static final String TASK_STARTS = "dev.portrait.publish.starts";
  private static final String COLUMNS = "dev.portrait.publish.columns";
  private static final String SCAN_TABLE = "dev.portrait.publish.scan";
  private static final JobPath FORGOTTEN = new JobPath("publish.forgotten");
  private static final JobPath PLAN = new JobPath("publish.plan");

  private RowJoin() {}

  /** The folders of the run's cells for a table. */
  static List<Path> cellFolders(RunFolder run, TableKind table) throws IOException {
    return run.finished().stream()
        .map(stage -> CellFiles.folder(run.stage(stage.name()), table))
        .toList();
  }

  /**
   * Sets a job's input. Its mapper must be a {@link Joiner}.
   *
   * @param storedValues whether the stored cells' values are needed, or only their columns
   */
  static void configure(
      Engine engine,
      Job job,
      RunFolder run,
      Schema schema,
      Collection<Column> columns,
      boolean storedValues)
      throws IOException {
    TableKind table = columns.iterator().next().table();
    boolean exists = schema.exists(table);
    configureJoin(
        engine,
        job,
        cellFolders(run, table),
        columns,
        exists ? schema.regionStarts(table) : List.of(new byte[0]),
        table != TableKind.ITEM ? new ForgottenUsers(schema).digests() : Set.of());
    job.getConfiguration().setBoolean(SCAN_TABLE, exists && !new RowStore(schema, table).isEmpty());
    TableScan.configure(job, schema, schema.name(table), RowStore.scanOf(columns, storedValues));
  }

  /**
   * All of {@link #configure} but the scan.
   *
   * @param starts the first row key of each region
   * @param digests of the forgotten users
   */
  static void configureJoin(
      Engine engine,
      Job job,
      List<Path> cells,
      Collection<Column> columns,
      List<byte[]> starts,
      Set<String> digests)
      throws IOException {
    Configuration conf = job.getConfiguration();
    job.setInputFormatClass(Input.class);
    conf.set(COLUMNS, columns.stream().map(Column::toString).collect(Collectors.joining(" ")));

    Path output = FileOutputFormat.getOutputPath(job);
    PLAN.set(job, output.suffix(".plan"));
    MergePlan.write(engine, cells, PLAN.get(job), done -> {});
    conf.set(
        TASK_STARTS,
        MergePlan.taskStarts(engine, PLAN.get(job), starts).stream()
            .map(Base64.getEncoder()::encodeToString)
            .collect(Collectors.joining(",")));
    FORGOTTEN.set(job, output.suffix(".forgotten"));
    new Folders(conf)
        .replace(FORGOTTEN.get(job), out -> out.write(String.join("\n", digests).getBytes(UTF_8)));
  }

  /** The columns that the job was configured with. */
  static List<Column> columns(JobContext job) {
    return Arrays.stream(job.getConfiguration().get(COLUMNS).split(" "))
        .map(Column::parse)
        .toList();
  }

  /**
   * A row's cells on both sides, each by its column's name. Both maps are reused for the next row.
   */
  record Sides(Map<String, byte[]> wanted, Map<String, byte[]> stored) {}

  /** Some of a region's keys. Their cells come from all over, so no host is better than another. */
  static final class Region extends TableSplit {
    Region() {}

    Region(TableName table, byte[] start, byte[] end) {
      super(table, start, end, "");
    }

    @Override
    public String[] getLocations() {
      return new String[0];
    }
  }

  /** One split for each range of keys. */
  static class Input extends InputFormat<Text, Sides> {
    @Override
    public List<InputSplit> getSplits(JobContext job) throws IOException {
      Configuration conf = job.getConfiguration();
      TokenCache.obtainTokensForNamenodes(job.getCredentials(), new Path[] {PLAN.get(job)}, conf);
      String[] starts = (conf.get(TASK_STARTS) + ",").split(",", -1);
      TableName table = TableName.valueOf(conf.get(TableInputFormat.INPUT_TABLE, "unscanned"));
      List<InputSplit> splits = new ArrayList<>();
      for (int region = 0; region + 1 < starts.length; region++) {
        splits.add(
            new Region(
                table,
                Base64.getDecoder().decode(starts[region]),
                Base64.getDecoder().decode(starts[region + 1])));
      }
      return splits;
    }

    @Override
    public RecordReader<Text, Sides> createRecordReader(InputSplit split, TaskAttemptContext task)
        throws IOException {
      TableSplit region = (TableSplit) split;
      Folders folders = new Folders(task.getConfiguration());
      return new JoinedRows(
          new CellMerge(
              folders,
              PLAN.get(task),
              new Text(region.getStartRow()),
              new Text(region.getEndRow())),
          storedRows(region, task),
          columns(task),
          new ForgottenList(
              new String(folders.read(FORGOTTEN.get(task)), UTF_8)
                  .lines()
                  .collect(Collectors.toSet())));
    }

    /** Null where the table has no row. */
    @Nullable RecordReader<?, Result> storedRows(TableSplit region, TaskAttemptContext task)
        throws IOException {
      if (!task.getConfiguration().getBoolean(SCAN_TABLE, false)) {
        return null;
      }
      TableInputFormat format = new TableInputFormat();
      format.setConf(task.getConfiguration());
      return format.createRecordReader(region, task);
    }
  }

  /** Gives a subclass each row's wanted and stored cells. A forgotten user is wanted with none. */
  abstract static class Joiner<K, V> extends Mapper<Text, Sides, K, V> {
    /** Both maps go from a column's name to its value, and are reused for the next row. */
    abstract void row(
        Text key, Map<String, byte[]> wanted, Map<String, byte[]> stored, Context context)
        throws IOException, InterruptedException;

    @Override
    protected final void map(Text key, Sides sides, Context context)
        throws IOException, InterruptedException {
      row(key, sides.wanted, sides.stored, context);
    }
  }
}
