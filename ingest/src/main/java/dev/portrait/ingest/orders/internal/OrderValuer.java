package dev.portrait.ingest.orders.internal;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import dev.portrait.ingest.orders.internal.MoneyRule.Amounts;
import dev.portrait.ingest.orders.internal.MoneyRule.Discounts;
import dev.portrait.ingest.orders.internal.OrderCounts.Count;
import dev.portrait.ingest.orders.internal.OrderLine.Standing;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Says what each line adds to its order, in memory that does not grow with an order. A user's lines
 * must follow each other, sorted by their {@link OrderLine#texts}.
 */
public final class OrderValuer {
  private static final String NO_AMOUNT = "without an amount";
  private static final int DECIMALS = 6;

  /** What a line does to its order. */
  public enum Effect {
    ADDS,
    /** Goods or money went back; if nothing is left, there was no order. */
    TAKES_BACK,
    LEFT_OUT
  }

  /** Where a line's amount came from. */
  public enum Source {
    AMOUNT,
    PRICE,
    /** The order's total, which another line has added. */
    OTHER_LINE,
    NOWHERE
  }

  /** What a line adds. The amount is after the discount, and after {@code refund}. */
  public record Value(
      Effect effect, BigDecimal amount, BigDecimal discount, BigDecimal refund, Source source) {}

  private final MoneyRule rule;
  private final boolean hasMoney;
  private final OrderCounts counts = new OrderCounts();
  private final Evidence evidence = new Evidence(counts);
  private final LineVersions versions = new LineVersions();
  private BigDecimal paidBack = ZERO;
  private @Nullable OrderLine previous;
  private @Nullable OrderLine withAmount;
  private BigDecimal lastDiscount = ZERO;
  private BigDecimal lastRefund = ZERO;
  private String voidStatus = "";
  private String keptStatus = "";
  private boolean priced;
  private boolean stands;
  private boolean refunded;
  private boolean userStands;

  /** Without {@code hasMoney}, the input has no column of it, and its orders count all the same. */
  public OrderValuer(MoneyRule rule, boolean hasMoney) {
    this.rule = rule;
    this.hasMoney = hasMoney;
  }

  /** Of the users that have ended. */
  public OrderCounts counts() {
    return counts;
  }

  public Value add(OrderLine line) {
    if (previous != null && !previous.isSameOrder(line)) {
      endOrder();
    }
    previous = line;
    OrderLine version = versions.earlier(line);
    if (version != null) {
      counts.count(Count.OTHER_VERSIONS, true);
      return laterRefund(line, version);
    }
    evidence.add(line);
    boolean isVoid =
        line.standing() == Standing.VOID || (line.continues() && !voidStatus.isEmpty());
    if (!isVoid && withAmount != null && withAmount.standing() == Standing.VOID) {
      withAmount = null;
      lastDiscount = ZERO;
    }
    Source source = source(line);
    priced |= source != Source.NOWHERE;
    Effect effect = line.standing() == Standing.RETURN ? Effect.TAKES_BACK : Effect.ADDS;
    if (isVoid || (hasMoney && !priced)) {
      effect = Effect.LEFT_OUT;
      voidStatus = !voidStatus.isEmpty() ? voidStatus : isVoid ? line.status() : NO_AMOUNT;
    } else if (!line.givesBack()) {
      stands = true;
      counts.count(
          Count.LINES_WITHOUT_MONEY, hasMoney && line.standing() == Standing.WITHOUT_MONEY);
      keptStatus = keptStatus.isEmpty() ? line.status() : keptStatus;
    }
    return value(line, source, effect);
  }

  /** The next line is another user's. */
  public void endUser() {
    endOrder();
    previous = null;
    counts.count(Count.USERS, userStands);
    userStands = false;
  }

  /** Another version of a line adds nothing, but it may say that more was refunded. */
  private Value laterRefund(OrderLine line, OrderLine version) {
    BigDecimal more = orZero(line.refund()).abs().subtract(paidBack);
    if (version.standing() == Standing.VOID || more.signum() <= 0) {
      return new Value(Effect.LEFT_OUT, ZERO, ZERO, ZERO, Source.OTHER_LINE);
    }
    paidBack = paidBack.add(more);
    lastRefund = paidBack;
    refunded = true;
    return new Value(Effect.TAKES_BACK, more.negate(), ZERO, more, Source.OTHER_LINE);
  }

  private Source source(OrderLine line) {
    BigDecimal amount = line.amount();
    if (rule.amounts() == Amounts.ORDER && withAmount != null) {
      BigDecimal total = withAmount.amount();
      if (amount == null
          || (total != null
              && total.compareTo(amount) == 0
              && withAmount.part().equals(line.part()))) {
        return Source.OTHER_LINE;
      }
    }
    withAmount = amount == null ? withAmount : line;
    return amount != null ? Source.AMOUNT : line.price() != null ? Source.PRICE : Source.NOWHERE;
  }

  private Value value(OrderLine line, Source source, Effect effect) {
    BigDecimal gross = orZero(line.gross());
    BigDecimal amount =
        source == Source.PRICE ? gross : source == Source.AMOUNT ? orZero(line.amount()) : ZERO;
    amount = line.givesBack() ? amount.abs().negate() : amount;
    BigDecimal discount = discount(line, source, amount);
    if (source == Source.PRICE) {
      amount = amount.subtract(discount);
    }
    // Like a total, what was refunded of an order may stand on each of its lines.
    BigDecimal stated = orZero(line.refund()).abs();
    boolean deducts =
        stated.compareTo(lastRefund) != 0 && effect == Effect.ADDS && !line.givesBack();
    lastRefund = stated.signum() == 0 ? lastRefund : stated;
    if (deducts && stated.signum() != 0) {
      refunded = true;
      paidBack = paidBack.add(stated);
      return new Value(Effect.TAKES_BACK, amount.subtract(stated), discount, stated, source);
    }
    return new Value(effect, amount, discount, ZERO, source);
  }

  private BigDecimal discount(OrderLine line, Source source, BigDecimal amount) {
    BigDecimal written = orZero(line.discount());
    if (written.signum() == 0) {
      return ZERO;
    }
    boolean percent = line.percent() || rule.discounts() == Discounts.PERCENT;
    if (percent || rule.discounts() == Discounts.RATE) {
      BigDecimal rate = written.abs().movePointLeft(percent ? 2 : 0).min(ONE);
      if (source == Source.PRICE) {
        return amount.multiply(rate);
      }
      // The amount is what was paid, and the rate is of what was due.
      return rate.compareTo(ONE) == 0
          ? source == Source.AMOUNT && line.price() != null ? orZero(line.gross()) : amount
          : amount.multiply(rate).divide(ONE.subtract(rate), DECIMALS, RoundingMode.HALF_EVEN);
    }
    if (rule.discounts() == Discounts.ORDER && written.compareTo(lastDiscount) == 0) {
      return ZERO;
    }
    lastDiscount = written;
    if (line.standing() == Standing.RETURN || (line.givesBack() && source == Source.PRICE)) {
      return written.abs().negate();
    }
    return rule.negated() ? written.negate() : written;
  }

  private void endOrder() {
    evidence.endOrder();
    versions.endOrder();
    paidBack = ZERO;
    if (!voidStatus.isEmpty()) {
      counts.countStatus(voidStatus, true);
    }
    if (!keptStatus.isEmpty()) {
      counts.countStatus(keptStatus, false);
    }
    counts.count(Count.ORDERS, stands);
    counts.count(Count.PARTLY_REFUNDED, refunded);
    userStands |= stands;
    withAmount = null;
    lastDiscount = ZERO;
    lastRefund = ZERO;
    voidStatus = "";
    keptStatus = "";
    priced = false;
    stands = false;
    refunded = false;
  }

  private static BigDecimal orZero(@Nullable BigDecimal number) {
    return number == null ? ZERO : number;
  }
}
