package dev.portrait.hbase.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.linear.Factors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A model's item factors, in rows of a few thousand items. Each cell repeats the model's shape, so
 * that a reader can tell a whole model from one whose publish is under way.
 */
public final class ModelCells {
  private static final int FLOATS_PER_ROW = 1 << 16;

  /** What fold-in needs, and how the batch cut its lists. */
  public record Published(
      List<String> ids, Factors items, Objective objective, int listLength, boolean excludeSeen) {}

  /** Receives each row's key and cell. */
  public interface RowSink {
    void accept(String row, byte[] cell) throws IOException;
  }

  private ModelCells() {}

  public static Column column(String model) {
    return new Column(TableKind.STATE, "batch", model + "_factors");
  }

  /** A user id holds no control character, so these are nobody's rows. */
  private static String prefix(String model) {
    return "\u0001model:" + model + ":";
  }

  public static void encode(String model, Published published, RowSink sink) throws IOException {
    Factors items = published.items();
    int perRow = FLOATS_PER_ROW / items.width();
    for (int first = 0; first < items.rows(); first += perRow) {
      int count = Math.min(perRow, items.rows() - first);
      byte[] ids = String.join("\n", published.ids().subList(first, first + count)).getBytes(UTF_8);
      ByteBuffer cell =
          ByteBuffer.allocate(64 + count * items.rank() * Float.BYTES + ids.length)
              .order(ByteOrder.LITTLE_ENDIAN);
      Objective objective = published.objective();
      cell.putInt(items.rows())
          .putInt(items.rank())
          .putInt(objective.implicit() ? 1 : 0)
          .putDouble(objective.lambda())
          .putDouble(objective.alpha())
          .putInt(objective.nonNegative() ? 1 : 0);
      cell.putInt(published.listLength()).putInt(published.excludeSeen() ? 1 : 0).putInt(count);
      java.nio.FloatBuffer floats = cell.asFloatBuffer();
      for (int item = first; item < first + count; item++) {
        floats.put(items.values(), items.offset(item), items.rank());
      }
      cell.position(cell.position() + floats.position() * Float.BYTES).put(ids);
      sink.accept(
          prefix(model) + HexFormat.of().toHexDigits(first),
          Arrays.copyOf(cell.array(), cell.position()));
    }
  }

  /** Empty if there is no such model, or if its rows are from different publishes. */
  public static Optional<Published> read(Schema schema, String model) throws IOException {
    Scan scan =
        RowStore.scanOf(List.of(column(model)), true)
            .setStartStopRowForPrefixScan(Bytes.toBytes(prefix(model)));
    Published published = null;
    long timestamp = 0;
    try (Table table = schema.open(TableKind.STATE);
        ResultScanner rows = table.getScanner(scan)) {
      for (Result row = rows.next(); row != null; row = rows.next()) {
        if (published != null && row.rawCells()[0].getTimestamp() != timestamp) {
          return Optional.empty();
        }
        timestamp = row.rawCells()[0].getTimestamp();
        published = decode(ByteBuffer.wrap(row.value()).order(ByteOrder.LITTLE_ENDIAN), published);
      }
    }
    return Optional.ofNullable(published)
        .filter(whole -> whole.ids().size() == whole.items().rows());
  }

  private static Published decode(ByteBuffer cell, @Nullable Published soFar) {
    int rows = cell.getInt();
    int rank = cell.getInt();
    Objective objective =
        new Objective(cell.getInt() != 0, cell.getDouble(), cell.getDouble(), cell.getInt() != 0);
    int listLength = cell.getInt();
    boolean excludeSeen = cell.getInt() != 0;
    Published model =
        soFar != null
            ? soFar
            : new Published(
                new ArrayList<>(), new Factors(rows, rank), objective, listLength, excludeSeen);
    int count = cell.getInt();
    java.nio.FloatBuffer floats = cell.asFloatBuffer();
    for (int i = 0; i < count; i++) {
      floats.get(model.items().values(), model.items().offset(model.ids().size() + i), rank);
    }
    int idsFrom = cell.position() + floats.position() * Float.BYTES;
    model.ids().addAll(List.of(UTF_8.decode(cell.position(idsFrom)).toString().split("\n")));
    return model;
  }
}
