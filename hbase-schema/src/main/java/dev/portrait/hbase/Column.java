package dev.portrait.hbase;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;

/**
 * A column of one of Portrait's tables. Sorts as HBase does within a row.
 *
 * @param rows the start of the keys of the rows that are meant; empty for all. Products and
 *     categories share columns, and a run that computed only one kind must leave the other alone.
 */
public record Column(TableKind table, String family, String qualifier, String rows)
    implements Comparable<Column> {
  private static final Comparator<Column> ORDER =
      Comparator.comparing(Column::table)
          .thenComparing(Column::family)
          .thenComparing(Column::qualifierBytes, Arrays::compareUnsigned)
          .thenComparing(Column::rows);

  public Column {
    if (!table.families().contains(family)) {
      throw new IllegalArgumentException("table " + table.key() + " has no family " + family);
    }
  }

  /** The column in all rows. */
  public Column(TableKind table, String family, String qualifier) {
    this(table, family, qualifier, "");
  }

  /** A batch column of the profile table. */
  public static Column tag(String qualifier) {
    return new Column(TableKind.PROFILE, "tag", qualifier);
  }

  /** The inverse of {@link #toString}. */
  public static Column parse(String text) {
    int slash = text.indexOf('/');
    int colon = text.indexOf(':', slash);
    String[] where = text.substring(0, slash).split("@", 2);
    return new Column(
        TableKind.valueOf(where[0].toUpperCase(Locale.ROOT)),
        text.substring(slash + 1, colon),
        text.substring(colon + 1),
        where.length > 1 ? where[1] : "");
  }

  /** The column that holds this list's scores. */
  public Column scores() {
    return new Column(table, family, qualifier + ListCell.SCORES_SUFFIX, rows);
  }

  public byte[] familyBytes() {
    return family.getBytes(UTF_8);
  }

  public byte[] qualifierBytes() {
    return qualifier.getBytes(UTF_8);
  }

  /** The name that hbase shell uses, such as {@code tag:cate_top}. */
  public String name() {
    return family + ":" + qualifier;
  }

  @Override
  public int compareTo(Column other) {
    return ORDER.compare(this, other);
  }

  /** Such as {@code profile/tag:cate_top}, or {@code item@cate:/stat:ads} for some rows only. */
  @Override
  public String toString() {
    return table.key() + (rows.isEmpty() ? "" : "@" + rows) + "/" + name();
  }
}
