package dev.portrait.tags.rank;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The best of many ids that have no index; ties go to the lower id. */
public final class Ranking {
  /** An id with its score. */
  public record Scored(String id, double score) {}

  private static final Comparator<Scored> BEST_FIRST =
      Comparator.comparingDouble(Scored::score)
          .reversed()
          .thenComparing(Scored::id, Ranking::asUtf8);

  private final TreeSet<Scored> best = new TreeSet<>(BEST_FIRST);
  private final int length;

  public Ranking(int length) {
    this.length = length;
  }

  /** The best {@code length} of some entries with different ids. */
  public static List<Scored> best(Collection<Scored> entries, int length) {
    Ranking ranking = new Ranking(length);
    entries.forEach(entry -> ranking.offer(entry.id, entry.score));
    return ranking.entries();
  }

  /** The order of the dictionaries. Java's own differs from it beyond the basic plane. */
  private static int asUtf8(String one, String other) {
    for (int i = 0; i < Math.min(one.length(), other.length()); i++) {
      if (one.charAt(i) != other.charAt(i)) {
        return Integer.compare(one.codePointAt(i), other.codePointAt(i));
      }
    }
    return Integer.compare(one.length(), other.length());
  }

  public void offer(String id, double score) {
    if (best.size() == length && score < best.last().score) {
      return;
    }
    best.add(new Scored(id, score));
    if (best.size() > length) {
      best.pollLast();
    }
  }

  public List<Scored> entries() {
    return List.copyOf(best);
  }
}
