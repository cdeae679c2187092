package dev.portrait.tags.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdIndexTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 6, 7, 100_000})
  void findsEveryIdAndNoOther(int count) {
    List<String> ids = IntStream.range(0, count).mapToObj(n -> String.valueOf(2 * n)).toList();
    IdIndex index = new IdIndex(ids);
    assertThat(IntStream.range(0, count).allMatch(n -> index.of(ids.get(n)) == n)).isTrue();
    assertThat(
            IntStream.rangeClosed(0, count)
                .allMatch(n -> index.of(String.valueOf(2 * n + 1)) == -1))
        .isTrue();
  }
}
