package dev.portrait.ingest.orders.internal;

/**
 * How an input's amounts and discounts are read.
 *
 * @param negated whether discounts are written with a minus sign
 */
public record MoneyRule(Amounts amounts, Discounts discounts, boolean negated) {
  /** The key of the setting that names {@link Amounts}. */
  public static final String AMOUNTS = "portrait.orders.amounts";

  /** The key of the setting that names {@link Discounts}. */
  public static final String DISCOUNTS = "portrait.orders.discounts";

  /** What an amount is of. */
  public enum Amounts {
    /** Its line, so an order's amounts add up. */
    LINE,
    /** The whole order, on whichever of its lines it stands. */
    ORDER
  }

  /** What a discount is. */
  public enum Discounts {
    /** Money off its line. */
    LINE,
    /** Money off the whole order, on whichever of its lines it stands. */
    ORDER,
    /** 0.2 is a fifth off. */
    RATE,
    /** 20 is a fifth off. */
    PERCENT
  }

  /** The rule that {@link #encode} wrote. */
  public static MoneyRule decode(String text) {
    String[] parts = text.split(",", -1);
    return new MoneyRule(
        Amounts.valueOf(parts[0]), Discounts.valueOf(parts[1]), Boolean.parseBoolean(parts[2]));
  }

  public String encode() {
    return amounts + "," + discounts + "," + negated;
  }
}
