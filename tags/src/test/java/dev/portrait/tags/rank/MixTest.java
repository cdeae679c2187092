package dev.portrait.tags.rank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MixTest {
  @Test
  void sourcesTakeTurnsWithoutRepeatsAndLaterOnesOnlyFill() {
    Mix<String> first =
        Mix.<String>empty(6, id -> id)
            .plus(
                List.of(List.of("a", "b", "c"), List.of(), List.of("a", "barred", "x")),
                id -> !id.equals("barred"));
    assertThat(first.picks()).containsExactly("a", "x", "b", "c");
    assertThat(first.isFull()).isFalse();

    Mix<String> filled = first.plus(List.of(List.of("c", "p", "q", "r")), id -> true);
    assertThat(filled.picks()).containsExactly("a", "x", "b", "c", "p", "q");
    assertThat(filled.isFull()).isTrue();
    assertThat(first.picks()).hasSize(4);
  }
}
