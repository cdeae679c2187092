package dev.portrait.hbase.campaign.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * The columns of the users file that a setting has named. They are one cell of each user's row in
 * the state table, which no profile, export or backup shows: a list of its format, and of names and
 * values.
 */
public final class PersonalColumns {
  public static final Column COLUMN = new Column(TableKind.STATE, "batch", "personal");

  /** Its cell has every name, with no value. A user id holds no control character. */
  public static final String NAMES_ROW = "\u0001personal";

  private static final String FORMAT = "1";

  private PersonalColumns() {}

  public static String encode(SortedMap<String, String> values) {
    return FORMAT + "," + ListCell.ofPairs(values);
  }

  /** The names of the published ones. */
  public static Set<String> names(Schema schema) throws IOException {
    return read(schema, List.of(NAMES_ROW)).getOrDefault(NAMES_ROW, Map.of()).keySet();
  }

  /** The values of those of these users who have any, by user and name. */
  public static Map<String, Map<String, String>> read(Schema schema, List<String> users)
      throws IOException {
    Map<String, Map<String, String>> all = new HashMap<>();
    for (StoredRow row :
        new RowStore(schema, TableKind.STATE).getAll(users, List.of(COLUMN)).values()) {
      String[] formatAndPairs = row.value(COLUMN).orElseThrow().split(",", 2);
      StoreException.requireFormat("a user's personal columns", formatAndPairs[0], FORMAT);
      all.put(row.id(), ListCell.pairs(formatAndPairs[1]));
    }
    return all;
  }
}
