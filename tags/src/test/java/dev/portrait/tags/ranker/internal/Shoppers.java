package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.Objective;
import dev.portrait.tags.score.ScoreRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded users who keep to one of ten groups of twenty ids, and come back to a favourite. */
final class Shoppers {
  static final int ITEMS = 200;
  static final long START = 1_600_002_000;
  static final TimeSpan SPAN = new TimeSpan(START, START + 240 * Timeline.HOUR);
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
    List<Integer> ids = visits.stream().map(Visit::item).distinct().toList();
    long[][] counts = new long[ids.size()][UserHistory.BTAGS];
    Timeline timeline = new Timeline();
    for (Visit visit : visits) {
      counts[ids.indexOf(visit.item)][visit.btag]++;
      timeline.add(ids.indexOf(visit.item), visit.second, Timeline.counts(visit.btag, 1));
    }
    UserHistory.Builder builder = new UserHistory.Builder();
    for (int place = 0; place < counts.length; place++) {
      builder.add(
          ids.get(place), counts[place], RULE.score(counts[place][0], 0, 0, counts[place][3]));
    }
    return builder.build(timeline.steps(), SPAN.end());
  }

  static long key(int user) {
    return new SplittableRandom(-user).nextLong();
  }

  static SourceModels models(int users) {
    NeighbourIndex.Builder all = new NeighbourIndex.Builder(ITEMS, SPAN, SPAN.end());
    List<UserHistory> histories =
        IntStream.range(0, users).mapToObj(user -> history(visits(user))).toList();
    IntStream.range(0, users).forEach(user -> all.add(key(user), histories.get(user), true));
    Objective objective = new Objective(true, 5, 5);
    return new SourceModels(
        SPAN,
        all.build().all(),
        SampleAls.train(
            histories.stream().map(UserHistory::own).toList(), ITEMS, objective, 12, 3, 1),
        objective);
  }
}
