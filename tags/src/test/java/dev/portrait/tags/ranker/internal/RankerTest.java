package dev.portrait.tags.ranker.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.rank.TopList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankerTest {
  private static final SourceModels MODELS = Shoppers.models(300);

  private static final Weights FITTED = fit(IntStream.range(0, 400), Shoppers::visits).weights();

  private static RankerFit.Outcome fit(IntStream users, IntFunction<List<Shoppers.Visit>> visits) {
    return Shoppers.fit(users, visits, 0).goal();
  }

  private static List<Integer> ids(TopList list) {
    return IntStream.range(0, list.size()).mapToObj(list::index).toList();
  }

  @Test
  void theFitDoesNotDependOnTheOrderOfUsers() {
    RankerFit.Outcome backwards =
        fit(IntStream.range(0, 400).map(user -> 399 - user), Shoppers::visits);
    assertThat(backwards.verdict()).isEqualTo(RankerFit.Verdict.FITTED);
    assertThat(backwards.weights()).isEqualTo(FITTED);
    assertThat(backwards.quality().get("next").users()).isBetween(90L, 100L);
    assertThat(backwards.quality().get("next").ndcg())
        .isGreaterThan(5 * backwards.quality().get("popular").ndcg());
  }

  @Test
  void tooFewUsersLeaveTheBlend() {
    RankerFit.Outcome few = fit(IntStream.range(0, 60), Shoppers::visits);
    assertThat(few.verdict()).isEqualTo(RankerFit.Verdict.TOO_FEW_USERS);
    assertThat(few.weights()).isEqualTo(Weights.blend(0.5));
  }

  @Test
  void aFitThatLosesOnTheUsersKeptOutLeavesTheBlend() {
    // The half that fits never comes back to anything, and the others only to their favourite.
    long middle = IntStream.range(0, 400).mapToLong(Shoppers::key).sorted().toArray()[200];
    RankerFit.Outcome outcome =
        fit(
            IntStream.range(0, 400),
            user -> {
              List<Shoppers.Visit> visits = new ArrayList<>(Shoppers.visits(user));
              visits.removeIf(visit -> visit.second() >= Shoppers.SPAN.lastFifth());
              OwnScores own = Shoppers.history(visits).own();
              TopList best = new TopList(1);
              own.highest(best);
              int unseen =
                  IntStream.range(user % 10 * 20, Shoppers.ITEMS)
                      .filter(id -> !own.contains(id))
                      .min()
                      .orElse(0);
              visits.add(
                  new Shoppers.Visit(
                      Shoppers.key(user) < middle ? unseen : best.index(0),
                      Shoppers.SPAN.end() - 1,
                      0));
              return visits;
            });
    assertThat(outcome.verdict()).isEqualTo(RankerFit.Verdict.LOST_TO_BLEND);
    assertThat(outcome.weights().fitted()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void whatIsHiddenLeavesNoTraceInThePast(double halfLifeDays) {
    HiddenEnd hidden = Shoppers.hidden(halfLifeDays);
    for (int user = 0; user < 20; user++) {
      Map<Boolean, List<Shoppers.Visit>> parts =
          Shoppers.visits(user).stream()
              .collect(
                  Collectors.partitioningBy(visit -> visit.second() >= Shoppers.SPAN.lastFifth()));
      HiddenEnd.Case split =
          hidden
              .split(
                  1,
                  Shoppers.history(Shoppers.visits(user)),
                  new UserHistory.Builder(Shoppers.RULE))
              .orElseThrow();
      assertThat(split.past())
          .usingRecursiveComparison()
          .isEqualTo(
              hidden
                  .split(
                      1, Shoppers.history(parts.get(false)), new UserHistory.Builder(Shoppers.RULE))
                  .orElseThrow()
                  .past());
      assertThat(split.future())
          .isEqualTo(
              parts.get(true).stream().map(Shoppers.Visit::item).collect(Collectors.toSet()));
    }
  }

  @Test
  void aListIsFullKeepsToWhatIsAllowedAndSaysWhy() {
    Ranker ranker = new Ranker(MODELS, Goal.NEXT, FITTED);
    UserHistory user = Shoppers.history(Shoppers.visits(1003));
    TopList favourite = new TopList(1);
    user.own().highest(favourite);
    Ranker.Ranked all = ranker.rank(user, item -> true, 10);
    assertThat(ids(all.list()))
        .hasSize(10)
        .allMatch(item -> item / 20 == 3)
        .startsWith(favourite.index(0));
    TopList even = ranker.rank(user, item -> item % 2 == 0, 10).list();
    assertThat(ids(even))
        .startsWith(ids(all.list()).stream().filter(item -> item % 2 == 0).toArray(Integer[]::new));
    assertThat(ranker.rank(user, item -> false, 10).reasons()).isEmpty();
    assertThat(all.reasons()).hasSize(10).isSubsetOf("history", "neighbours", "als");
    assertThat(ids(ranker.rank(user, item -> item >= 100, 150).list()))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(100, 200).boxed().toList());
  }

  @Test
  void usersWithOneIdGetTheirOwnListsWhoeverWasRankedBefore() {
    Ranker used = new Ranker(MODELS, Goal.NEXT, FITTED);
    Random random = new Random(7);
    for (int round = 0; round < 200; round++) {
      UserHistory user =
          Shoppers.history(
              List.of(
                  new Shoppers.Visit(
                      random.nextInt(3) * 20, Shoppers.START + round, random.nextInt(2) * 3)));
      int step = 1 + random.nextInt(2);
      int length = round % 50 < 45 ? 10 : 40;
      assertThat(used.rank(user, item -> item % step == 0, length))
          .usingRecursiveComparison()
          .isEqualTo(
              new Ranker(MODELS, Goal.NEXT, FITTED).rank(user, item -> item % step == 0, length));
    }
  }

  @Test
  void givenCandidatesStandInTheOrderThatTheyHaveAmongAll() {
    Ranker ranker = new Ranker(MODELS, Goal.NEXT, FITTED);
    UserHistory user = Shoppers.history(Shoppers.visits(1003));
    int[] given = {199, 5, 61, 120, user.item(0), 33};
    List<Integer> all = ids(ranker.rank(user, item -> true, Shoppers.ITEMS).list());
    int[] distinct = Arrays.stream(given).distinct().toArray();

    assertThat(ids(ranker.rankAmong(user, distinct, 10).list()))
        .hasSize(distinct.length)
        .isEqualTo(all.stream().filter(id -> Arrays.stream(given).anyMatch(id::equals)).toList());
  }

  @Test
  void eventsInAnyOrderRankLiveAsInTheBatch() {
    List<String> names = IntStream.range(0, Shoppers.ITEMS).mapToObj(String::valueOf).toList();
    HistoryView view = new HistoryView(List.of("item"), Shoppers.RULE, Shoppers.SPAN, 0);
    LiveRanker live =
        new LiveRanker(
            names,
            names::indexOf,
            MODELS,
            new RankerSettings(Goal.NEXT, view, FITTED, Optional.empty(), 10, 0));
    Ranker batch = new Ranker(MODELS, Goal.NEXT, FITTED);
    for (int user = 0; user < 30; user++) {
      List<Shoppers.Visit> visits = Shoppers.visits(user);
      List<Shoppers.Visit> shuffled = new ArrayList<>(visits);
      Collections.shuffle(shuffled, new Random(user));
      TopList expected = batch.rank(Shoppers.history(visits), item -> true, 10).list();
      assertThat(live.rank(new NamedHistory(Shoppers.history(shuffled), live.userIds())).list())
          .isEqualTo(
              IntStream.range(0, 10)
                  .mapToObj(at -> new Scored(names.get(expected.index(at)), expected.score(at)))
                  .toList());
    }
  }

  @Test
  void coOccurrenceEqualsItsFormula() {
    List<OwnScores> users =
        IntStream.range(0, 300)
            .mapToObj(user -> Shoppers.history(Shoppers.visits(user)).own())
            .toList();
    IntFunction<Long> count = item -> users.stream().filter(user -> user.contains(item)).count();
    NeighbourList list = MODELS.neighbours.of(ItemNeighbours.Table.TOGETHER)[7];
    assertThat(list.items()).hasSize(19).doesNotContain(7);
    for (int entry = 0; entry < list.items().length; entry++) {
      int other = list.items()[entry];
      double sum =
          users.stream()
              .filter(user -> user.contains(7) && user.contains(other))
              .mapToDouble(user -> 1.0 / user.items().length)
              .sum();
      double expected =
          Math.sqrt(sum / Math.sqrt((count.apply(7) + 2.0) * (count.apply(other) + 2)));
      assertThat((double) list.similarity(entry)).isCloseTo(expected, within(expected / 200));
      assertThat(list.similarity(entry))
          .isLessThanOrEqualTo(list.similarity(Math.max(0, entry - 1)));
    }
  }

  @Test
  void softmaxRegressionFindsPlantedWeights() {
    Random random = new Random(5);
    List<Example> examples = new ArrayList<>();
    for (int user = 0; user < 4000; user++) {
      float[] features = new float[8 * 16];
      TopList chosen = new TopList(1);
      for (int item = 0; item < 8; item++) {
        features[16 * item] = (float) random.nextGaussian();
        features[16 * item + 1] = (float) (100 * random.nextGaussian());
        // The best of scores with Gumbel noise is a draw from their softmax.
        chosen.offer(
            item,
            (float)
                (1.5 * features[16 * item]
                    - 0.01 * features[16 * item + 1]
                    - Math.log(-Math.log(random.nextDouble()))));
      }
      examples.add(new Example(IntStream.range(0, 8).toArray(), features, Set.of(chosen.index(0))));
    }
    float[] weights = new SoftmaxRegression(examples, 16, 10).fit(new float[16]);
    assertThat(weights[0]).isCloseTo(1.5f, within(0.08f));
    assertThat(weights[1]).isCloseTo(-0.01f, within(0.0007f));
    assertThat(Arrays.copyOfRange(weights, 2, 16)).containsOnly(0);
  }
}
