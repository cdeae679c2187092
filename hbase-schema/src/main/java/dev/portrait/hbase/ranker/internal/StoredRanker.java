package dev.portrait.hbase.ranker.internal;

import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.internal.NeighboursCodec;
import dev.portrait.hbase.live.internal.RankerCodec;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.RankerSettings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** A model's ranker, as the last publish has left it in the state table. */
public record StoredRanker(RankerSettings settings, ItemNeighbours neighbours) {
  /**
   * Empty if there is none for a model of so many ids, or if its rows are from different publishes.
   */
  public static Optional<StoredRanker> read(Schema schema, String model, int items)
      throws IOException {
    Scan scan =
        RowStore.scanOf(List.of(RankerColumns.ranker(model), RankerColumns.neighbours(model)), true)
            .setStartStopRowForPrefixScan(Bytes.toBytes(RankerColumns.rankerRow(model)));
    try (Table table = schema.open(TableKind.STATE);
        ResultScanner rows = table.getScanner(scan)) {
      Result first = rows.next();
      if (first == null || !Bytes.toString(first.getRow()).equals(RankerColumns.rankerRow(model))) {
        return Optional.empty();
      }
      ItemNeighbours neighbours = ItemNeighbours.ofSize(items);
      int read = 0;
      for (Result row = rows.next(); row != null; row = rows.next()) {
        read += NeighboursCodec.size(row.value());
        if (read > items
            || row.rawCells()[0].getTimestamp() != first.rawCells()[0].getTimestamp()) {
          return Optional.empty();
        }
        NeighboursCodec.decode(row.value(), 0, neighbours);
      }
      return read < items
          ? Optional.empty()
          : Optional.of(
              new StoredRanker(RankerCodec.decode(Bytes.toString(first.value())), neighbours));
    }
  }
}
