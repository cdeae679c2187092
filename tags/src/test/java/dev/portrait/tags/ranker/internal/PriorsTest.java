package dev.portrait.tags.ranker.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.tags.rank.TopList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PriorsTest {
  private static final long NOW = 1000 * Shoppers.SPAN.end();

  /** Fitted on views and purchases alone. */
  private static final Ranker RANKER =
      new Ranker(
          Shoppers.models(300),
          Goal.NEXT,
          Shoppers.fit(IntStream.range(0, 400), Shoppers::visits, 0).goal().weights());

  /** The list of a user who likes the ids from 0 to 19 and from 20 to 39, and then does more. */
  private static List<Integer> list(Consumer<UserHistory.Builder> more) {
    UserHistory.Builder user = new UserHistory.Builder(Shoppers.RULE);
    Stream.of(0, 1)
        .flatMap(shopper -> Shoppers.visits(shopper).stream())
        .forEach(visit -> add(user, visit.item(), visit.second() * 1000, visit.btag()));
    more.accept(user);
    TopList list = RANKER.rank(user.build(), item -> true, 20).list();
    return IntStream.range(0, list.size()).mapToObj(list::index).toList();
  }

  private static void add(UserHistory.Builder user, int item, long millis, int btag) {
    user.addStep(user.addEvent(item, btag), millis, btag);
  }

  @Test
  void dislikesLowerTheirLike() {
    List<Integer> before = list(user -> {});
    int[] unlisted = IntStream.range(0, 20).filter(id -> !before.contains(id)).limit(3).toArray();
    List<Integer> after =
        list(user -> IntStream.of(unlisted).forEach(id -> user.addRating(id, -1)));
    assertThat(after.stream().filter(id -> id < 20).count())
        .isLessThan(before.stream().filter(id -> id < 20).count() - 2);
  }

  @Test
  void theCartComesFirstUntilItIsBoughtThoughNoCartWasFittedOn() {
    assertThat(list(user -> add(user, 150, NOW, UserHistory.CART))).startsWith(150);
    assertThat(
            list(user -> {
                  add(user, 150, NOW, UserHistory.CART);
                  add(user, 150, NOW + 1000, UserHistory.BUY);
                })
                .get(0))
        .isNotEqualTo(150);
  }
}
