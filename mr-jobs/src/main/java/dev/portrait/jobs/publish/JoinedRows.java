package dev.portrait.jobs.publish;

import dev.portrait.hbase.Column;
import dev.portrait.jobs.cells.internal.CellMerge;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.ForgottenList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.util.Bytes;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;

/** Steps through one region's rows that the run or the table has, for the {@link RowJoin}. */
final class JoinedRows extends RecordReader<Text, RowJoin.Sides> {
  private final CellMerge computed;
  private final @Nullable RecordReader<?, Result> table;
  private final Map<String, List<Column>> claims;
  private final ForgottenList forgotten;
  private final Text key = new Text();
  private final Text storedKey = new Text();
  private final RowJoin.Sides sides = new RowJoin.Sides(new HashMap<>(), new HashMap<>());
  private @Nullable Result stored;

  JoinedRows(
      CellMerge computed,
      @Nullable RecordReader<?, Result> table,
      List<Column> columns,
      ForgottenList forgotten) {
    this.computed = computed;
    this.table = table;
    this.claims = columns.stream().collect(Collectors.groupingBy(Column::name));
    this.forgotten = forgotten;
  }

  @Override
  public void initialize(InputSplit split, TaskAttemptContext task)
      throws IOException, InterruptedException {
    if (table != null) {
      table.initialize(split, task);
    }
    nextStored();
  }

  private void nextStored() throws IOException, InterruptedException {
    stored = table != null && table.nextKeyValue() ? table.getCurrentValue() : null;
    if (stored != null) {
      storedKey.set(stored.getRow());
    }
  }

  @Override
  public boolean nextKeyValue() throws IOException, InterruptedException {
    Text next = computed.key();
    if (next == null && stored == null) {
      return false;
    }
    key.set(next == null || (stored != null && storedKey.compareTo(next) < 0) ? storedKey : next);
    sides.wanted().clear();
    sides.stored().clear();
    for (; key.equals(computed.key()); computed.advance()) {
      for (Packed cells = computed.cells(); cells.hasMore(); ) {
        String column = cells.getString();
        int length = cells.getSize();
        int from = cells.skip(length);
        sides.wanted().put(column, Arrays.copyOfRange(cells.bytes(), from, from + length));
      }
    }
    if (stored != null && key.equals(storedKey)) {
      addClaimed(stored);
      nextStored();
    }
    if (forgotten.contains(key)) {
      sides.wanted().clear();
    }
    return true;
  }

  private void addClaimed(Result row) {
    String id = key.toString();
    for (Cell cell : row.rawCells()) {
      String name =
          Bytes.toString(CellUtil.cloneFamily(cell))
              + ":"
              + Bytes.toString(CellUtil.cloneQualifier(cell));
      for (Column claim : claims.getOrDefault(name, List.of())) {
        if (id.startsWith(claim.rows())) {
          sides.stored().put(name, CellUtil.cloneValue(cell));
        }
      }
    }
  }

  @Override
  public Text getCurrentKey() {
    return key;
  }

  @Override
  public RowJoin.Sides getCurrentValue() {
    return sides;
  }

  @Override
  public float getProgress() {
    return computed.progress();
  }

  @Override
  public void close() throws IOException {
    try (computed) {
      if (table != null) {
        table.close();
      }
    }
  }
}
