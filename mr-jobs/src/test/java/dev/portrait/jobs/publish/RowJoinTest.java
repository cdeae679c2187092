package dev.portrait.jobs.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.jobs.LocalJobs;
import dev.portrait.jobs.cells.internal.RunIndex;
import dev.portrait.jobs.ids.Packed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.KeyValue;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hbase.mapreduce.TableRecordReader;
import org.apache.hadoop.hbase.mapreduce.TableSplit;
import org.apache.hadoop.hbase.util.Bytes;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The join and the publishing mapper, in an in-process job on given records. */
class RowJoinTest {
  private static final NavigableMap<Text, Result> STORED = new TreeMap<>();
  private static final Map<Integer, List<String>> BY_REGION = new ConcurrentSkipListMap<>();

  private final List<List<String>> computed = new ArrayList<>();
  private LocalJobs jobs;

  @BeforeEach
  void reset(@TempDir Path folder) throws IOException {
    jobs = new LocalJobs(folder);
    STORED.clear();
    BY_REGION.clear();
  }

  private void computed(String row, String column, String value) {
    computed.add(List.of(row, column, value));
  }

  /** Writes the cells in the order in which they were given, as a stage does. */
  private org.apache.hadoop.fs.Path cellFolder() throws IOException {
    org.apache.hadoop.fs.Path part = jobs.path("cells/part-0");
    RunIndex index = new RunIndex();
    try (SequenceFile.Writer out = jobs.folders.writeSequence(part, Text.class, Packed.class)) {
      for (List<String> cell : computed) {
        Packed cells = new Packed();
        cell.subList(1, 3).forEach(cells::putString);
        index.add(new Text(cell.get(0)), cells.limit(), out);
        out.append(new Text(cell.get(0)), cells);
      }
    }
    index.write(jobs.folders, part);
    return part.getParent();
  }

  private static void stored(String row, String... columns) {
    List<Cell> cells =
        Arrays.stream(columns)
            .map(column -> column.split(":"))
            .<Cell>map(
                name ->
                    new KeyValue(
                        Bytes.toBytes(row),
                        Bytes.toBytes(name[0]),
                        Bytes.toBytes(name[1]),
                        Bytes.toBytes("old")))
            .toList();
    STORED.put(new Text(row), Result.create(cells));
  }

  private Counters join(List<Column> columns, Set<String> forgotten, String... regionStarts)
      throws IOException {
    Job job = jobs.engine.newJob("join", jobs.path("joined"));
    RowJoin.configureJoin(
        jobs.engine,
        job,
        List.of(cellFolder()),
        columns,
        Stream.of(regionStarts).map(Bytes::toBytes).toList(),
        forgotten);
    job.setInputFormatClass(GivenRows.class);
    job.setMapperClass(Collected.class);
    job.getConfiguration().setLong(HFileJob.TIMESTAMP, 7);
    return jobs.engine.run(job, fraction -> {});
  }

  private static List<Long> counts(Counters counters) {
    return Stream.of(HFileJob.Count.values())
        .map(count -> counters.findCounter(count).getValue())
        .toList();
  }

  @Test
  void writesComputedCellsAndDeletesTheClaimedOnesThatAreGone() throws IOException {
    computed("both", "tag:rfm", "high");
    computed("both", "tag:psm", "low");
    stored("both", "tag:psm", "tag:vip");
    computed("new", "tag:psm", "high");
    computed("shrinks", "tag:rfm", "low");
    stored("shrinks", "tag:psm", "tag:rfm");
    stored("gone", "tag:psm");
    stored("demo-001", "tag:psm");
    stored("unclaimed", "tag:vip");
    computed("forgotten", "tag:psm", "high");

    Counters counters =
        join(
            List.of(Column.tag("rfm"), Column.tag("psm")),
            Set.of(ForgottenUsers.digest("forgotten")),
            "");

    assertThat(BY_REGION.get(0))
        .containsExactly(
            "both tag:psm 7 low",
            "both tag:rfm 7 high",
            "demo-001 tag:psm 7 DeleteColumn",
            "gone tag:psm 7 DeleteColumn",
            "new tag:psm 7 high",
            "shrinks tag:psm 7 DeleteColumn",
            "shrinks tag:rfm 7 low");
    assertThat(counts(counters)).as("rows, before, losing, demo").containsExactly(3L, 4L, 3L, 1L);
  }

  @Test
  void aClaimOnOneKindOfItemLeavesTheOthers() throws IOException {
    stored("cate:1", "similar:cooccurrence");
    stored("product:1", "similar:cooccurrence");
    join(List.of(Columns.similar("cate", "cooccurrence")), Set.of(), "");
    assertThat(BY_REGION.get(0)).containsExactly("cate:1 similar:cooccurrence 7 DeleteColumn");
  }

  @Test
  void rowsGoToTheirRegionsInUnsignedByteOrder() throws IOException {
    for (String user : List.of("张", "é", "m", "z", "lz", "0")) {
      computed(user, "tag:psm", "x");
    }
    join(List.of(Column.tag("psm")), Set.of(), "", "m", "é");
    assertThat(BY_REGION.values())
        .map(cells -> cells.stream().map(cell -> cell.split(" ")[0]).toList())
        .containsExactly(List.of("0", "lz"), List.of("m", "z"), List.of("é", "张"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40})
  void everyRowComesOnceHoweverManySortedRunsItsFileHas(int runs) throws IOException {
    List<String> users = IntStream.range(1000, 3000).mapToObj(String::valueOf).toList();
    for (int run = 0; run < runs; run++) {
      for (int user = run; user < users.size(); user += runs) {
        // Large enough for the index to have places to seek to.
        computed(users.get(user), "tag:psm", "x".repeat(2000));
      }
    }
    join(List.of(Column.tag("psm")), Set.of(), "", "1500", "2345a", "9");

    assertThat(BY_REGION.values())
        .map(cells -> cells.stream().map(cell -> cell.split(" ")[0]).toList())
        .containsExactly(
            users.subList(0, 500), users.subList(500, 1346), users.subList(1346, 2000), List.of());
  }

  @Test
  void aRegionWithManyCellsIsSharedAmongTasks() throws IOException {
    jobs.engine.conf().setInt("mapreduce.local.map.tasks.maximum", 4);
    List<String> users = IntStream.range(1000, 9000).mapToObj(String::valueOf).toList();
    users.forEach(user -> computed(user, "tag:psm", "x".repeat(2000)));
    join(List.of(Column.tag("psm")), Set.of(), "", "3000");
    assertThat(BY_REGION.values())
        .hasSize(4)
        .allSatisfy(cells -> assertThat(cells).hasSizeBetween(1700, 2300));
    assertThat(BY_REGION.get(1).get(0)).as("no task spans two regions").startsWith("3000 ");
    assertThat(BY_REGION.values().stream().flatMap(List::stream).map(cell -> cell.split(" ")[0]))
        .containsExactlyElementsOf(users);
  }

  @Test
  void nothingOnEitherSideIsNoError() throws IOException {
    assertThat(counts(join(List.of(Column.tag("psm")), Set.of(), ""))).containsOnly(0L);
  }

  /** Stands for the scan alone. */
  static final class GivenRows extends RowJoin.Input {
    @Override
    RecordReader<?, Result> storedRows(TableSplit region, TaskAttemptContext task) {
      Iterator<Result> rows = STORED.values().iterator();
      return new TableRecordReader() {
        private Result row;

        @Override
        public void initialize(InputSplit split, TaskAttemptContext attempt) {}

        @Override
        public boolean nextKeyValue() {
          row = rows.hasNext() ? rows.next() : null;
          return row != null;
        }

        @Override
        public Result getCurrentValue() {
          return row;
        }

        @Override
        public void close() {}
      };
    }
  }

  static final class Collected extends HFileJob.CellMapper {
    @Override
    RecordWriter<ImmutableBytesWritable, Cell> open(Context task) {
      List<String> cells = new ArrayList<>();
      BY_REGION.put(task.getTaskAttemptID().getTaskID().getId(), cells);
      return new RecordWriter<>() {
        @Override
        public void write(ImmutableBytesWritable row, Cell cell) {
          cells.add(
              "%s %s:%s %d %s"
                  .formatted(
                      Bytes.toString(CellUtil.cloneRow(cell)),
                      Bytes.toString(CellUtil.cloneFamily(cell)),
                      Bytes.toString(CellUtil.cloneQualifier(cell)),
                      cell.getTimestamp(),
                      CellUtil.isDelete(cell)
                          ? cell.getType()
                          : Bytes.toString(CellUtil.cloneValue(cell))));
        }

        @Override
        public void close(TaskAttemptContext ended) {}
      };
    }
  }
}
