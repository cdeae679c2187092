package dev.portrait.tags.items.internal;

import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.rank.Ranking.Scored;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What goes with a whole basket. */
public final class BasketLists {
  private BasketLists() {}

  /**
   * Merges the lists of a basket's products, and leaves those out. Each list is scaled so that its
   * best is 1, or a best seller's large counts would drown the other products'.
   */
  public static List<Scored> merged(Map<String, List<Scored>> byProduct) {
    Map<String, Double> sums = new HashMap<>();
    for (List<Scored> list : byProduct.values()) {
      list.forEach(next -> sums.merge(next.id(), next.score() / list.get(0).score(), Double::sum));
    }
    sums.keySet().removeAll(byProduct.keySet());
    Ranking all = new Ranking(Integer.MAX_VALUE);
    sums.forEach(all::offer);
    return all.entries();
  }
}
