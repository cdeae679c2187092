package dev.portrait.hbase.items.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.tags.audience.internal.AttributeNames;
import java.util.List;

/** The names of these columns and rows. */
public final class ItemColumns {
  public static final String CATE = "cate";
  public static final String BRAND = "brand";
  public static final String ITEM = "item";

  /** The method of {@link Columns#similar} whose scores are numbers of baskets. */
  public static final String BOUGHT_TOGETHER = "bought_together";

  /** Beside a category's {@link #members ads}: each one's brand, or nothing. */
  public static final Column AD_BRANDS = Columns.stat(CATE, "ad_brands");

  /** A product's attributes that have no column of their own, as a list of names and values. */
  public static final Column ATTRIBUTES = Columns.info("attributes");

  /** The attributes that come from a catalogue's further columns, and have a column each. */
  public static final List<String> OWN_COLUMNS =
      List.of(AttributeNames.PRICE, AttributeNames.IN_STOCK, AttributeNames.URL);

  private ItemColumns() {}

  /**
   * In the rows of a {@code facet}, which is {@link #CATE} or {@link #BRAND}: its ids of a kind, as
   * a list without scores in text order.
   */
  public static Column members(String facet, String kind) {
    return Columns.stat(facet, kind + "_ids");
  }

  /** The ranking row of a model's rising ids, beside {@link ItemKeys#popular}. */
  public static String trending(String model) {
    return "ranking:" + model + ":trending";
  }
}
