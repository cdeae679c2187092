package dev.portrait.tags.recall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RecallTest {
  @Property(seed = "1", tries = 300)
  void quotasFillTheListAndFavourBetterCategories(@ForAll long seed) {
    Random random = new Random(seed);
    int[] sizes = random.ints(random.nextInt(21), 1, 2 + random.nextInt(200)).toArray();
    int[] quotas = Quotas.share(500, sizes);
    assertThat(Arrays.stream(quotas).sum()).isEqualTo(Math.min(500, Arrays.stream(sizes).sum()));
    for (int i = 0; i < sizes.length; i++) {
      assertThat(quotas[i]).isBetween(1, sizes[i]);
      if (i > 0 && quotas[i - 1] < sizes[i - 1]) {
        assertThat(quotas[i]).isLessThanOrEqualTo(quotas[i - 1]);
      }
    }
  }

  @Test
  void likedBrandsComeFirstAndTheDrawShowsEveryAd() {
    AdShelf shelf =
        new AdShelf(
            IntStream.range(0, 60)
                .mapToObj(ad -> new AdShelf.Ad("a" + ad, ad < 3 ? "b" + ad % 2 : ""))
                .toList());
    Set<String> shown = new HashSet<>();
    for (int user = 0; user < 100; user++) {
      List<String> ads = shelf.pick(10, List.of("b1", "absent", "b0"), new SplittableRandom(user));
      assertThat(ads).hasSize(10).doesNotHaveDuplicates().startsWith("a1");
      assertThat(ads.subList(1, 3)).containsExactlyInAnyOrder("a0", "a2");
      shown.addAll(ads);
    }
    assertThat(shown).hasSize(60);
    assertThat(shelf.pick(99, List.of("b0"), new SplittableRandom(1)))
        .hasSize(60)
        .doesNotHaveDuplicates();
  }
}
