package dev.portrait.hbase;

import java.util.LinkedHashMap;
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

  /** Each list with a few words on it. Its scores stand in {@link Column#scores()}. */
  public static Map<Column, String> lists() {
    Map<Column, String> lists = new LinkedHashMap<>();
    lists.put(top("cate"), "categories that ALS ranks highest");
    lists.put(top("brand"), "brands that ALS ranks highest");
    lists.put(top("item"), "items that ALS ranks highest, if portrait.models lists item");
    lists.put(favourites("cate"), "categories with the user's own highest scores");
    lists.put(favourites("brand"), "brands with the user's own highest scores");
    return lists;
  }
}
