package dev.portrait.hbase;

import dev.portrait.hbase.changes.internal.Change;
import java.io.IOException;
import java.util.Collection;
import java.util.Set;
import java.util.SortedMap;

/**
 * The blocklist of products and ads that must not be shown: one row of the shop table for each
 * kind, with a column for each id. Every server's next answer follows a change.
 */
public final class Withdrawals {
  private final ShopRows rows;
  private final String row;

  /** The kind is {@link ItemKeys#PRODUCT} or {@link ItemKeys#AD}. */
  public Withdrawals(Schema schema, String kind) {
    rows = new ShopRows(schema, "withdrawn");
    row = "withdrawn:" + kind;
  }

  /** Those of these ids that are withdrawn. */
  public Set<String> among(Collection<String> ids) throws IOException {
    return ids.isEmpty() ? Set.of() : rows.read(row, ids).keySet();
  }

  /** When each was withdrawn, by id. */
  public SortedMap<String, String> all() throws IOException {
    return rows.read(row);
  }

  public void withdraw(String id) throws IOException {
    rows.write(row, id, ShopRows.now());
    rows.announce(Change.WITHDRAWALS);
  }

  public void restore(String id) throws IOException {
    rows.delete(row, id);
    rows.announce(Change.WITHDRAWALS);
  }
}
