package dev.portrait.hbase.backup.internal;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.filter.KeyOnlyFilter;

/** Writes those of a backup's cells that a table lacks, in batches. What the table has is newer. */
public final class CellRestorer {
  private static final int BATCH = 5_000;

  private final Schema schema;
  private final TableKind kind;
  private final Duration keep;
  private final List<Cell> waiting = new ArrayList<>();

  /** Takes the time to live of stored events. */
  public CellRestorer(Schema schema, TableKind kind, Duration keep) {
    this.schema = schema;
    this.kind = kind;
    this.keep = keep;
  }

  /** Cells come in key order. */
  public void add(Cell cell) throws IOException {
    waiting.add(cell);
    if (waiting.size() == BATCH) {
      flush();
    }
  }

  public void flush() throws IOException {
    if (waiting.isEmpty()) {
      return;
    }
    schema.create(kind, List.of());
    Collection<List<Cell>> rows =
        waiting.stream()
            .collect(Collectors.groupingBy(cell -> ByteBuffer.wrap(CellUtil.cloneRow(cell))))
            .values();
    try (Table table = schema.open(kind)) {
      Result[] present = table.get(rows.stream().map(CellRestorer::keysOf).toList());
      List<Put> puts = new ArrayList<>();
      int row = 0;
      for (List<Cell> cells : rows) {
        addMissing(cells, present[row++], puts);
      }
      table.put(puts);
    }
    waiting.clear();
  }

  private static Get keysOf(List<Cell> row) {
    Get get = new Get(CellUtil.cloneRow(row.get(0))).setFilter(new KeyOnlyFilter());
    row.forEach(cell -> get.addColumn(CellUtil.cloneFamily(cell), CellUtil.cloneQualifier(cell)));
    return get;
  }

  private void addMissing(List<Cell> cells, Result present, List<Put> puts) {
    byte[] row = CellUtil.cloneRow(cells.get(0));
    Put events = new Put(row).setTTL(keep.toMillis());
    Put lasting = new Put(row);
    for (Cell cell : cells) {
      byte[] family = CellUtil.cloneFamily(cell);
      byte[] qualifier = CellUtil.cloneQualifier(cell);
      if (present.containsColumn(family, qualifier)) {
        continue;
      }
      if (SourceCells.isEvent(kind, cell)) {
        // It expires so long after its timestamp, which is when it first arrived.
        events.addColumn(family, qualifier, cell.getTimestamp(), CellUtil.cloneValue(cell));
      } else {
        // With its old timestamp, a delete marker would hide it, but only until a compaction.
        lasting.addColumn(family, qualifier, CellUtil.cloneValue(cell));
      }
    }
    Stream.of(events, lasting).filter(put -> !put.isEmpty()).forEach(puts::add);
  }
}
