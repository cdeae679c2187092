package dev.portrait.ingest.orders.internal;

import dev.portrait.ingest.orders.internal.OrderCounts.Count;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Counts what one order after another shows about how money is written, whatever the rule. */
final class Evidence {
  private static final double CENT = 0.011;
  // Nobody gives only a few cents off so much.
  private static final double LARGE_AMOUNT = 50;

  /** The values of one column in one order. */
  private static final class Repeats {
    private @Nullable BigDecimal first;
    private long count;
    private boolean differ;

    void add(@Nullable BigDecimal value) {
      if (value != null) {
        differ |= first != null && first.compareTo(value) != 0;
        first = first == null ? value : first;
        count++;
      }
    }

    boolean same() {
      return count > 1 && !differ && value() != 0;
    }

    double value() {
      return first == null ? 0 : first.doubleValue();
    }
  }

  private final OrderCounts counts;
  private Repeats amounts = new Repeats();
  private Repeats discounts = new Repeats();
  private Repeats grosses = new Repeats();
  private long lines;
  private @Nullable String part;

  Evidence(OrderCounts counts) {
    this.counts = counts;
  }

  void add(OrderLine line) {
    if (line.givesBack()) {
      return;
    }
    BigDecimal discount = line.discount();
    boolean discounted = discount != null && discount.signum() != 0;
    if (discount != null && discounted && !line.percent()) {
      addDiscount(discount.doubleValue(), line.amount(), line.gross());
    }
    // The first payment's lines are as good as all.
    part = part == null ? line.part() : part;
    if (line.part().equals(part) || line.amount() == null) {
      lines++;
      amounts.add(line.amount());
      grosses.add(line.gross());
      discounts.add(discounted ? discount : null);
    }
  }

  void endOrder() {
    if (lines > 1) {
      counts.count(Count.AMOUNTS_SAME, amounts.same());
      counts.count(Count.AMOUNTS_DIFFER, amounts.differ);
      counts.count(Count.AMOUNT_ON_ONE_LINE, amounts.count == 1);
      counts.count(Count.DISCOUNTS_SAME, discounts.same() && discounts.count == lines);
      counts.count(
          Count.DISCOUNTS_DIFFER,
          discounts.differ || (discounts.count > 1 && discounts.count < lines));
      if (amounts.same() && grosses.count == lines) {
        // Taxes and shipping blur it, so the nearer of one line and all lines wins.
        boolean order =
            grosses.differ || amounts.value() > grosses.value() * Math.sqrt((double) lines);
        counts.count(order ? Count.PRICES_SHOW_ORDER : Count.PRICES_SHOW_LINE, true);
      }
    }
    amounts = new Repeats();
    discounts = new Repeats();
    grosses = new Repeats();
    lines = 0;
    part = null;
  }

  private void addDiscount(double signed, @Nullable BigDecimal amount, @Nullable BigDecimal gross) {
    double discount = Math.abs(signed);
    BigDecimal money = amount != null ? amount : gross;
    counts.count(signed > 0 ? Count.POSITIVE : Count.NEGATIVE, true);
    counts.count(Count.BELOW_ONE, discount < 1);
    counts.count(Count.ABOVE_ONE, discount > 1);
    counts.count(Count.UNLIKE_PERCENT, discount > 100 || discount != Math.rint(discount));
    counts.count(
        Count.SMALL_OFF_LARGE,
        discount < 1 && money != null && money.doubleValue() >= LARGE_AMOUNT);
    if (amount == null || gross == null) {
      return;
    }
    double off = gross.doubleValue() - amount.doubleValue();
    boolean asMoney = Math.abs(off - discount) < CENT;
    if (Math.abs(off) < CENT / 2) {
      counts.count(Count.SHOWS_NO_EFFECT, true);
      return;
    }
    boolean asRate = Math.abs(off - gross.doubleValue() * discount) < CENT;
    boolean asPercent = Math.abs(off - gross.doubleValue() * discount / 100) < CENT;
    counts.count(Count.SHOWS_MONEY, asMoney && !asRate && !asPercent);
    counts.count(Count.SHOWS_RATE, asRate && !asMoney);
    counts.count(Count.SHOWS_PERCENT, asPercent && !asMoney);
  }
}
