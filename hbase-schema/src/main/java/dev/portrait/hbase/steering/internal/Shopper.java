package dev.portrait.hbase.steering.internal;

import com.google.common.base.Suppliers;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.audience.Audience;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The user for whom a list is. Their profile is asked for only if a rule tests a tag. */
public record Shopper(String id, Supplier<Optional<StoredRow>> profile) {
  /** One whose profile is read when it is needed. */
  public static Shopper in(Schema schema, String id) {
    return new Shopper(
        id,
        Suppliers.memoize(
            () -> {
              try {
                return new RowStore(schema, TableKind.PROFILE).get(id);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }));
  }

  List<String> values(String column, boolean isList) {
    return column.equals(Audience.USER_ID)
        ? List.of(id)
        : profile
            .get()
            .flatMap(row -> row.value(Column.tag(column)))
            .map(cell -> isList ? ListCell.split(cell) : List.of(cell))
            .orElse(List.of());
  }
}
