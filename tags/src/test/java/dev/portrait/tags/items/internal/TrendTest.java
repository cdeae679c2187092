package dev.portrait.tags.items.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TrendTest {
  private static NavigableMap<Long, Long> days(int count, LongUnaryOperator users) {
    NavigableMap<Long, Long> byDay = new TreeMap<>();
    LongStream.range(0, count).forEach(day -> byDay.put(1000 + day, users.applyAsLong(day)));
    return byDay;
  }

  @Test
  void thePeriodsFollowTheInputAndNotItsStrayTimes() {
    NavigableMap<Long, Long> nineDays = days(9, day -> 1000);
    nineDays.put(970L, 3L);
    nineDays.put(5000L, 2L);

    assertThat(Trend.of(days(90, day -> 100), 7)).contains(new Trend(1055, 1083, 1089, 0.2));
    assertThat(Trend.of(nineDays, 7)).contains(new Trend(1000, 1007, 1008, 2.0 / 9));
    assertThat(Trend.of(days(1, day -> 100), 7)).isEmpty();
    assertThat(Trend.of(days(0, day -> 100), 7)).isEmpty();
  }

  @Test
  void aRiseNeedsVolumeAndMustBeatChance() {
    Trend trend = Trend.of(days(35, day -> 1000), 7).orElseThrow();

    assertThat(trend.growth(400, 200, 10)).hasValue(405.0 / 55);
    assertThat(trend.growth(10, 0, 10)).hasValue(3);
    assertThat(trend.growth(9, 0, 10)).as("too few").isEmpty();
    assertThat(trend.growth(1000, 4000, 10)).as("a steady best seller").isEmpty();
    assertThat(trend.growth(15, 40, 10)).as("within chance").isEmpty();
  }

  @Test
  void risingWithTheWholeShopOrFallingLessIsNoTrend() {
    Trend doubled = Trend.of(days(35, day -> day < 28 ? 1000 : 2000), 7).orElseThrow();
    Trend halved = Trend.of(days(35, day -> day < 28 ? 1000 : 500), 7).orElseThrow();

    assertThat(doubled.growth(200, 400, 10)).isEmpty();
    assertThat(doubled.growth(400, 400, 10)).isPresent();
    assertThat(halved.growth(1000, 4000, 10)).isEmpty();
  }
}
