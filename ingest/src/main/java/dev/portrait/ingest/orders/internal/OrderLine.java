package dev.portrait.ingest.orders.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of an order's money and status. A number that it lacks is null.
 *
 * @param order empty for a row that is an order by itself
 * @param part which of the order's payments the amount is
 * @param percent whether the discount was written with a percent sign
 */
public record OrderLine(
    String order,
    Standing standing,
    String part,
    @Nullable BigDecimal amount,
    @Nullable BigDecimal discount,
    @Nullable BigDecimal quantity,
    @Nullable BigDecimal price,
    @Nullable BigDecimal refund,
    boolean percent,
    boolean continues,
    String status,
    String product) {

  private static final int LONGEST_STATUS = 40;

  /** An order's lines are valued in this order. */
  public enum Standing {
    VOID,
    WITH_AMOUNT,
    WITH_PRICE,
    WITHOUT_MONEY,
    /** Its numbers are below 0, as those of a voucher are too. */
    NEGATIVE,
    /** Its quantity is below 0, or its type says so. */
    RETURN
  }

  public static OrderLine of(Row row) {
    BigDecimal amount = number(row, Field.AMOUNT);
    BigDecimal quantity = number(row, Field.QUANTITY);
    BigDecimal price = number(row, Field.PRICE);
    Standing standing =
        amount != null
            ? Standing.WITH_AMOUNT
            : price != null ? Standing.WITH_PRICE : Standing.WITHOUT_MONEY;
    if (row.isVoid()) {
      standing = Standing.VOID;
    } else if (row.isReturn()) {
      BigDecimal money = amount != null ? amount : price;
      boolean counted = row.quantity() < 0;
      boolean signed = money != null && money.signum() < 0;
      standing = signed && !counted ? Standing.NEGATIVE : Standing.RETURN;
      // Beside a quantity below 0 the amount may be the total of an exchange, so its sign waits.
      amount = amount == null || counted ? amount : amount.abs().negate();
    }
    String status = row.text(Field.STATUS).toLowerCase(Locale.ROOT);
    return new OrderLine(
        row.text(Field.ORDER),
        standing,
        row.text(Field.PART),
        amount,
        number(row, Field.DISCOUNT),
        quantity,
        price,
        number(row, Field.REFUND),
        row.inPercent(Field.DISCOUNT),
        row.continuesOrder(),
        status.substring(0, Math.min(status.length(), LONGEST_STATUS)),
        row.text(Field.PRODUCT));
  }

  /** The line that gave these {@link #texts}. */
  public static OrderLine ofTexts(Supplier<String> next) {
    return new OrderLine(
        next.get(),
        Standing.values()[next.get().charAt(0) - '0'],
        next.get(),
        number(next.get()),
        number(next.get()),
        number(next.get()),
        number(next.get()),
        number(next.get()),
        !next.get().isEmpty(),
        !next.get().isEmpty(),
        next.get(),
        next.get());
  }

  /**
   * The line as texts that are equal for equal lines. Sorted by one after the other, in any order
   * of texts, lines stand as {@link OrderValuer} needs them.
   */
  public List<String> texts() {
    return List.of(
        order,
        String.valueOf(standing.ordinal()),
        part,
        text(amount),
        text(discount),
        text(quantity),
        text(price),
        text(refund),
        percent ? "%" : "",
        continues ? "+" : "",
        status,
        product);
  }

  boolean isSameOrder(OrderLine other) {
    return !order.isEmpty() && order.equals(other.order);
  }

  boolean givesBack() {
    return standing == Standing.NEGATIVE || standing == Standing.RETURN;
  }

  /** Quantity times price, below 0 if the line gives back. */
  @Nullable BigDecimal gross() {
    if (price == null) {
      return null;
    }
    BigDecimal gross = quantity == null ? price : price.multiply(quantity);
    return givesBack() ? gross.abs().negate() : gross;
  }

  static String text(@Nullable BigDecimal number) {
    return number == null ? "" : number.stripTrailingZeros().toPlainString();
  }

  private static @Nullable BigDecimal number(Row row, Field field) {
    return row.has(field) ? row.decimal(field) : null;
  }

  private static @Nullable BigDecimal number(String text) {
    return text.isEmpty() ? null : new BigDecimal(text);
  }
}
