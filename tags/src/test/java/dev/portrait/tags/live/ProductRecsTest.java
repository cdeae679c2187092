package dev.portrait.tags.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.portrait.tags.rank.Ranking.Scored;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProductRecsTest {
  private final ProductRecs recs = new ProductRecs(20, 20, 0.6, 3);
  private final Map<String, Map<String, Double>> lists = new HashMap<>();
  private final ProductRecs.Similar similar = product -> lists.getOrDefault(product, Map.of());

  private void similar(String product, String other, double similarity) {
    lists.computeIfAbsent(product, id -> new LinkedHashMap<>()).put(other, similarity);
  }

  @Test
  void theWorkedExample() throws IOException {
    similar("a", "q", 0.9);
    similar("q", "b", 0.7);
    similar("c", "q", 0.6);
    similar("q", "d", 0.5);
    List<Rating> earlier =
        List.of(new Rating("b", 4, 1), new Rating("c", 2, 2), new Rating("d", 5, 3));

    List<Scored> list = recs.after(earlier, List.of(new Rating("a", 5, 4)), similar);

    assertThat(list).extracting(Scored::id).containsExactly("q");
    assertThat(list.get(0).score()).isCloseTo(3.1344, within(5e-5));
  }

  @Test
  void aFirstRatingAndAProductWithoutSimilarOnes() throws IOException {
    similar("a", "q", 0.8);
    similar("a", "lonely", 0.7);
    similar("a", "far", 0.3);
    Rating first = new Rating("a", 5, 1);

    assertThat(recs.after(List.of(), List.of(first), similar))
        .containsExactly(new Scored("q", 4), new Scored("lonely", 3.5));
    assertThat(recs.after(List.of(), List.of(first, new Rating("lonely", 1, 2)), similar))
        .containsExactly(new Scored("q", 4));
    assertThat(recs.after(List.of(), List.of(new Rating("lonely", 1, 2)), similar)).isEmpty();
  }

  @Test
  void aNewPriorityReplacesTheOldAndOnlyRecentRatingsCount() throws IOException {
    similar("a", "q", 1);
    similar("b", "q", 1);
    List<Rating> ratings =
        List.of(new Rating("b", 1, 2), new Rating("a", 5, 1), new Rating("a", 5, 1));

    assertThat(recs.after(List.of(), ratings, similar)).containsExactly(new Scored("q", 3));
    assertThat(recs.after(ratings, ratings, similar)).containsExactly(new Scored("q", 3));
    assertThat(new ProductRecs(1, 20, 0.6, 3).after(List.of(), ratings, similar))
        .containsExactly(new Scored("q", 1));
  }
}
