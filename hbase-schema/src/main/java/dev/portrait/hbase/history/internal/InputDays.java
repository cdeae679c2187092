package dev.portrait.hbase.history.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.live.RecentEvents;
import dev.portrait.hbase.live.internal.Timeline;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * The days that a published input covers, both included. Its cell in the meta table is a list of
 * its format and those days.
 */
public record InputDays(LocalDate first, LocalDate last) {
  public static final String BEHAVIOR = "behavior";
  public static final String ORDERS = "orders";
  public static final String RATINGS = "ratings";

  /** The counts of a score stage, in days since 1970. */
  public static final String FIRST = "firstDay";

  public static final String LAST = "lastDay";

  private static final String FORMAT = "1";
  private static final byte[] ROW = Bytes.toBytes("input-days");
  private static final byte[] FAMILY = Bytes.toBytes("m");
  private static final Map<String, Column> HISTORIES =
      Map.of(BEHAVIOR, Timeline.BEHAVIOR, ORDERS, Timeline.ORDERS, RATINGS, RatingsCell.COLUMN);

  /** What every stage publishes that replaces an input's histories, also with none. */
  private static final Map<String, Column> SCORED =
      Map.of(
          BEHAVIOR,
          RecentEvents.COLUMN,
          ORDERS,
          CountsCell.column(ItemKeys.PURCHASE),
          RATINGS,
          RatingsCell.COLUMN);

  /** Records the days of a published stage, if it has scored an input. Takes its counts. */
  public static void write(Schema schema, List<Column> columns, Map<String, Long> counts)
      throws IOException {
    for (Map.Entry<String, Column> input : SCORED.entrySet()) {
      if (columns.contains(input.getValue())) {
        Long first = counts.get(FIRST);
        Long last = counts.get(LAST);
        String cell =
            first == null || last == null || !columns.contains(HISTORIES.get(input.getKey()))
                ? ""
                : ListCell.join(
                    Stream.of(FORMAT, LocalDate.ofEpochDay(first), LocalDate.ofEpochDay(last)));
        try (Table meta = schema.open(TableKind.META)) {
          meta.put(
              new Put(ROW).addColumn(FAMILY, Bytes.toBytes(input.getKey()), Bytes.toBytes(cell)));
        }
      }
    }
  }

  /** Of each input whose histories have been published. One that was run as of a day ends then. */
  public static Map<String, InputDays> read(Schema schema) throws IOException {
    Map<String, InputDays> all = new HashMap<>();
    PublishLog log = new PublishLog(schema);
    Map<Column, LocalDate> named = log.days();
    Map<Column, String> sources = log.sources();
    Optional<StoredRow> row = new RowStore(schema, TableKind.META).get(Bytes.toString(ROW));
    for (Map.Entry<String, Column> input : HISTORIES.entrySet()) {
      Column history = input.getValue();
      List<String> parts =
          ListCell.split(
              row.flatMap(cells -> cells.value(new Column(TableKind.META, "m", input.getKey())))
                  .orElse(""));
      if (!parts.isEmpty() && sources.containsKey(history)) {
        StoreException.requireFormat("an input's days", parts.get(0), FORMAT);
        all.put(
            input.getKey(),
            new InputDays(
                LocalDate.parse(parts.get(1)),
                named.getOrDefault(history, LocalDate.parse(parts.get(2)))));
      }
    }
    return all;
  }

  /** The midnight after the last day. */
  public Instant end(ZoneId zone) {
    return last.plusDays(1).atStartOfDay(zone).toInstant();
  }
}
