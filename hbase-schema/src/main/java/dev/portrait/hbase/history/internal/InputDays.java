package dev.portrait.hbase.history.internal;

import dev.portrait.hbase.Column;
import java.util.HashMap;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import dev.portrait.hbase.ListCell;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.StoredRow;
import java.util.stream.Stream;
import dev.portrait.hbase.TableKind;
import java.time.ZoneId;
/**
 * The days that a published input covers, both included. Its cell is a list of its format and those
 * days.
 */
public record InputDays(LocalDate first, LocalDate last) {
  public static final String BEHAVIOR = "behavior";
  public static final String ORDERS = "orders";
  public static final String RATINGS = "ratings";

  /** A user id holds no control character, so this is nobody's row. */
  public static final String ROW = "\u0001days";

  private static final String FORMAT = "1";

  public static Column column(String input) {
    return new Column(TableKind.STATE, "batch", input + "_days");
  }

  public String encode() {
    return ListCell.join(Stream.of(FORMAT, first, last));
  }

  /** Of each input whose histories have been published. One that was run as of a day ends then. */
  public static Map<String, InputDays> read(Schema schema) throws IOException {
    Map<String, InputDays> all = new HashMap<>();
    Map<Column, LocalDate> named = new PublishLog(schema).days();
 Optional<StoredRow> row = new RowStore(schema, TableKind.STATE).get(ROW);
    for (String input : List.of(BEHAVIOR, ORDERS, RATINGS)) {
      List<String> parts = ListCell.split(row.flatMap(cells -> cells.value(column(input))).orElse(""));
      if (!parts.isEmpty()) {
        StoreException.requireFormat("an input's days", parts.get(0), FORMAT);
        all.put(input, new InputDays(LocalDate.parse(parts.get(1)), named.getOrDefault(column(input), LocalDate.parse(parts.get(2)))));
      }
    }
    return all;
  }

  /** The midnight after the last day. */
  public Instant end(ZoneId zone) {
    return last.plusDays(1).atStartOfDay(zone).toInstant();
  }
}
