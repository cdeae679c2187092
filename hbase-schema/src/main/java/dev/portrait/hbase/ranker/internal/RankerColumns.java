package dev.portrait.hbase.ranker.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.hbase.live.internal.Timeline;
import java.util.HexFormat;
import java.util.List;

/** The ranker's columns and rows. */
public final class RankerColumns {
  /** The models that can have a {@code _next} list. */
  public static final List<String> MODELS = List.of("cate", "brand", "item", "product", "purchase");

  /** What a user has put in the cart and not bought since. It comes with the items' ranker. */
  public static final Column CART_LEFT = Column.tag("cart_left");

  private static final String REASONS = "_reasons";

  private RankerColumns() {}

  public static Column liveNext(String model) {
    return new Column(TableKind.PROFILE, LiveColumns.FAMILY, model + "_next");
  }

  /** Beside a list: for each entry, the source of candidates that accounts for it. */
  public static Column reasons(Column list) {
    return new Column(list.table(), list.family(), list.qualifier() + REASONS);
  }

  public static Column neighbours(String model) {
    return state(model + "_neighbours");
  }

  public static Column ranker(String model) {
    return state(model + "_ranker");
  }

  private static Column state(String qualifier) {
    return new Column(TableKind.STATE, "batch", qualifier);
  }

  /** A user id holds no control character, so this and the rows that start so are nobody's. */
  public static String rankerRow(String model) {
    return "\u0001ranker:" + model + ":";
  }

  /** The row of the neighbours of the ids from this index on. */
  public static String neighboursRow(String model, int first) {
    return rankerRow(model) + HexFormat.of().toHexDigits(first);
  }

  /**
   * The columns that make no sense once another run's {@code column} is published. A run without
   * the ranker, as in a rollback, so removes what a run with it has left.
   */
  public static List<Column> replacedWith(Column column) {
    for (String model : MODELS) {
      Column next = Columns.next(model);
      if (column.equals(Columns.top(model))) {
        return model.equals("item")
            ? List.of(next, next.scores(), reasons(next), CART_LEFT, CART_LEFT.scores())
            : List.of(next, next.scores(), reasons(next));
      }
      if (column.equals(ModelCells.column(model))) {
        return List.of(neighbours(model), ranker(model));
      }
      if (column.equals(CountsCell.column(model))) {
        return List.of(Timeline.column(model), Timeline.columnOfVersion1(model));
      }
    }
    return List.of();
  }

  /** Whether a profile's column exists only with the ranker, so that turning it off loses it. */
  public static boolean needsRanker(Column column) {
    return column.qualifier().matches("((item|product|purchase)_next|cart_left)(_scores)?")
        || Columns.isReasons(column);
  }
}
