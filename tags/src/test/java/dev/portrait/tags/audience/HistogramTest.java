package dev.portrait.tags.audience;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void outliersJoinTheEndBinsAndDoNotStretchThem() {
    Map<String, Long> users =
        Map.of("-5000", 1L, "3", 100L, "10", 100L, "24.5", 100L, "1E9", 1L, "n/a", 7L);
    assertThat(Histogram.of(users))
        .map(bin -> bin.from() + ".." + bin.below() + ":" + bin.users())
        .hasSize(12)
        .startsWith("null..4:101", "4..6:0")
        .contains("10..12:100")
        .endsWith("24..null:101");
    assertThat(Histogram.of(Map.of("7", 3L))).map(Histogram.Bin::users).containsExactly(3L);
    assertThat(Histogram.of(Map.of())).isEmpty();
  }

  @Property(seed = "1", tries = 200)
  void everyUserIsInOneOfAFewBins(
      @ForAll @IntRange(min = -9, max = 9) int scale, @ForAll long seed) {
    Random random = new Random(seed);
    Map<String, Long> users = new HashMap<>();
    int count = 1 + random.nextInt(300);
    for (int user = 0; user < count; user++) {
      users.merge(
          BigDecimal.valueOf((long) (1000 * random.nextGaussian()), scale).toPlainString(),
          1L,
          Long::sum);
    }
    List<Histogram.Bin> bins = Histogram.of(users);
    assertThat(bins).hasSizeBetween(1, 12);
    assertThat(bins.stream().mapToLong(Histogram.Bin::users).sum()).isEqualTo(count);
  }
}
