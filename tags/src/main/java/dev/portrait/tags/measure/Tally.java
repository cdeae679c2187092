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
 * it is no order. What goes back follows the order's sales, and leaves its time alone.
 */
public final class Tally {
  private record Slot(
      Aggregate aggregate,
      int field,
      boolean byLine,
      boolean byStatus,
      Map<Integer, Set<String>> where) {
    boolean admits(Fact fact) {
      return where.isEmpty()
          || where.entrySet().stream()
              .allMatch(
                  rule -> rule.getValue().contains(Values.comparable(fact.text(rule.getKey()))));
    }
  }

  private final List<String> fields = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final Accumulator[] accumulators;
  private final ZoneId zone;
  private @Nullable Fact order;
  private @Nullable Fact voidOrder;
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
      slots.add(new Slot(aggregate, field, byLine, byStatus, where));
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
            && order.isSameOrder(line)
            && line.millis() > order.millis()
            && line.due().signum() < 0);
  }

  /** Takes a line by which goods or money went back. */
  public void addReturn(Fact line) {
    add(line, true);
  }

  /** Takes a line of an order that was no purchase. Only measures that ask for a status see it. */
  public void addVoid(Fact line) {
    feed(line, true, true);
    if (voidOrder != null && voidOrder.isSameOrder(line)) {
      voidOrder = voidOrder.plus(line, true);
    } else {
      endVoidOrder();
      voidOrder = line;
    }
  }

  private void add(Fact line, boolean back) {
    feed(line, true, false);
    if (order != null && order.isSameOrder(line)) {
      order = order.plus(line, !back);
    } else {
      endOrder();
      order = line;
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
        && (order.due().signum() < 0 || (takenBack && order.amount().signum() <= 0))) {
      refunds++;
    } else if (order != null) {
      feed(order, false, false);
    }
    order = null;
    takenBack = false;
  }

  private void endVoidOrder() {
    if (voidOrder != null) {
      feed(voidOrder, false, true);
    }
    voidOrder = null;
  }

  private void feed(Fact fact, boolean isLine, boolean isVoid) {
    for (int i = 0; i < accumulators.length; i++) {
      Slot slot = slots.get(i);
      if (slot.byLine() == isLine && (!isVoid || slot.byStatus()) && slot.admits(fact)) {
        accumulators[i].add(fact);
        if (slot.aggregate().readsNumber()
            && !fact.text(slot.field()).isEmpty()
            && fact.number(slot.field()) == null) {
          notNumbers++;
        }
      }
    }
  }

  private void restart() {
    Arrays.setAll(accumulators, i -> slots.get(i).aggregate().start(slots.get(i).field(), zone));
  }
}
