package dev.portrait.hbase;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.filter.KeyOnlyFilter;
import org.apache.hadoop.hbase.util.Bytes;

/** Reads the rows of a table. A table that does not exist yet has no rows. */
public final class RowStore {
  /** Receives rows in key order. */
  public interface RowSink {
    void accept(StoredRow row) throws IOException;
  }

  private final Schema schema;
  private final TableKind kind;

  public RowStore(Schema schema, TableKind kind) {
    this.schema = schema;
    this.kind = kind;
  }

  public Optional<StoredRow> get(String id) throws IOException {
    return get(id, List.of());
  }

  /** Only these columns, or all if none is named; empty if the row has none of them. */
  public Optional<StoredRow> get(String id, Collection<Column> columns) throws IOException {
    return id.isEmpty() ? Optional.empty() : get(getOf(id, columns));
  }

  Optional<StoredRow> get(Get get) throws IOException {
    if (!schema.exists(kind)) {
      return Optional.empty();
    }
    try (Table table = schema.open(kind)) {
      Result result = table.get(get);
      return result.isEmpty() ? Optional.empty() : Optional.of(StoredRow.of(kind, result));
    }
  }

  /** A read of these columns of a row. */
  public static Get getOf(String id, Collection<Column> columns) {
    Get get = new Get(Bytes.toBytes(id));
    columns.forEach(column -> get.addColumn(column.familyBytes(), column.qualifierBytes()));
    return get;
  }

  /** The first keys that start with a text. */
  public List<String> keys(String prefix, int limit) throws IOException {
    List<String> keys = new ArrayList<>();
    scan(
        scanOfPrefix(prefix)
            .setFilter(new org.apache.hadoop.hbase.filter.FirstKeyOnlyFilter())
            .setLimit(limit),
        row -> keys.add(row.id()));
    return keys;
  }

  static Scan scanOfPrefix(String prefix) {
    return new Scan().setStartStopRowForPrefixScan(Bytes.toBytes(prefix));
  }

  /** Those of these rows that exist, by id, in one call to each server. */
  public Map<String, StoredRow> getAll(Collection<String> ids) throws IOException {
    return getAll(ids, List.of());
  }

  /** The same with only these columns, or all if none is named. */
  public Map<String, StoredRow> getAll(Collection<String> ids, Collection<Column> columns)
      throws IOException {
    Map<String, StoredRow> rows = new HashMap<>();
    if (!ids.isEmpty() && schema.exists(kind)) {
      try (Table table = schema.open(kind)) {
        for (Result result : table.get(ids.stream().map(id -> getOf(id, columns)).toList())) {
          if (!result.isEmpty()) {
            rows.put(Bytes.toString(result.getRow()), StoredRow.of(kind, result));
          }
        }
      }
    }
    return rows;
  }

  /** Whether the table, which must exist, has no row. */
  public boolean isEmpty() throws IOException {
    try (Table table = schema.open(kind);
        ResultScanner scanner = table.getScanner(new Scan().setOneRowLimit())) {
      return scanner.next() == null;
    }
  }

  public void forEach(RowSink sink) throws IOException {
    scan(new Scan().setCacheBlocks(false), sink);
  }

  /** Every column that at least one row has. Reads the keys of the whole table. */
  public SortedSet<Column> columns() throws IOException {
    SortedSet<Column> columns = new TreeSet<>();
    Set<String> seen = new HashSet<>();
    scan(
        new Scan().setCacheBlocks(false).setFilter(new KeyOnlyFilter()),
        row ->
            row.families()
                .forEach(
                    (family, cells) -> {
                      for (String qualifier : cells.keySet()) {
                        if (seen.add(family + ":" + qualifier)) {
                          columns.add(new Column(kind, family, qualifier));
                        }
                      }
                    }));
    return columns;
  }

  /** A scan of these columns for a pass over the whole table, with or without their values. */
  public static Scan scanOf(Collection<Column> columns, boolean values) {
    Scan scan = new Scan().setCacheBlocks(false);
    columns.forEach(column -> scan.addColumn(column.familyBytes(), column.qualifierBytes()));
    return values ? scan : scan.setFilter(new KeyOnlyFilter());
  }

  /** Passes on the rows that a scan finds. */
  public void scan(Scan scan, RowSink sink) throws IOException {
    if (!schema.exists(kind)) {
      return;
    }
    try (Table table = schema.open(kind);
        ResultScanner scanner = table.getScanner(scan)) {
      for (Result result = scanner.next(); result != null; result = scanner.next()) {
        sink.accept(StoredRow.of(kind, result));
      }
    }
  }
}
