package dev.portrait.hbase;

import dev.portrait.hbase.changes.internal.Change;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** Text access to one family of the shop table. Writing needs the table to exist. */
record ShopRows(Schema schema, String family) {
  /** The row of all that one user has said, which is deleted when they are forgotten. */
  static String ofUser(String user) {
    return "user:" + user;
  }

  SortedMap<String, String> read(String row) throws IOException {
    return read(new Get(Bytes.toBytes(row)).addFamily(Bytes.toBytes(family)));
  }

  /** Only these cells, of which there must be some. */
  SortedMap<String, String> read(String row, Collection<String> qualifiers) throws IOException {
    Get get = new Get(Bytes.toBytes(row));
    byte[] name = Bytes.toBytes(family);
    qualifiers.forEach(qualifier -> get.addColumn(name, Bytes.toBytes(qualifier)));
    return read(get);
  }

  SortedMap<String, String> read(Get get) throws IOException {
    return new RowStore(schema, TableKind.SHOP)
        .get(get)
        .map(row -> row.families().get(family))
        .orElseGet(TreeMap::new);
  }

  void write(String row, String qualifier, String value) throws IOException {
    try (Table table = schema.open(TableKind.SHOP)) {
      table.put(
          new Put(Bytes.toBytes(row))
              .addColumn(Bytes.toBytes(family), Bytes.toBytes(qualifier), Bytes.toBytes(value)));
    }
  }

  void delete(String row, String qualifier) throws IOException {
    try (Table table = schema.open(TableKind.SHOP)) {
      table.delete(
          new Delete(Bytes.toBytes(row))
              .addColumns(Bytes.toBytes(family), Bytes.toBytes(qualifier)));
    }
    // The marker would hide a cell that is written again within its millisecond.
    Waiting.pause(Duration.ofMillis(2));
  }

  void announce(Change change) throws IOException {
    try (Table table = schema.open(TableKind.SHOP)) {
      change.announce(table);
    }
  }

  static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
