package dev.portrait.hbase;

import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.hbase.client.CheckAndMutate;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;
import org.jspecify.annotations.Nullable;

/** Text access to the meta table, which has one family. */
final class MetaRows {
  static final byte[] FAMILY = Bytes.toBytes("m");

  private final Schema schema;

  MetaRows(Schema schema) {
    this.schema = schema;
  }

  SortedMap<String, String> read(String row) throws IOException {
    return new RowStore(schema, TableKind.META)
        .get(row)
        .map(found -> found.families().get("m"))
        .orElseGet(TreeMap::new);
  }

  void write(String row, Map<String, String> cells) throws IOException {
    try (Table table = schema.open(TableKind.META)) {
      table.put(put(row, cells));
    }
  }

  /** Writes one cell only if it now holds {@code expected}; null stands for no cell. */
  boolean swap(String row, String qualifier, @Nullable String expected, String value)
      throws IOException {
    CheckAndMutate.Builder check = CheckAndMutate.newBuilder(Bytes.toBytes(row));
    byte[] column = Bytes.toBytes(qualifier);
    check =
        expected == null
            ? check.ifNotExists(FAMILY, column)
            : check.ifEquals(FAMILY, column, Bytes.toBytes(expected));
    try (Table table = schema.open(TableKind.META)) {
      // A write that timed out may have succeeded, and its retry then fails the check.
      return table.checkAndMutate(check.build(put(row, Map.of(qualifier, value)))).isSuccess()
          || value.equals(read(row).get(qualifier));
    }
  }

  private static Put put(String row, Map<String, String> cells) {
    Put put = new Put(Bytes.toBytes(row));
    cells.forEach(
        (qualifier, value) ->
            put.addColumn(FAMILY, Bytes.toBytes(qualifier), Bytes.toBytes(value)));
    return put;
  }
}
