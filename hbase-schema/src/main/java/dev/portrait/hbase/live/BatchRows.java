package dev.portrait.hbase.live;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.KeyValue;
import org.apache.hadoop.hbase.client.Result;
import org.jspecify.annotations.Nullable;

/** The batch cells of the users who were active last. They hold until the next publish. */
public final class BatchRows {
  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 8;
  private static final int BYTES_PER_ENTRY = 400;

  private final Map<String, Result> rows = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  synchronized @Nullable Result get(String user) {
    return rows.get(user);
  }

  /** Keeps and returns a copy, since a result holds on to the whole response that it came in. */
  synchronized Result put(String user, Result row) {
    Result copy =
        Result.create(
            row.isEmpty()
                ? List.of()
                : Arrays.stream(row.rawCells()).<Cell>map(KeyValue::new).toList());
    Result replaced = rows.put(user, copy);
    bytes += size(copy) - (replaced == null ? 0 : size(replaced));
    for (Iterator<Result> oldest = rows.values().iterator(); bytes > MOST_BYTES; oldest.remove()) {
      bytes -= size(oldest.next());
    }
    return copy;
  }

  private static long size(Result row) {
    return BYTES_PER_ENTRY + Result.getTotalSizeOfCells(row);
  }
}
