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
  URL,
  /** How many an order line is for; below 0 in a return. */
  QUANTITY,
  /** An order's state, such as completed or cancelled. */
  STATUS,
  /** How much of an order was paid back. */
  REFUND,
  /** Tells apart the payments of an order that was paid in several. */
  PART,
  /** The kind of record: a sale or a return, a product or a variant, an event or a page call. */
  TYPE,
  /** The time of day, where {@link #TIME} holds the date alone. */
  CLOCK,
  /** The month, where {@link #TIME} holds the day of the month. */
  MONTH,
  /** The year that goes with {@link #MONTH}. */
  YEAR,
  /** Whether the shop shows a product. */
  VISIBLE,
  /** The product of which a catalogue's row is a variant. */
  PARENT,
  /** A product's other ids, between bars. */
  ALIASES,
  /** A user's date of birth, which a row gives as yyyy-MM-dd. */
  BIRTH;

  /** The name in settings and messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
