package dev.portrait.tags.ranker.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static List<String> lines(Steps steps) {
    return IntStream.range(0, steps.size())
        .mapToObj(
            step -> steps.seconds()[step] + " " + steps.ids()[step] + " " + steps.counts()[step])
        .sorted()
        .toList();
  }

  @Test
  void anIdsEventsOfOneHourAreOneStep() {
    Timeline timeline = new Timeline();
    timeline.add(0, 7300, Timeline.counts(0, 1));
    timeline.add(0, 7200, Timeline.counts(3, 1));
    timeline.add(0, 7199, Timeline.counts(0, 1));
    timeline.add(0, -5, Timeline.counts(0, 1));
    for (int crawl = 0; crawl < 70_000; crawl++) {
      timeline.add(1, 7400, Timeline.counts(0, 1));
    }
    assertThat(lines(timeline.steps()))
        .containsExactly("7199 0 1", "7300 0 " + (1 + (1L << 48)), "7400 1 65535");
  }

  @Test
  void theNewestWholeHoursAreKeptWhateverTheOrderAndInWhateverParts() {
    Random random = new Random(1);
    List<int[]> events = new ArrayList<>();
    IntStream.range(0, 20_000)
        .forEach(i -> events.add(new int[] {random.nextInt(60), random.nextInt(2_000_000)}));
    Timeline whole = new Timeline();
    events.forEach(event -> whole.add(event[0], event[1], 1));
    Steps expected = whole.steps();
    assertThat(expected.size()).isBetween(Timeline.MOST_STEPS - 60, Timeline.MOST_STEPS);
    assertThat(Arrays.stream(expected.counts()).sum())
        .isEqualTo(events.stream().filter(event -> event[1] >= expected.from()).count());

    Collections.shuffle(events, random);
    Timeline batch = new Timeline();
    events.subList(0, 15_000).forEach(event -> batch.add(event[0], event[1], 1));
    whole.clear();
    whole.addAll(batch.steps(), Timeline.SECONDS);
    events.subList(15_000, 20_000).forEach(event -> whole.add(event[0], event[1], 1));
    assertThat(lines(whole.steps())).isEqualTo(lines(expected));
  }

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
