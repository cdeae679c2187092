package dev.portrait.hbase.changes.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.hbase.client.CheckAndMutate;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** A row of the shop table with one cell for each name, whose every change is announced. */
public record Definitions(String row) {
  private static final byte[] FAMILY = Bytes.toBytes("tags");

  /** The cells by name. */
  public SortedMap<String, String> read(Table shop) throws IOException {
    SortedMap<String, String> cells = new TreeMap<>();
    Result found = shop.get(new Get(Bytes.toBytes(row)).addFamily(FAMILY));
    if (!found.isEmpty()) {
      found
          .getFamilyMap(FAMILY)
          .forEach((name, cell) -> cells.put(Bytes.toString(name), Bytes.toString(cell)));
    }
    return cells;
  }

  public void write(Table shop, String name, String cell) throws IOException {
    shop.put(put(name, cell));
    Change.DEFINITIONS.announce(shop);
  }

  /** Returns false, and writes nothing, if the name has another cell. */
  public boolean create(Table shop, String name, String cell) throws IOException {
    shop.checkAndMutate(
        CheckAndMutate.newBuilder(Bytes.toBytes(row))
            .ifNotExists(FAMILY, Bytes.toBytes(name))
            .build(put(name, cell)));
    Change.DEFINITIONS.announce(shop);
    return cell.equals(read(shop).get(name));
  }

  public void delete(Table shop, String name) throws IOException {
    shop.delete(new Delete(Bytes.toBytes(row)).addColumns(FAMILY, Bytes.toBytes(name)));
    Change.DEFINITIONS.announce(shop);
    // The marker would hide a cell that is written again within its millisecond.
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(2));
  }

  private Put put(String name, String cell) {
    return new Put(Bytes.toBytes(row)).addColumn(FAMILY, Bytes.toBytes(name), Bytes.toBytes(cell));
  }
}
