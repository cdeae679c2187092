package dev.portrait.hbase.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RecentEventsTest {
  @Property(seed = "8", tries = 100)
  void remembersEveryEventFromSomeSecondOn(
      @ForAll long seed, @ForAll @IntRange(max = 50) int keep) {
    Random random = new Random(seed);
    RecentEvents.Collector collector = new RecentEvents.Collector(keep);
    for (int user = 0; user < 3; user++) {
      int spread = 1 + random.nextInt(random.nextBoolean() ? 30 : 100_000);
      long[] seconds =
          random
              .longs(
                  random.nextInt(random.nextBoolean() ? 60 : 10_000),
                  1_500_000_000,
                  1_500_000_000 + spread)
              .toArray();
      for (int event = 0; event < seconds.length; event++) {
        collector.add(seconds[event] * 1000 + random.nextInt(1000), -event);
      }

      RecentEvents recent = RecentEvents.decode(collector.finish());

      long[] sorted = Arrays.stream(seconds).sorted().toArray();
      assertThat(recent.fromSecond())
          .isEqualTo(
              sorted.length <= keep
                  ? RecentEvents.NONE.fromSecond()
                  : sorted[sorted.length - keep - 1] + 1);
      assertThat(recent.fingerprints())
          .isEqualTo(
              IntStream.range(0, seconds.length)
                  .filter(event -> seconds[event] >= recent.fromSecond())
                  .map(event -> -event)
                  .sorted()
                  .toArray());
    }
  }
}
