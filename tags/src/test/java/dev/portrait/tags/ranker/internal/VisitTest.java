package dev.portrait.tags.ranker.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VisitTest {
  private static int after(int item) {
    return (7 * item + 3) % Shoppers.ITEMS;
  }

  /** Three visits of six clicks, a minute apart. */
  private static List<Shoppers.Visit> walks(int user, boolean planted) {
    SplittableRandom random = new SplittableRandom(Shoppers.key(user)).split();
    List<Shoppers.Visit> clicks = new ArrayList<>();
    for (int visit = 0; visit < 3; visit++) {
      long start = random.nextLong(Shoppers.START, Shoppers.SPAN.end() - 600);
      int item = random.nextInt(Shoppers.ITEMS);
      for (int click = 0; click < 6; click++) {
        clicks.add(new Shoppers.Visit(item, start + 60 * click, UserHistory.VIEW));
        item = planted && random.nextInt(4) > 0 ? after(item) : random.nextInt(Shoppers.ITEMS);
      }
    }
    return clicks;
  }

  private static RankerFit.Outcome fit(boolean planted) {
    return Shoppers.fit(IntStream.range(0, 600), user -> walks(user, planted), 2000)
        .visit()
        .orElseThrow();
  }

  @Test
  void aPlantedOrderIsFoundWhichCoOccurrenceMisses() {
    RankerFit.Outcome fitted = fit(true);
    assertThat(fitted.quality().get("next").ndcg())
        .isGreaterThan(1.5 * fitted.quality().get("knn").ndcg());
    Ranker ranker =
        new Ranker(
            Shoppers.models(600, user -> walks(user, true), ProductTerms.NONE),
            Goal.VISIT,
            fitted.weights());
    for (int last = 1; last < Shoppers.ITEMS; last += 9) {
      UserHistory visit =
          Shoppers.history(
              List.of(
                  new Shoppers.Visit(last - 1, Shoppers.SPAN.end(), UserHistory.VIEW),
                  new Shoppers.Visit(last, Shoppers.SPAN.end() + 1, UserHistory.VIEW)));
      assertThat(ranker.rank(visit, item -> true, 10).list().index(0)).isEqualTo(after(last));
    }
  }

  /** A table that had seen the hidden clicks would foretell them even here. */
  @Test
  void clicksAtRandomAreForetoldNoBetterThanByChance() {
    double chance = 4.54 / Shoppers.ITEMS;
    assertThat(fit(false).quality().values())
        .hasSize(5)
        .allSatisfy(list -> assertThat(list.ndcg()).isLessThan(1.8 * chance));
  }

  @Test
  void aCaseHoldsNothingFromItsEventOn() {
    int cases = 0;
    for (int user = 0; user < 50; user++) {
      List<Shoppers.Visit> clicks =
          IntStream.range(0, 30)
              .mapToObj(
                  at ->
                      new Shoppers.Visit(
                          at, Shoppers.SPAN.lastFifth() + 700 * (at - 10) + 2000 * (at / 7), 0))
              .toList();
      for (HiddenEnd.Case next :
          Shoppers.hidden(0)
              .nextEvents(user, Shoppers.history(clicks), new UserHistory.Builder(Shoppers.RULE))) {
        assertThat(next.future()).containsExactly(next.past().item(next.past().size() - 1) + 1);
        cases++;
      }
    }
    assertThat(cases).isEqualTo(50 * HiddenEnd.CASES_PER_USER);
  }
}
