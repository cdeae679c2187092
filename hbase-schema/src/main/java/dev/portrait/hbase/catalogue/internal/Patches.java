package dev.portrait.hbase.catalogue.internal;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.changes.internal.Change;
import dev.portrait.tags.steering.internal.ProductFacts;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * The attributes that were changed through the API: the shop table's row {@code patches}, with a
 * column {@code ATTRIBUTE|PRODUCT} for each. A cell is a list of its format, the value, when that
 * was set, and the time and the value of the catalogue that was published then.
 */
public final class Patches {
  private static final String FORMAT = "1";
  private static final byte[] ROW = Bytes.toBytes("patches");
  private static final byte[] FAMILY = Bytes.toBytes("tags");
  private static final int CELLS_PER_RESULT = 10_000;

  /** A write gets its timestamp before it shows, so a later read looks back this far. */
  private static final long OVERLAP_MILLIS = 30_000;

  /**
   * The products with all changes so far.
   *
   * @param catalogueTime as {@link PublishLog#catalogueTime}
   * @param newest the timestamp of the last cell that was read
   */
  public record Applied(ProductFacts products, long catalogueTime, long newest) {
    /** Before any change. */
    public static Applied none(Schema schema, ProductFacts published) throws IOException {
      return new Applied(published, new PublishLog(schema).catalogueTime(), 0);
    }
  }

  private Patches() {}

  /** Stores values by product and attribute, all or none. An empty value removes the attribute. */
  public static void write(
      Schema schema, Applied now, Map<String, Map<String, String>> changes, Instant time)
      throws IOException {
    Put put = new Put(ROW);
    changes.forEach(
        (id, values) ->
            values.forEach(
                (attribute, value) ->
                    put.addColumn(
                        FAMILY,
                        Bytes.toBytes(attribute + "|" + id),
                        Bytes.toBytes(
                            ListCell.join(
                                Stream.of(
                                    FORMAT,
                                    value,
                                    String.valueOf(time.toEpochMilli()),
                                    String.valueOf(now.catalogueTime),
                                    now.products.publishedValue(id, attribute)))))));
    if (!put.isEmpty()) {
      try (Table table = schema.open(TableKind.SHOP)) {
        table.put(put);
        Change.PATCHES.announce(table);
      }
    }
  }

  /** Adds what has been written since. */
  public static Applied read(Schema schema, Applied before) throws IOException {
    Map<String, Map<String, String>> changes = new HashMap<>();
    long newest = before.newest;
    Scan scan =
        new Scan()
            .withStartRow(ROW)
            .withStopRow(ROW, true)
            .addFamily(FAMILY)
            .setBatch(CELLS_PER_RESULT)
            .setTimeRange(Math.max(0, newest - OVERLAP_MILLIS), Long.MAX_VALUE);
    try (Table table = schema.open(TableKind.SHOP);
        ResultScanner results = table.getScanner(scan)) {
      for (Result result = results.next(); result != null; result = results.next()) {
        for (Cell cell : result.rawCells()) {
          newest = Math.max(newest, cell.getTimestamp());
          String[] key = Bytes.toString(CellUtil.cloneQualifier(cell)).split("\\|", 2);
          List<String> patch = ListCell.split(Bytes.toString(CellUtil.cloneValue(cell)));
          StoreException.requireFormat("a product's change", patch.get(0), FORMAT);
          if (!isOverruled(
              patch, before.catalogueTime, before.products.publishedValue(key[1], key[0]))) {
            changes.computeIfAbsent(key[1], first -> new HashMap<>()).put(key[0], patch.get(1));
          }
        }
      }
    }
    return new Applied(before.products.with(changes), before.catalogueTime, newest);
  }

  /**
   * By a catalogue that has a value, and was written after the patch or has changed that value. So
   * the same file, read again each night, undoes nothing, and nor does a rollback.
   */
  private static boolean isOverruled(List<String> patch, long catalogueTime, String published) {
    return !published.isEmpty()
        && catalogueTime > 0
        && (catalogueTime > Long.parseLong(patch.get(2))
            || (catalogueTime >= Long.parseLong(patch.get(3)) && !published.equals(patch.get(4))));
  }
}
