package dev.portrait.tags.measure;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Discounted orders / orders + mean discount / mean due + total discount / total due. A user who
 * never had a discount has no score, and where the total due is 0 the last two terms are 0.
 */
final class PriceSensitivity implements Accumulator {
  private long orders;
  private long discounted;
  private BigDecimal discount = BigDecimal.ZERO;
  private BigDecimal due = BigDecimal.ZERO;

  @Override
  public void add(Fact order) {
    orders++;
    discounted += order.discount().signum() == 0 ? 0 : 1;
    discount = discount.add(order.discount());
    due = due.add(order.due());
  }

  @Override
  public String result() {
    if (discounted == 0) {
      return "";
    }
    BigDecimal share = due.signum() == 0 ? BigDecimal.ZERO : ratio(discount, due);
    BigDecimal all = BigDecimal.valueOf(orders);
    BigDecimal some = BigDecimal.valueOf(discounted);
    return ratio(some, all)
        .add(ratio(share.multiply(all), some))
        .add(share)
        .setScale(DECIMALS, RoundingMode.HALF_EVEN)
        .toPlainString();
  }

  private static BigDecimal ratio(BigDecimal part, BigDecimal whole) {
    return part.divide(whole, 15, RoundingMode.HALF_EVEN);
  }
}
