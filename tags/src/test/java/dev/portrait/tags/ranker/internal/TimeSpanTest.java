package dev.portrait.tags.ranker.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TimeSpanTest {
  @Test
  void aSpanLeavesOutWrongClocks() {
    NavigableMap<Long, Long> hours = new TreeMap<>(Map.of(5L, 1L, 900_000L, 1L));
    LongStream.range(480_000, 480_100).forEach(hour -> hours.put(hour, 10L));
    assertThat(TimeSpan.of(hours)).isEqualTo(new TimeSpan(480_000L * 3600, 480_100L * 3600));
    assertThat(TimeSpan.of(hours).lastFifth()).isEqualTo(480_080L * 3600);
    assertThat(TimeSpan.of(new TreeMap<>(Map.of(480_000L, 50L, 480_001L, 50L))))
        .isEqualTo(TimeSpan.NONE);
  }
}
