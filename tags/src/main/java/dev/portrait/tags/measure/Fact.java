package dev.portrait.tags.measure;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One row, or one order made of its lines. Its fields stand in the order of {@link Tally#fields}.
 */
public final class Fact {
  public static final long NO_TIME = Long.MIN_VALUE;
  static final int ORDER = 0;
  static final int AMOUNT = 1;
  static final int DISCOUNT = 2;

  private final String[] texts;
  private final long millis;
  private final BigDecimal amount;
  private final BigDecimal discount;

  /** A missing field is empty. The amount and the discount are plain numbers. */
  public Fact(String[] texts, long millis) {
    this(texts, millis, money(texts[AMOUNT]), money(texts[DISCOUNT]));
  }

  private Fact(String[] texts, long millis, BigDecimal amount, BigDecimal discount) {
    this.texts = texts;
    this.millis = millis;
    this.amount = amount;
    this.discount = discount;
  }

  private static BigDecimal money(String text) {
    return text.isEmpty() ? BigDecimal.ZERO : new BigDecimal(text);
  }

  public String text(int field) {
    return texts[field];
  }

  /** Null if the field is missing or no number. */
  @Nullable BigDecimal number(int field) {
    return field == AMOUNT ? amount : field == DISCOUNT ? discount : Values.number(texts[field]);
  }

  public long millis() {
    return millis;
  }

  BigDecimal amount() {
    return amount;
  }

  BigDecimal discount() {
    return discount;
  }

  BigDecimal due() {
    return amount.add(discount);
  }

  boolean isSameOrder(Fact line) {
    return !texts[ORDER].isEmpty() && texts[ORDER].equals(line.texts[ORDER]);
  }

  /** Whether a line has a value of its own in this field, and does not leave it to its order. */
  boolean decides(int field) {
    return field > DISCOUNT && !texts[field].isEmpty();
  }

  /** This order with its money and time, and with what one of its lines {@link #decides}. */
  Fact withFieldsOf(Fact line) {
    String[] seen = new String[texts.length];
    Arrays.setAll(seen, field -> line.decides(field) ? line.texts[field] : texts[field]);
    return new Fact(seen, millis, amount, discount);
  }

  /** This order with one more line, whose time counts only if it is a {@code sale}. */
  Fact plus(Fact line, boolean sale) {
    BigDecimal amounts = amount.add(line.amount);
    BigDecimal discounts = discount.add(line.discount);
    String[] merged = new String[texts.length];
    Arrays.setAll(merged, field -> texts[field].isEmpty() ? line.texts[field] : texts[field]);
    merged[AMOUNT] = Values.plain(amounts);
    merged[DISCOUNT] = Values.plain(discounts);
    return new Fact(merged, sale ? Math.max(millis, line.millis) : millis, amounts, discounts);
  }
}
