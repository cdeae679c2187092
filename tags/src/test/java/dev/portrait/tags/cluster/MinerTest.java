package dev.portrait.tags.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MinerTest {
  @Property(tries = 200, seed = "1")
  void noCutsOfALineAreBetter(@ForAll long seed) {
    Random random = new Random(seed);
    double[] numbers =
        random.ints(1 + random.nextInt(11), -9, 20).mapToDouble(n -> n / 7.0).sorted().toArray();
    LineClusters clusters = new LineClusters(numbers.clone(), 5);
    for (int k = 1; k <= 5; k++) {
      assertThat(clusters.best(k).wssse()).isCloseTo(least(numbers, 0, k), within(1e-9));
    }
  }

  private static double least(double[] sorted, int from, int k) {
    if (from == sorted.length || k == 0) {
      return from == sorted.length ? 0 : Double.POSITIVE_INFINITY;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int end = from + 1; end <= sorted.length; end++) {
      double mean = Arrays.stream(sorted, from, end).average().orElseThrow();
      least =
          Math.min(
              least,
              Arrays.stream(sorted, from, end).map(x -> (x - mean) * (x - mean)).sum()
                  + least(sorted, end, k - 1));
    }
    return least;
  }

  private static Levels levels(int count, long seed, double[]... users) {
    Miner miner = new Miner();
    for (double[] user : users) {
      miner.add(new SplittableRandom(Arrays.hashCode(user)).nextLong(), user);
    }
    return miner.fit(count, seed).orElseThrow().levels();
  }

  @Property(tries = 10, seed = "2")
  void levelsFollowTheCentresWhateverTheSeed(@ForAll long seed) {
    double[][] users =
        IntStream.range(0, 300)
            .mapToObj(i -> new double[] {i % 3, 1000 * (i % 3) + i})
            .toArray(double[][]::new);
    Levels levels = levels(3, seed, users);
    for (double[] user : users) {
      assertThat(levels.levelOf(user)).isEqualTo(2 - (int) user[0]);
    }
  }

  @Test
  void theSampleDoesNotDependOnTheOrder() {
    Random random = new Random(3);
    double[][] users =
        Stream.generate(() -> random.doubles(3).toArray()).limit(12_000).toArray(double[][]::new);
    Levels first = levels(5, 1, users);
    Collections.shuffle(Arrays.asList(users), random);
    assertThat(levels(5, 1, users).centres()).isDeepEqualTo(first.centres());
  }

  @Test
  void tooFewDistinctScoresAreSpreadOverTheLevels() {
    Levels two = levels(5, 1, new double[] {1}, new double[] {1}, new double[] {2});
    assertThat(two.complete()).isFalse();
    assertThat(List.of(two.levelOf(new double[] {2}), two.levelOf(new double[] {1})))
        .containsExactly(0, 4);
    assertThat(levels(5, 1, new double[] {0, 1}, new double[] {0, 1}).levelOf(new double[] {0, 1}))
        .isEqualTo(2);
    assertThat(new Miner().fit(5, 1)).isEmpty();
  }
}
