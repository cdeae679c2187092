package dev.portrait.hbase;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;

/** A column of one of Portrait's tables. Sorts as HBase does within a row. */
public record Column(TableKind table, String family, String qualifier)
    implements Comparable<Column> {
  private static final Comparator<Column> ORDER =
      Comparator.comparing(Column::table)
          .thenComparing(Column::family)
          .thenComparing(Column::qualifierBytes, Arrays::compareUnsigned);

  public Column {
    if (!table.families().contains(family)) {
      throw new IllegalArgumentException("table " + table.key() + " has no family " + family);
    }
  }

  /** A batch column of the profile table. */
  public static Column tag(String qualifier) {
    return new Column(TableKind.PROFILE, "tag", qualifier);
  }

  /** The inverse of {@link #toString}. */
  public static Column parse(String text) {
    int slash = text.indexOf('/');
    int colon = text.indexOf(':');
    return new Column(
        TableKind.valueOf(text.substring(0, slash).toUpperCase(Locale.ROOT)),
        text.substring(slash + 1, colon),
        text.substring(colon + 1));
  }

  /** The column that holds this list's scores. */
  public Column scores() {
    return new Column(table, family, qualifier + ListCell.SCORES_SUFFIX);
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

  /** Such as {@code profile/tag:cate_top}. */
  @Override
  public String toString() {
    return table.key() + "/" + name();
  }
}
