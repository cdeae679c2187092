package dev.portrait.ingest.orders.internal;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The figures by which an owner can tell that the orders were read rightly.
 *
 * @param revenue net of refunds, with the guests'; null if the orders have no money
 * @param orders the purchases, with the guests'
 * @param customers those with a purchase
 * @param returned orders of which nothing is left, and returns under ids of their own
 * @param leftOut the other orders that are no purchases, by status
 */
public record ShopTotals(
    @Nullable BigDecimal revenue,
    long orders,
    long customers,
    @Nullable String firstDay,
    @Nullable String lastDay,
    @Nullable BigDecimal anonymousRevenue,
    long anonymousOrders,
    long returned,
    Map<String, Long> leftOut) {

  /** Empty unless the counts are those of {@link OrderTotals#counts}. */
  public static Optional<ShopTotals> of(Map<String, Long> counts) {
    Map<String, Long> leftOut = new TreeMap<>();
    counts.forEach(
        (key, count) -> {
          if (key.startsWith(OrderTotals.LEFT_OUT)) {
            leftOut.put(key.substring(OrderTotals.LEFT_OUT.length()), count);
          }
        });
    return Optional.ofNullable(counts.get(OrderTotals.ORDERS))
        .map(
            orders ->
                new ShopTotals(
                    money(counts.get(OrderTotals.REVENUE)),
                    orders,
                    counts.getOrDefault(OrderTotals.CUSTOMERS, 0L),
                    day(counts.get(OrderTotals.FIRST)),
                    day(counts.get(OrderTotals.LAST)),
                    money(counts.get(OrderTotals.ANONYMOUS_REVENUE)),
                    counts.getOrDefault(OrderTotals.ANONYMOUS_ORDERS, 0L),
                    counts.getOrDefault(OrderTotals.RETURNED, 0L),
                    leftOut));
  }

  private static @Nullable BigDecimal money(@Nullable Long cents) {
    return cents == null ? null : BigDecimal.valueOf(cents, 2);
  }

  private static @Nullable String day(@Nullable Long day) {
    return day == null ? null : LocalDate.ofEpochDay(day).toString();
  }

  /** For people: a text under each label. */
  public Map<String, String> describe() {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(
        "revenue",
        revenue == null
            ? "none is known"
            : String.format(Locale.ROOT, "%,.2f, net of refunds", revenue));
    lines.put("orders", count(orders, "purchase"));
    lines.put("customers", String.format(Locale.ROOT, "%,d", customers));
    if (firstDay != null) {
      lines.put("days", firstDay + " to " + lastDay);
    }
    String share =
        revenue == null || anonymousRevenue == null || revenue.signum() <= 0
            ? ""
            : String.format(
                Locale.ROOT,
                "%.1f%% of revenue, in ",
                100 * anonymousRevenue.doubleValue() / revenue.doubleValue());
    lines.put("guests", anonymousOrders == 0 ? "none" : share + count(anonymousOrders, "order"));
    Map<String, Long> others = new TreeMap<>(leftOut);
    if (returned > 0) {
      others.merge("returned", returned, Long::sum);
    }
    if (!others.isEmpty()) {
      lines.put(
          "left out",
          others.entrySet().stream()
              .map(count -> String.format(Locale.ROOT, "%,d %s", count.getValue(), count.getKey()))
              .collect(
                  Collectors.joining(
                      ", ",
                      "",
                      List.copyOf(others.values()).equals(List.of(1L)) ? " order" : " orders")));
    }
    return lines;
  }

  private static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
