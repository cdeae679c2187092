package dev.portrait.tags.measure;

import dev.portrait.tags.internal.predict.EventDays;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;

/** One aggregate of one user. No result depends on the order of the facts. */
interface Accumulator {
  /** Of a mean or a score. */
  int DECIMALS = 6;

  void add(Fact fact);

  /** Takes money that went back, which is no order. */
  default void addRefund(Fact refund) {}

  /** Empty if the user has no such value. */
  String result();

  /** Counts facts. */
  final class Count implements Accumulator {
    private long count;

    @Override
    public void add(Fact fact) {
      count++;
    }

    @Override
    public String result() {
      return String.valueOf(count);
    }
  }

  /** An exact sum, mean, minimum or maximum. */
  final class Arithmetic implements Accumulator {
    private final Aggregate aggregate;
    private final int field;
    private BigDecimal value = BigDecimal.ZERO;
    private long count;

    Arithmetic(Aggregate aggregate, int field) {
      this.aggregate = aggregate;
      this.field = field;
    }

    @Override
    public void add(Fact fact) {
      BigDecimal number = fact.number(field);
      if (number != null) {
        value =
            count++ == 0
                ? number
                : switch (aggregate) {
                  case MIN -> value.min(number);
                  case MAX -> value.max(number);
                  default -> value.add(number);
                };
      }
    }

    @Override
    public String result() {
      if (count == 0) {
        return aggregate == Aggregate.SUM ? "0" : "";
      }
      return Values.plain(
          aggregate == Aggregate.MEAN
              ? value.divide(BigDecimal.valueOf(count), DECIMALS, RoundingMode.HALF_EVEN)
              : value);
    }
  }

  /** The number of different values, or the most frequent; of equals, the first as text. */
  final class Frequencies implements Accumulator {
    private final Aggregate aggregate;
    private final int field;
    private final Map<String, Long> counts = new HashMap<>();

    Frequencies(Aggregate aggregate, int field) {
      this.aggregate = aggregate;
      this.field = field;
    }

    @Override
    public void add(Fact fact) {
      if (!fact.text(field).isEmpty()) {
        counts.merge(fact.text(field), 1L, Long::sum);
      }
    }

    @Override
    public String result() {
      return aggregate == Aggregate.DISTINCT
          ? String.valueOf(counts.size())
          : counts.entrySet().stream()
              .min(
                  Map.Entry.<String, Long>comparingByValue()
                      .reversed()
                      .thenComparing(Map.Entry.comparingByKey()))
              .map(Map.Entry::getKey)
              .orElse("");
    }
  }

  /** The value in the latest fact that has one; of equals, the first as text. */
  final class Latest implements Accumulator {
    private final int field;
    private String value = "";
    private long millis;

    Latest(int field) {
      this.field = field;
    }

    @Override
    public void add(Fact fact) {
      String text = fact.text(field);
      if (!text.isEmpty()
          && (value.isEmpty()
              || fact.millis() > millis
              || (fact.millis() == millis && text.compareTo(value) < 0))) {
        value = text;
        millis = fact.millis();
      }
    }

    @Override
    public String result() {
      return value;
    }
  }

  /** The days that have a fact, with their amounts. */
  final class Days implements Accumulator {
    private final EventDays.Builder days;

    Days(ZoneId zone) {
      days = new EventDays.Builder(zone);
    }

    @Override
    public void add(Fact fact) {
      if (fact.millis() != Fact.NO_TIME) {
        days.add(fact.millis(), fact.amount());
      }
    }

    @Override
    public void addRefund(Fact refund) {
      if (refund.millis() != Fact.NO_TIME && refund.amount().signum() < 0) {
        days.addRefund(refund.millis(), refund.amount().negate());
      }
    }

    @Override
    public String result() {
      return days.drain();
    }
  }

  /** The latest time, in epoch milliseconds. */
  final class LastTime implements Accumulator {
    private long millis = Fact.NO_TIME;

    @Override
    public void add(Fact fact) {
      millis = Math.max(millis, fact.millis());
    }

    @Override
    public String result() {
      return millis == Fact.NO_TIME ? "" : String.valueOf(millis);
    }
  }
}
