package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import java.net.URL;

/** How a field's cells are parsed. */
public enum FieldType {
  ID,
  TEXT,
  NUMBER,
  TIME,
  BTAG;

  public static FieldType of(Field field) {
    return switch (field) {
      case USER, CATE, BRAND, ITEM, AD, CAMPAIGN, CUSTOMER, PRODUCT, ORDER, PART, PARENT -> ID;
      case NAME,
          IMAGE,
          CATEGORIES,
          TAGS,
          URL,
          STATUS,
          TYPE,
          CLOCK,
          MONTH,
          YEAR,
          VISIBLE,
          ALIASES,
          BIRTH ->
          TEXT;
      case PRICE, SCORE, AMOUNT, DISCOUNT, QUANTITY, REFUND -> NUMBER;
      case TIME -> TIME;
      case BTAG -> BTAG;
    };
  }

  /** Whether one of the input's main fields has this type. */
  public boolean isIn(InputKind kind) {
    return kind.fields().stream().anyMatch(field -> of(field) == this);
  }
}
