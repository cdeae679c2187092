package dev.portrait.tags.metric;

import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.TopList;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The lists that a model has to beat. Not thread-safe. */
public final class Baselines {
  private final int[] byPopularity;
  private final int[] places;
  private final TopList ranked;
  private final int n;

  /** For lists of {@code n}, from each item's number of users. */
  public Baselines(int[] users, int n) {
    this.n = n;
    ranked = new TopList(n);
    byPopularity =
        IntStream.range(0, users.length)
            .boxed()
            .sorted(Comparator.comparingInt(item -> -users[item]))
            .mapToInt(Integer::intValue)
            .toArray();
    places = new int[users.length];
    for (int place = 0; place < places.length; place++) {
      places[byPopularity[place]] = place;
    }
  }

  /** Replaces the content of {@code list} with the allowed items that have the most users. */
  public void popular(IntPredicate allowed, TopList list) {
    list.clear();
    fill(allowed, list);
  }

  /**
   * The user's own highest scores. Popularity breaks ties and fills what is left, since a weak
   * baseline would flatter the model.
   */
  public void own(OwnScores own, IntPredicate allowed, TopList list) {
    ranked.clear();
    for (int i = 0; i < own.items().length; i++) {
      ranked.offer(places[own.items()[i]], own.scores()[i]);
    }
    list.clear();
    for (int place = 0; place < ranked.size(); place++) {
      list.offer(byPopularity[ranked.index(place)], (float) -place);
    }
    fill(item -> !own.contains(item) && allowed.test(item), list);
  }

  private void fill(IntPredicate allowed, TopList list) {
    for (int place = 0; place < byPopularity.length && list.size() < n; place++) {
      if (allowed.test(byPopularity[place])) {
        list.offer(byPopularity[place], (float) -list.size());
      }
    }
  }
}
