package dev.portrait.hbase.backup.internal;

import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.filter.FilterList;
import org.apache.hadoop.hbase.filter.FirstKeyOnlyFilter;
import org.apache.hadoop.hbase.filter.KeyOnlyFilter;
import org.apache.hadoop.hbase.util.Bytes;

/** The cells that are not computed from anything: the whole shop table, and the stored events. */
public final class SourceCells {
  private static final byte[] EVENTS = Bytes.toBytes("events");

  /** The state table's rows before this are its own; a user id holds no control character. */
  private static final byte[] FIRST_USER = {2};

  private static final int CELLS_PER_RESULT = 10_000;
  private static final byte[] MEMBER = Bytes.toBytes("member");
  private static final String ALIAS = "alias|";

  /** Receives cells, by table and in key order. */
  public interface Sink {
    void accept(TableKind table, Cell cell) throws IOException;
  }

  private SourceCells() {}

  public static void forEach(Schema schema, Sink sink) throws IOException {
    scan(schema, TableKind.SHOP, new Scan().setBatch(CELLS_PER_RESULT), sink);
    scan(
        schema,
        TableKind.STATE,
        new Scan().addFamily(EVENTS).withStartRow(FIRST_USER).setBatch(CELLS_PER_RESULT),
        sink);
  }

  /** Whether it is a stored event, and not the ticket beside a user's events. */
  public static boolean isEvent(TableKind table, Cell cell) {
    return table == TableKind.STATE && cell.getValueLength() == 0;
  }

  /** Whether it makes the first of {@link #usersIn} an alias of the second. */
  public static boolean isAlias(TableKind table, Cell cell) {
    return table == TableKind.SHOP
        && CellUtil.matchingQualifier(cell, MEMBER)
        && Bytes.toString(CellUtil.cloneRow(cell)).startsWith("alias:");
  }

  /** The users whose ids a cell holds, in its key or its value. */
  public static List<String> usersIn(TableKind table, Cell cell) {
    String row = Bytes.toString(CellUtil.cloneRow(cell));
    if (table != TableKind.SHOP) {
      return List.of(row);
    }
    String id = row.substring(row.indexOf(':') + 1);
    String qualifier = Bytes.toString(CellUtil.cloneQualifier(cell));
    return switch (row.substring(0, row.indexOf(':') + 1)) {
      case "user:" -> List.of(id);
      case "product:" -> List.of(qualifier.substring(qualifier.indexOf('|') + 1));
      case "alias:" ->
          List.of(
              id,
              qualifier.startsWith(ALIAS)
                  ? qualifier.substring(ALIAS.length())
                  : Bytes.toString(CellUtil.cloneValue(cell)));
      default -> List.of();
    };
  }

  /** The users with these digests of whom HBase holds anything. Reads the keys of three tables. */
  public static Set<String> findUsers(Schema schema, Set<String> digests) throws IOException {
    Set<String> found = new TreeSet<>();
    Sink check =
        (table, cell) ->
            usersIn(table, cell).stream()
                .filter(user -> digests.contains(ForgottenUsers.digest(user)))
                .forEach(found::add);
    if (!digests.isEmpty()) {
      scan(schema, TableKind.SHOP, new Scan().setBatch(CELLS_PER_RESULT), check);
      for (TableKind table : List.of(TableKind.PROFILE, TableKind.STATE)) {
        scan(
            schema,
            table,
            new Scan().setFilter(new FilterList(new FirstKeyOnlyFilter(), new KeyOnlyFilter())),
            check);
      }
    }
    return found;
  }

  private static void scan(Schema schema, TableKind kind, Scan scan, Sink sink) throws IOException {
    if (!schema.exists(kind)) {
      return;
    }
    try (Table table = schema.open(kind);
        ResultScanner results = table.getScanner(scan.setCacheBlocks(false))) {
      for (Result result = results.next(); result != null; result = results.next()) {
        for (Cell cell : result.rawCells()) {
          sink.accept(kind, cell);
        }
      }
    }
  }
}
