package dev.portrait.console.store;

import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.ItemLists;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import java.util.List;

/**
 * What one request reads from.
 *
 * @param months that have a ranking, oldest first
 */
public record Store(
    Schema schema,
    ForgottenUsers forgotten,
    ItemLists lists,
    ProductIndex products,
    List<String> months) {
  public RowStore profiles() {
    return new RowStore(schema, TableKind.PROFILE);
  }
}
