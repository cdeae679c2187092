package dev.portrait.tags.cold;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.tags.rank.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ColdStartTest {
  private static List<Ranking.Scored> list(String... ids) {
    return Arrays.stream(ids).map(id -> new Ranking.Scored(id, 1)).toList();
  }

  @Test
  void interestsTakeTurnsAndPopularIdsFillTheRest() {
    Map<String, List<Ranking.Scored>> interests =
        new TreeMap<>(
            Map.of("one", list("a", "b", "denied"), "two", list("a", "c"), "unknown", list()));
    assertThat(ColdStart.mix(interests, list("b", "d", "e"), id -> !id.equals("denied"), 4))
        .extracting(pick -> pick.id() + " " + pick.source())
        .containsExactly("a interest:one", "c interest:two", "b interest:one", "d popular");
  }
}
