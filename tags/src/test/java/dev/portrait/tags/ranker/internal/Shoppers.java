package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.Objective;
import dev.portrait.tags.score.ScoreRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Seeded users who keep to one of ten groups of twenty ids, and come back to a favourite. */
final class Shoppers {
  static final int ITEMS = 200;
  static final long START = 1_600_002_000;
  static final TimeSpan SPAN = new TimeSpan(START, START + 240 * TimeSpan.HOUR);
  static final ScoreRule RULE = new ScoreRule(0.2, 0.4, 0.6, 1, 20);

  record Visit(int item, long second, int btag) {}

  private Shoppers() {}

  static List<Visit> visits(int user) {
    Random random = new Random(new SplittableRandom(user).nextLong());
    List<Visit> visits = new ArrayList<>();
    int favourite = random.nextInt(20);
    for (int left = 25; left > 0; left--) {
      visits.add(
          new Visit(
              user % 10 * 20 + (random.nextInt(3) == 0 ? favourite : random.nextInt(20)),
              START + random.nextLong(SPAN.end() - START),
              random.nextInt(8) == 0 ? 3 : 0));
    }
    return visits;
  }

  static UserHistory history(List<Visit> visits) {
    UserHistory.Builder builder = new UserHistory.Builder(RULE);
    for (Visit visit : visits) {
      builder.addStep(builder.addEvent(visit.item, visit.btag), visit.second * 1000, visit.btag);
    }
    return builder.build();
  }

  static long key(int user) {
    return new SplittableRandom(-user).nextLong();
  }

  static HiddenEnd hidden(double halfLifeDays) {
    return new HiddenEnd(Goal.NEXT, SPAN, SPAN.lastFifth(), RULE, halfLifeDays);
  }

  static RankerFit.Outcomes fit(IntStream users, IntFunction<List<Visit>> visits, int visitCases) {
    RankerFit fit =
        new RankerFit(
            new RankerFit.Plan(
                ITEMS,
                ProductTerms.NONE,
                1,
                hidden(0),
                visitCases,
                RankerFit.MOST_CANDIDATES,
                shape -> new Objective(true, 5, 5),
                12,
                3,
                1,
                0.5));
    users.forEach(user -> fit.add(key(user), history(visits.apply(user))));
    return fit.fit(done -> {});
  }

  static SourceModels models(int users) {
    return models(users, Shoppers::visits, ProductTerms.NONE);
  }

  static SourceModels models(int users, IntFunction<List<Visit>> visits, ProductTerms terms) {
    NeighbourIndex.Builder all = new NeighbourIndex.Builder(ITEMS, SPAN, SPAN.end(), new Effort(0));
    List<UserHistory> histories =
        IntStream.range(0, users).mapToObj(user -> history(visits.apply(user))).toList();
    IntStream.range(0, users).forEach(user -> all.add(key(user), histories.get(user), true));
    Objective objective = new Objective(true, 5, 5);
    return new SourceModels(
        SPAN,
        all.build(terms).all(),
        SourceModels.Als.of(
            SampleAls.train(
                histories.stream().map(UserHistory::own).toList(), ITEMS, objective, 12, 3, 1),
            objective,
            IntStream.range(0, ITEMS).toArray()));
  }
}
