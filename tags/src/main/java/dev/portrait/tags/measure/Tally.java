package dev.portrait.tags.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes several measures of one user after another, in memory that does not grow with their rows.
 *
 * <p>Rows with one order id, which must follow each other, are the lines of one order. An order
 * whose total due is below 0 is a refund: its lines count in sums, but it is no order.
 */
public final class Tally {
  private record Slot(
      Aggregate aggregate, int field, boolean byLine, Map<Integer, Set<String>> where) {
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
  private @Nullable Fact order;
  private long refunds;
  private long notNumbers;

  /**
   * The source must have every field that the measures need.
   *
   * @param orders if not, a column that is called order or amount is one like any other
   */
  public Tally(List<Measure> measures, Collection<String> available, boolean orders) {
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
      slots.add(new Slot(aggregate, field, byLine, where));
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
    feed(line, true);
    if (order != null && order.isSameOrder(line)) {
      order = order.plus(line);
    } else {
      endOrder();
      order = line;
    }
  }

  /** The value of each measure, empty where the user has none. The next line is another user's. */
  public List<String> endUser() {
    endOrder();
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
    if (order != null && order.due().signum() < 0) {
      refunds++;
    } else if (order != null) {
      feed(order, false);
    }
    order = null;
  }

  private void feed(Fact fact, boolean isLine) {
    for (int i = 0; i < accumulators.length; i++) {
      Slot slot = slots.get(i);
      if (slot.byLine() == isLine && slot.admits(fact)) {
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
    Arrays.setAll(accumulators, i -> slots.get(i).aggregate().start(slots.get(i).field()));
  }
}
