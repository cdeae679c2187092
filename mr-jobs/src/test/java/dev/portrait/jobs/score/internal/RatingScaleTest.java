package dev.portrait.jobs.score.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatingScaleTest {
  @ParameterizedTest
  @CsvSource({"1 2 3 4 5 5, 2.75", "2 6 7 8 10, 5.5", "1 1 1, 0.55", "1 1 1 2 9, 0", "3 40 500, 0"})
  void starsHaveDislikesAndCountsHaveNone(String scores, double likedFrom) {
    RatingScale scale = new RatingScale();
    Arrays.stream(scores.split(" ")).map(Float::valueOf).forEach(scale::add);

    assertThat(scale.likedFrom()).isCloseTo(likedFrom, within(1e-9));
  }
}
