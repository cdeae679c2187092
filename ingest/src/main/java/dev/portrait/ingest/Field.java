package dev.portrait.ingest;

import java.util.Locale;

/** What a column can mean. */
public enum Field {
  USER,
  TIME,
  BTAG,
  CATE,
  BRAND,
  ITEM,
  AD,
  CAMPAIGN,
  CUSTOMER,
  PRICE,
  PRODUCT,
  SCORE,
  NAME,
  IMAGE,
  CATEGORIES,
  TAGS,
  ORDER,
  AMOUNT,
  DISCOUNT,
  URL;

  /** How a field's cells are parsed. */
  enum Type {
    ID,
    TEXT,
    NUMBER,
    TIME,
    BTAG
  }

  /** The name in settings and messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  Type type() {
    return switch (this) {
      case USER, CATE, BRAND, ITEM, AD, CAMPAIGN, CUSTOMER, PRODUCT, ORDER -> Type.ID;
      case NAME, IMAGE, CATEGORIES, TAGS, URL -> Type.TEXT;
      case PRICE, SCORE, AMOUNT, DISCOUNT -> Type.NUMBER;
      case TIME -> Type.TIME;
      case BTAG -> Type.BTAG;
    };
  }
}
