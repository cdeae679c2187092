package dev.portrait.ingest.orders.internal;

import dev.portrait.ingest.meaning.internal.StatusWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a line that exports show more than once, as its order is paid, shipped, refunded or
 * cancelled. Such versions agree in the product and the money, and differ in status or refund.
 */
final class LineVersions {
  /** Memory must not grow with an order. */
  private static final int MOST_LINES = 10_000;

  private final Map<List<String>, OrderLine> first = new HashMap<>();

  /** The version of this line that came before, if one did. Void ones come first. */
  @Nullable OrderLine earlier(OrderLine line) {
    boolean isVoid = line.standing() == OrderLine.Standing.VOID;
    // A failed payment is followed by another, and takes nothing back.
    if (line.order().isEmpty()
        || line.continues()
        || line.givesBack()
        || (isVoid && !StatusWords.undoes(line.status()))) {
      return null;
    }
    List<String> key =
        List.of(
            line.product(),
            line.part(),
            OrderLine.text(line.amount()),
            OrderLine.text(line.quantity()),
            OrderLine.text(line.price()));
    OrderLine other = first.size() < MOST_LINES ? first.putIfAbsent(key, line) : first.get(key);
    return other == null
            || isVoid
            || (other.standing() == line.standing()
                && other.status().equals(line.status())
                && OrderLine.text(other.refund()).equals(OrderLine.text(line.refund())))
        ? null
        : other;
  }

  void endOrder() {
    first.clear();
  }
}
