package dev.portrait.ingest.orders.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.orders.internal.OrderValuer.Effect;
import dev.portrait.ingest.orders.internal.OrderValuer.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds up what a shop's owner knows by heart, over customers and guests. Lines come as an {@link
 * OrderValuer} takes them, and an order counts as it does in tags. Those of several tasks add up.
 */
public final class OrderTotals {
  /** Leads the key under which a guest's order is sorted, as if it were a user. No id has it. */
  public static final char GUEST = 0;

  static final String REVENUE = "totals.revenueCents";
  static final String ANONYMOUS_REVENUE = "totals.anonymousRevenueCents";
  static final String ORDERS = "totals.orders";
  static final String ANONYMOUS_ORDERS = "totals.anonymousOrders";
  static final String CUSTOMERS = "totals.customers";
  static final String RETURNED = "totals.returned";
  static final String FIRST = "totals.firstEpochDay";
  static final String LAST = "totals.lastEpochDay";
  static final String LEFT_OUT = "totals.leftOut.";

  private final MoneyRule rule;
  private final boolean hasMoney;
  private final ZoneId zone;
  private final OrderValuer guests;
  private final SortedMap<String, BigDecimal> sums = new TreeMap<>();
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;
  private @Nullable OrderLine order;
  private BigDecimal amount = BigDecimal.ZERO;
  private BigDecimal discount = BigDecimal.ZERO;
  private long placed;
  private boolean takenBack;
  private boolean guest;
  private boolean bought;

  public OrderTotals(MoneyRule rule, boolean hasMoney, ZoneId zone) {
    this.rule = rule;
    this.hasMoney = hasMoney;
    this.zone = zone;
    this.guests = new OrderValuer(rule, hasMoney);
  }

  /** What takes the place of the user in a guest's row. The hash spreads rows without an order. */
  public static String guestKey(Row row, long hash) {
    return GUEST + (row.has(Field.ORDER) ? row.text(Field.ORDER) : Long.toHexString(hash & 0xffff));
  }

  /** Takes a customer's line, with {@link Long#MIN_VALUE} for no time. */
  public void add(OrderLine line, Value value, long millis) {
    if (value.effect() == Effect.LEFT_OUT) {
      return;
    }
    if (order == null || !order.isSameOrder(line)) {
      endOrder();
      order = line;
      placed = millis;
    }
    boolean back =
        value.effect() == Effect.TAKES_BACK
            || (millis > placed && value.amount().add(value.discount()).signum() < 0);
    takenBack |= back;
    placed = back ? placed : Math.max(placed, millis);
    amount = amount.add(value.amount());
    discount = discount.add(value.discount());
  }

  /** Takes a guest's line. */
  public void addGuest(OrderLine line, long millis) {
    guest = true;
    Value value = guests.add(line);
    // Without its order's total, the line has only left its customer to the order's first line.
    if (rule.amounts() == MoneyRule.Amounts.LINE || value.source() != OrderValuer.Source.PRICE) {
      add(line, value, millis);
    }
  }

  /** The next line is another customer's, or of another guest's key. */
  public void endUser() {
    endOrder();
    guests.endUser();
    count(CUSTOMERS, bought && !guest);
    bought = false;
    guest = false;
  }

  private void endOrder() {
    if (order == null) {
      return;
    }
    boolean returned = amount.add(discount).signum() < 0 || (takenBack && amount.signum() <= 0);
    count(returned ? RETURNED : ORDERS, true);
    count(ANONYMOUS_ORDERS, guest && !returned);
    if (hasMoney) {
      add(REVENUE, amount);
      add(ANONYMOUS_REVENUE, guest ? amount : BigDecimal.ZERO);
    }
    if (!returned && placed != Long.MIN_VALUE) {
      first = Math.min(first, placed);
      last = Math.max(last, placed);
    }
    bought |= !returned;
    order = null;
    takenBack = false;
    amount = BigDecimal.ZERO;
    discount = BigDecimal.ZERO;
  }

  private void count(String key, boolean one) {
    if (one) {
      add(key, BigDecimal.ONE);
    }
  }

  private void add(String key, BigDecimal more) {
    merge(sums, key, more);
  }

  /** The exact sums, once the last user has ended, with the customers' void orders. */
  public SortedMap<String, BigDecimal> sums(OrderCounts customers) {
    SortedMap<String, BigDecimal> all = new TreeMap<>(sums);
    all.putIfAbsent(ORDERS, BigDecimal.ZERO);
    if (hasMoney) {
      all.putIfAbsent(REVENUE, BigDecimal.ZERO);
    }
    for (OrderCounts counts : List.of(customers, guests.counts())) {
      counts
          .voided()
          .forEach((status, count) -> merge(all, LEFT_OUT + status, BigDecimal.valueOf(count)));
    }
    if (first <= last) {
      all.put(FIRST, day(first));
      all.put(LAST, day(last));
    }
    return all;
  }

  private BigDecimal day(long millis) {
    return BigDecimal.valueOf(LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone).toEpochDay());
  }

  /** Adds one of another task's {@link #sums}. */
  public static void merge(Map<String, BigDecimal> sums, String key, BigDecimal value) {
    sums.merge(
        key,
        value,
        key.equals(FIRST) ? BigDecimal::min : key.equals(LAST) ? BigDecimal::max : BigDecimal::add);
  }

  /** The sums as a stage's counts, which {@link ShopTotals#of} reads. */
  public static SortedMap<String, Long> counts(Map<String, BigDecimal> sums) {
    SortedMap<String, Long> counts = new TreeMap<>();
    sums.forEach(
        (key, sum) -> {
          BigDecimal whole =
              sum.movePointRight(key.equals(REVENUE) || key.equals(ANONYMOUS_REVENUE) ? 2 : 0)
                  .setScale(0, RoundingMode.HALF_UP);
          counts.put(
              key,
              whole
                  .min(BigDecimal.valueOf(Long.MAX_VALUE))
                  .max(BigDecimal.valueOf(Long.MIN_VALUE))
                  .longValue());
        });
    return counts;
  }
}
