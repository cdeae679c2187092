package dev.portrait.tags.rank;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The best of many ids that have no index; ties go to the lower id. */
public final class Ranking {
  /** An id with its score. */
  public record Scored(String id, double score) {}

  private static final Comparator<Scored> BEST_FIRST =
      Comparator.comparingDouble(Scored::score).reversed().thenComparing(Scored::id);

  private final TreeSet<Scored> best = new TreeSet<>(BEST_FIRST);
  private final int length;

  public Ranking(int length) {
    this.length = length;
  }

  public void offer(String id, double score) {
    best.add(new Scored(id, score));
    if (best.size() > length) {
      best.pollLast();
    }
  }

  public List<Scored> entries() {
    return List.copyOf(best);
  }
}
