package dev.portrait.ingest.orders.internal;

import static dev.portrait.ingest.orders.internal.OrderLine.text;

import dev.portrait.ingest.orders.internal.OrderValuer.Effect;
import dev.portrait.ingest.orders.internal.OrderValuer.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Picks the order that shows most, among sorted lines, and spells out how its value is reached. */
public final class OrderExample {
  private static final int MOST_LINES = 8;

  private record Named(OrderLine line, String product) {}

  private List<Named> best = List.of();
  private String bestUser = "";
  private int bestMerit = -1;
  private final List<Named> current = new ArrayList<>();
  private String user = "";
  private long lines;

  public void add(String itsUser, OrderLine line, String product) {
    if (!current.isEmpty() && !(itsUser.equals(user) && current.get(0).line().isSameOrder(line))) {
      endOrder();
    }
    user = itsUser;
    // An order of any length can serve where all are long, but not a boundless one.
    if (lines++ < 100 * MOST_LINES) {
      current.add(new Named(line, product));
    }
  }

  private void endOrder() {
    boolean plain =
        current.stream()
            .noneMatch(
                named ->
                    named.line().standing() == OrderLine.Standing.VOID || named.line().givesBack());
    boolean discounted =
        current.stream()
            .map(named -> named.line().discount())
            .anyMatch(off -> off != null && off.signum() != 0);
    int merit =
        (plain ? 8 : 0)
            + (lines <= MOST_LINES ? 4 : 0)
            + (lines > 1 ? 2 : 0)
            + (discounted ? 1 : 0);
    if (lines > 0 && lines == current.size() && merit > bestMerit) {
      best = List.copyOf(current);
      bestUser = user;
      bestMerit = merit;
    }
    current.clear();
    lines = 0;
  }

  /** A heading, a text for each line and the result; nothing if there was no order. */
  public List<String> explain(MoneyRule rule) {
    endOrder();
    if (best.isEmpty()) {
      return List.of();
    }
    String order = best.get(0).line().order();
    List<String> texts = new ArrayList<>();
    texts.add((order.isEmpty() ? "an order" : "order " + order) + " of user " + bestUser);
    OrderValuer valuer = new OrderValuer(rule, true);
    BigDecimal amount = BigDecimal.ZERO;
    BigDecimal discount = BigDecimal.ZERO;
    for (Named named : best) {
      Value value = valuer.add(named.line());
      if (value.effect() != Effect.LEFT_OUT) {
        amount = amount.add(value.amount());
        discount = discount.add(value.discount());
      }
      texts.add(
          (named.product().isEmpty() ? "" : named.product() + ": ")
              + explain(named.line(), value, rule));
    }
    texts.add(
        "value "
            + text(amount)
            + (discount.signum() == 0 ? "" : ", after a discount of " + text(discount)));
    return texts;
  }

  private static String explain(OrderLine line, Value value, MoneyRule rule) {
    if (value.effect() == Effect.LEFT_OUT) {
      return "left out" + (line.status().isEmpty() ? "" : " as " + line.status());
    }
    String off = value.discount().signum() == 0 ? "" : text(value.discount());
    String written =
        off.isEmpty() || off.equals(text(line.discount()))
            ? ""
            : " (written " + text(line.discount()) + (line.percent() ? "%)" : ")");
    String besides = off.isEmpty() ? "" : ", discount " + off + written;
    String how =
        switch (value.source()) {
          case PRICE ->
              (line.quantity() == null ? "1" : text(line.quantity()))
                  + " × "
                  + text(line.price())
                  + (off.isEmpty() ? "" : " - " + off + written)
                  + " = "
                  + text(value.amount().add(value.refund()));
          case AMOUNT ->
              (rule.amounts() == MoneyRule.Amounts.ORDER ? "the order's total, " : "amount ")
                  + text(value.amount().add(value.refund()))
                  + besides;
          case OTHER_LINE -> "is in that total" + besides;
          case NOWHERE -> "has no amount" + besides;
        };
    return how
        + (value.refund().signum() == 0 ? "" : ", less " + text(value.refund()) + " refunded");
  }
}
