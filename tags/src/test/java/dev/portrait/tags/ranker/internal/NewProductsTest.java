package dev.portrait.tags.ranker.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.tags.rank.TopList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NewProductsTest {
  private static final List<String> KINDS =
      List.of("mug", "tent", "保温杯", "登山鞋", "lamp", "kite", "sock", "drum", "comb", "rake");

  /** Nobody meets the last id of each group. */
  private static List<Shoppers.Visit> visits(int user) {
    return Shoppers.visits(user).stream().filter(visit -> visit.item() % 20 < 19).toList();
  }

  private static SourceModels models() {
    ProductTerms terms = new ProductTerms(Shoppers.ITEMS);
    for (int item = 0; item < Shoppers.ITEMS; item++) {
      terms.describe(item, (item % 2 == 0 ? "RED " : "新款") + KINDS.get(item / 20), List.of());
    }
    return Shoppers.models(300, NewProductsTest::visits, terms);
  }

  private static List<Integer> list(Ranker ranker, int user, IntPredicate allowed) {
    TopList list = ranker.rank(Shoppers.history(visits(user)), allowed, 10).list();
    return IntStream.range(0, list.size()).mapToObj(list::index).toList();
  }

  @Test
  void theyStandInTheOrderOfTheUsersWordsAndGetTheirShare() {
    SourceModels models = models();
    Ranker plain = new Ranker(models, Goal.NEXT, Weights.blend(0.5));
    Ranker sharing = new Ranker(models, Goal.NEXT, Weights.blend(0.5), 0.2);
    for (int user = 0; user < 10; user++) {
      int own = 20 * user + 19;
      assertThat(list(plain, user, models::isNew)).startsWith(own);
      List<Integer> usual = list(plain, user, item -> true);
      assertThat(usual).noneMatch(models::isNew);
      List<Integer> shared = list(sharing, user, item -> true);
      assertThat(shared.get(4)).isEqualTo(own);
      assertThat(shared.stream().filter(item -> !models.isNew(item)))
          .isEqualTo(usual.subList(0, 8));
    }
  }
}
