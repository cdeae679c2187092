package dev.portrait.hbase.changes.internal;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * A cell of the shop table's row {@code changes}, which gets a new value after every change of its
 * kind. One read of that row tells a server whether what it holds is current.
 */
public enum Change {
  PATCHES,
  WITHDRAWALS,

  /** Rules, and the saved audiences and experiments that they may use. */
  DEFINITIONS;

  private static final byte[] ROW = Bytes.toBytes("changes");
  private static final byte[] FAMILY = Bytes.toBytes("tags");

  /** Called after the change has been written. */
  public void announce(Table shop) throws IOException {
    shop.put(
        new Put(ROW).addColumn(FAMILY, qualifier(), Bytes.toBytes(UUID.randomUUID().toString())));
  }

  /** The value of each kind that has ever changed. */
  public static Map<Change, String> read(Table shop) throws IOException {
    Result row = shop.get(new Get(ROW).addFamily(FAMILY));
    Map<Change, String> marks = new EnumMap<>(Change.class);
    for (Change change : values()) {
      byte[] mark = row.getValue(FAMILY, change.qualifier());
      if (mark != null) {
        marks.put(change, Bytes.toString(mark));
      }
    }
    return marks;
  }

  private byte[] qualifier() {
    return Bytes.toBytes(name().toLowerCase(Locale.ROOT));
  }
}
