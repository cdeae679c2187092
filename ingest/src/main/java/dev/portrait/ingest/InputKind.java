package dev.portrait.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The kinds of file that Portrait reads. */
public enum InputKind {
  BEHAVIOR,
  ADS,
  RATINGS,
  PRODUCTS,
  ORDERS,
  USERS,
  VISITS;

  /** The name in options and settings. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its main fields, the required ones first. */
  public List<Field> fields() {
    return switch (this) {
      case BEHAVIOR ->
          List.of(Field.USER, Field.TIME, Field.BTAG, Field.CATE, Field.BRAND, Field.ITEM);
      case ADS ->
          List.of(Field.AD, Field.CATE, Field.CAMPAIGN, Field.CUSTOMER, Field.BRAND, Field.PRICE);
      case RATINGS -> List.of(Field.USER, Field.PRODUCT, Field.SCORE, Field.TIME);
      case PRODUCTS ->
          List.of(Field.PRODUCT, Field.NAME, Field.IMAGE, Field.CATEGORIES, Field.TAGS);
      case ORDERS -> List.of(Field.USER, Field.AMOUNT, Field.ORDER, Field.DISCOUNT, Field.TIME);
      case USERS -> List.of(Field.USER);
      case VISITS -> List.of(Field.USER, Field.URL, Field.TIME);
    };
  }

  /**
   * The main fields, and then those that complete or qualify them. The columns of the latter stay
   * among {@link Row#extras}.
   */
  public List<Field> allFields() {
    List<Field> all = new ArrayList<>(fields());
    if (this == ORDERS) {
      all.addAll(List.of(Field.QUANTITY, Field.PRICE, Field.PRODUCT, Field.NAME));
      all.addAll(List.of(Field.STATUS, Field.REFUND, Field.PART));
      all.add(Field.CATE);
    }
    if (this == ORDERS || this == PRODUCTS) {
      all.add(Field.BRAND);
    }
    if (this == PRODUCTS) {
      all.addAll(List.of(Field.VISIBLE, Field.PARENT, Field.ALIASES));
    }
    if (this == USERS) {
      all.add(Field.BIRTH);
    }
    if (this == ORDERS || this == BEHAVIOR) {
      all.add(Field.TYPE);
    }
    if (all.contains(Field.TIME)) {
      all.addAll(List.of(Field.CLOCK, Field.MONTH, Field.YEAR));
    }
    return List.copyOf(all);
  }

  /**
   * The fields that an accepted row has. A guest's row has no user, though, and an order line may
   * have a price in place of an amount, or leave both to another line.
   */
  public List<Field> required() {
    int count =
        switch (this) {
          case BEHAVIOR, RATINGS -> 3;
          case ADS, PRODUCTS, ORDERS, VISITS -> 2;
          case USERS -> 1;
        };
    return fields().subList(0, count);
  }

  /** The full key of one of this input's settings. */
  public String setting(String name) {
    return "portrait." + key() + "." + name;
  }

  /** Whether its rows have {@link Row#extras}. */
  public boolean keepsExtras() {
    return this == ORDERS || this == USERS || this == PRODUCTS;
  }
}
