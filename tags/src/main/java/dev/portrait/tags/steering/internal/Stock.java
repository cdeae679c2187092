package dev.portrait.tags.steering.internal;

import dev.portrait.tags.measure.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How catalogues say whether a product can be had. */
public final class Stock {
  /** The attributes that say so, the most decisive first: a flag may allow for back orders. */
  public static final List<String> ATTRIBUTES =
      List.of(
          "in_stock",
          "instock",
          "is_in_stock",
          "stock_status",
          "availability",
          "available",
          "stock",
          "stock_quantity",
          "stock_level",
          "inventory",
          "inventory_quantity",
          "variant_inventory_qty",
          "quantity",
          "qty",
          "库存",
          "库存数量");

  private static final Set<String> YES =
      Set.of(
          "true",
          "t",
          "yes",
          "y",
          "instock",
          "available",
          "backorder",
          "onbackorder",
          "preorder",
          "limitedavailability",
          "lowstock",
          "有货",
          "是");
  private static final Set<String> NO =
      Set.of(
          "false",
          "f",
          "no",
          "n",
          "outofstock",
          "soldout",
          "unavailable",
          "notavailable",
          "discontinued",
          "无货",
          "缺货",
          "售罄",
          "否");

  private Stock() {}

  /** Of a word or a number of pieces; empty if the text is neither. */
  public static Optional<Boolean> of(String text) {
    BigDecimal pieces = Values.number(text.replaceAll("(?<=\\d)[, ](?=\\d)", ""));
    if (pieces != null) {
      return Optional.of(pieces.signum() > 0);
    }
    String word = Values.fieldName(text.replaceFirst("^https?://schema\\.org/", ""));
    return YES.contains(word) || NO.contains(word)
        ? Optional.of(YES.contains(word))
        : Optional.empty();
  }
}
