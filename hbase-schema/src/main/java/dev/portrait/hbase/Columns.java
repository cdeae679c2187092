package dev.portrait.hbase;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names and meanings of the columns that Portrait writes. */
public final class Columns {
  private Columns() {}

  /** A model's best ids for the user, by ALS. */
  public static Column top(String model) {
    return Column.tag(model + "_top");
  }

  /** The ids for which the user's own preference score is highest. */
  public static Column favourites(String model) {
    return Column.tag(model + "_fav");
  }

  /** The ids that are most likely to come next, by the ranker. */
  public static Column next(String model) {
    return Column.tag(model + "_next");
  }

  /** The ads recalled for the user; each one's score is its category's. */
  public static Column ads() {
    return Column.tag("ads");
  }

  /** A field of the product catalogue. */
  public static Column info(String field) {
    return new Column(TableKind.ITEM, "info", field, ItemKeys.of(ItemKeys.PRODUCT, ""));
  }

  /** A figure in the rows of one kind of item. */
  public static Column stat(String kind, String name) {
    return new Column(TableKind.ITEM, "stat", name, ItemKeys.of(kind, ""));
  }

  /**
   * The neighbours of one kind of item, by {@code als}, {@code cooccurrence} or {@code content}.
   */
  public static Column similar(String kind, String method) {
    return new Column(TableKind.ITEM, "similar", method, ItemKeys.of(kind, ""));
  }

  /** The list in the ranking rows whose keys start with {@code rows}. */
  public static Column ranking(String rows) {
    return new Column(TableKind.ITEM, "stat", "ranking", rows);
  }

  /** Each list with a few words on it. Its scores stand in {@link Column#scores()}. */
  public static Map<Column, String> lists() {
    Map<Column, String> lists = new LinkedHashMap<>();
    lists.put(top("cate"), "categories that ALS ranks highest");
    lists.put(top("brand"), "brands that ALS ranks highest");
    lists.put(top("item"), "items that ALS ranks highest");
    lists.put(favourites("cate"), "categories with the user's own highest scores");
    lists.put(favourites("brand"), "brands with the user's own highest scores");
    lists.put(next("cate"), "the categories most likely to come next");
    lists.put(next("brand"), "the brands most likely to come next");
    lists.put(next("item"), "the items most likely to come next");
    lists.put(next(ItemKeys.PRODUCT), "the unrated products most likely to come next");
    lists.put(next(ItemKeys.PURCHASE), "the products most likely to be bought next");
    lists.put(top(ItemKeys.PURCHASE), "products that ALS ranks highest, from order lines");
    lists.put(top(ItemKeys.PRODUCT), "unrated products that ALS ranks highest");
    lists.put(top("visit"), "products that ALS ranks highest, from visited pages");
    for (String model : List.of("cate", "brand")) {
      for (String list : List.of("_top", "_fav")) {
        lists.put(
            new Column(TableKind.PROFILE, "live", model + list),
            "tag:" + model + list + " with the events since the batch");
      }
    }
    for (String model : List.of("cate", "brand", "item", ItemKeys.PRODUCT)) {
      lists.put(
          new Column(TableKind.PROFILE, "live", model + "_next"),
          next(model).name() + " with the events since the batch");
    }
    lists.put(
        new Column(TableKind.PROFILE, "live", "product_recs"),
        "products like those that the user has just rated");
    lists.put(
        Column.tag("cart_left"),
        "items put in the cart and not bought since, the newest first; a score is how often");
    lists.put(ads(), "ads from the user's best categories");
    lists.put(similar(ItemKeys.PRODUCT, "als"), "products with similar factors");
    lists.put(
        similar(ItemKeys.PRODUCT, "cooccurrence"),
        "products, categories or brands with the same users");
    lists.put(similar(ItemKeys.PRODUCT, "content"), "products with similar tags");
    lists.put(stat(ItemKeys.PRODUCT, "months"), "the months in which a product was rated most");
    lists.put(ranking("ranking:"), "the list of a row whose key starts with ranking:");
    return lists;
  }

  /** Whether a column holds the reasons for the entries of a {@code _next} list. */
  public static boolean isReasons(Column column) {
    return column.qualifier().endsWith("_next_reasons");
  }
}
