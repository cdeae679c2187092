package dev.portrait.tags.audience;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Groups the values of a number tag into a few ranges of one round width. */
public final class Histogram {
  private static final int MOST_BINS = 12;

  /** The share of users at each end who do not stretch the ranges. */
  private static final double TAIL = 0.01;

  /** The users from one number up to but without another. An end bin may be open on its outside. */
  public record Bin(@Nullable BigDecimal from, @Nullable BigDecimal below, long users) {}

  private Histogram() {}

  /** Takes the users of each value; a value that is no number is left out. */
  public static List<Bin> of(Map<String, Long> byValue) {
    NavigableMap<BigDecimal, Long> numbers = new TreeMap<>();
    byValue.forEach(
        (value, users) -> {
          if (value.matches("-?\\d+(\\.\\d+)?(E-?\\d{1,3})?")) {
            numbers.merge(new BigDecimal(value), users, Long::sum);
          }
        });
    if (numbers.isEmpty()) {
      return List.of();
    }
    BigDecimal low = afterTail(numbers);
    BigDecimal high = afterTail(numbers.descendingMap());
    boolean whole =
        numbers.keySet().stream().allMatch(number -> number.stripTrailingZeros().scale() <= 0);
    BigDecimal width = roundWidth(high.subtract(low), whole);
    List<Bin> bins = new ArrayList<>();
    BigDecimal start = low.divide(width, 0, RoundingMode.FLOOR).multiply(width);
    for (BigDecimal from = start; from.compareTo(high) <= 0; from = from.add(width)) {
      BigDecimal below = from.add(width);
      boolean openStart = bins.isEmpty() && numbers.firstKey().compareTo(from) < 0;
      boolean openEnd = below.compareTo(high) > 0 && numbers.lastKey().compareTo(below) >= 0;
      bins.add(
          new Bin(
              openStart ? null : from,
              openEnd ? null : below,
              sum(
                  numbers.subMap(
                      openStart ? numbers.firstKey() : from,
                      true,
                      openEnd ? numbers.lastKey() : below,
                      openEnd))));
    }
    return bins;
  }

  private static BigDecimal afterTail(NavigableMap<BigDecimal, Long> numbers) {
    double left = TAIL * (double) sum(numbers);
    for (Map.Entry<BigDecimal, Long> number : numbers.entrySet()) {
      left -= number.getValue();
      if (left < 0) {
        return number.getKey();
      }
    }
    return numbers.lastKey();
  }

  /** The least of 1, 2 and 5 times a power of ten with which the span needs few enough bins. */
  private static BigDecimal roundWidth(BigDecimal span, boolean whole) {
    int magnitude = span.precision() - span.scale();
    for (int power = whole || span.signum() == 0 ? 0 : magnitude - 2; ; power++) {
      for (int digit : new int[] {1, 2, 5}) {
        BigDecimal width = BigDecimal.valueOf(digit, -power);
        if (width.multiply(BigDecimal.valueOf(MOST_BINS - 1)).compareTo(span) >= 0) {
          return width;
        }
      }
    }
  }

  private static long sum(Map<BigDecimal, Long> numbers) {
    return numbers.values().stream().mapToLong(Long::longValue).sum();
  }
}
