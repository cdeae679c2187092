package dev.portrait.tags.measure;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes several measures of one user after another, in memory that does not grow with their rows.
 *
 * <p>Rows with one order id, which must follow each other, are the lines of one order. An order
 * whose total due is below 0, or of which all went back, is a refund: its lines count in sums, but
 * it is no order. What goes back follows the order's sales, and leaves its time alone. An order
 * meets a measure's conditions if one of its lines does.
 */
public final class Tally {
  private record Slot(
      Aggregate aggregate, int field, boolean byLine, boolean byStatus, Conditions where) {}

  private final List<String> fields = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final List<Conditions> ofOrders = new ArrayList<>();
  private final Accumulator[] accumulators;
  private final ZoneId zone;
  private @Nullable OpenOrder order;
  private @Nullable OpenOrder voidOrder;
  private boolean takenBack;
  private long refunds;
  private long notNumbers;

  /**
   * One whose days are those of UTC.
   *
   * @deprecated Days depend on the shop's zone, which the other constructor takes.
   */
  @Deprecated(since = "0.3.0")
  public Tally(List<Measure> measures, Collection<String> available, boolean orders) {
    this(measures, available, orders, ZoneOffset.UTC);
  }

  /**
   * The source must have every field that the measures need.
   *
   * @param orders if not, a column that is called order or amount is one like any other
   */
  public Tally(List<Measure> measures, Collection<String> available, boolean orders, ZoneId zone) {
    this.zone = zone;
    fields.addAll(orders ? List.of("order", "amount", "discount") : List.of("", "", ""));
    for (Measure measure : measures) {
      Aggregate aggregate = measure.aggregate();
      int field =
          aggregate.takesField() ? place(measure.field(available).orElseThrow()) : Fact.ORDER;
      Map<Integer, Set<String>> where = new HashMap<>();
      measure.where().forEach((name, values) -> where.put(place(name), values));
      boolean byLine =
          aggregate == Aggregate.SUM
              || aggregate == Aggregate.DISTINCT
              || (aggregate.readsNumber() && field > Fact.DISCOUNT);
      boolean byStatus =
          Stream.concat(measure.field(available).stream(), measure.where().keySet().stream())
              .anyMatch(name -> name.matches(".*(status|cancel|状态).*"));
      Conditions conditions = new Conditions(where);
      slots.add(new Slot(aggregate, field, byLine, byStatus, conditions));
      if (!byLine && !where.isEmpty()) {
        ofOrders.add(conditions);
      }
    }
    accumulators = new Accumulator[slots.size()];
    restart();
  }

  /** The fields of a {@link Fact}, the order id first. */
  public List<String> fields() {
    return Collections.unmodifiableList(fields);
  }

  /** A field's place in a {@link Fact}; a new one is added at the end. */
  public int place(String field) {
    if (!fields.contains(field)) {
      fields.add(field);
    }
    return fields.indexOf(field);
  }

  public void add(Fact line) {
    // A later line below 0 is a refund. One of the order's own time is a voucher.
    add(
        line,
        order != null
            && order.whole().isSameOrder(line)
            && line.millis() > order.whole().millis()
            && line.due().signum() < 0);
  }

  /** Takes a line by which goods or money went back. */
  public void addReturn(Fact line) {
    add(line, true);
  }

  /** Takes a line of an order that was no purchase. Only measures that ask for a status see it. */
  public void addVoid(Fact line) {
    feedLine(line, true);
    if (voidOrder != null && voidOrder.whole().isSameOrder(line)) {
      voidOrder.add(line, true, ofOrders);
    } else {
      endVoidOrder();
      voidOrder = new OpenOrder(line);
    }
  }

  private void add(Fact line, boolean back) {
    feedLine(line, false);
    if (order != null && order.whole().isSameOrder(line)) {
      order.add(line, !back, ofOrders);
    } else {
      endOrder();
      order = new OpenOrder(line);
    }
    takenBack |= back;
  }

  /** The value of each measure, empty where the user has none. The next line is another user's. */
  public List<String> endUser() {
    endOrder();
    endVoidOrder();
    List<String> results = Arrays.stream(accumulators).map(Accumulator::result).toList();
    restart();
    return results;
  }

  public long refunds() {
    return refunds;
  }

  /** How often a value was left out of a sum, mean, minimum or maximum for being no number. */
  public long notNumbers() {
    return notNumbers;
  }

  private void endOrder() {
    if (order != null
        && (order.whole().due().signum() < 0
            || (takenBack && order.whole().amount().signum() <= 0))) {
      refunds++;
      for (int i = 0; i < accumulators.length; i++) {
        Fact refund = slots.get(i).byLine() ? null : order.meeting(slots.get(i).where());
        if (refund != null) {
          accumulators[i].addRefund(refund);
        }
      }
    } else if (order != null) {
      feedOrder(order, false);
    }
    order = null;
    takenBack = false;
  }

  private void endVoidOrder() {
    if (voidOrder != null) {
      feedOrder(voidOrder, true);
    }
    voidOrder = null;
  }

  private void feedLine(Fact line, boolean isVoid) {
    for (int i = 0; i < accumulators.length; i++) {
      Slot slot = slots.get(i);
      if (slot.byLine() && (!isVoid || slot.byStatus()) && slot.where().admit(line)) {
        feed(i, line);
      }
    }
  }

  private void feedOrder(OpenOrder ended, boolean isVoid) {
    for (int i = 0; i < accumulators.length; i++) {
      Slot slot = slots.get(i);
      Fact fact =
          !slot.byLine() && (!isVoid || slot.byStatus()) ? ended.meeting(slot.where()) : null;
      if (fact != null) {
        feed(i, fact);
      }
    }
  }

  private void feed(int place, Fact fact) {
    Slot slot = slots.get(place);
    accumulators[place].add(fact);
    if (slot.aggregate().readsNumber()
        && !fact.text(slot.field()).isEmpty()
        && fact.number(slot.field()) == null) {
      notNumbers++;
    }
  }

  private void restart() {
    Arrays.setAll(accumulators, i -> slots.get(i).aggregate().start(slots.get(i).field(), zone));
  }
}
