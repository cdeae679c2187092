package dev.portrait.tags.live;

import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.score.ScoreRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One user's counts and scores for one model: the batch's, and the events since. */
public final class Preferences {
  private static final int BTAGS = 4;
  private static final long[] NONE = new long[BTAGS];

  private record Pair(String id, long[] counts, float score) {}

  private final ScoreRule rule;
  private final List<Pair> batch = new ArrayList<>();
  private final Map<String, long[]> since = new HashMap<>();

  public Preferences(ScoreRule rule) {
    this.rule = rule;
  }

  /** Takes the counts in the order pv, fav, cart, buy; once for each id. */
  public void addFromBatch(String id, long[] counts, float score) {
    batch.add(new Pair(id, counts, score));
  }

  public void addEvent(String id, int btag) {
    since.computeIfAbsent(id, first -> new long[BTAGS])[btag]++;
  }

  /** The scores that are above 0, in no order. Each is exactly a float. */
  public List<Scored> scores() {
    List<Scored> scores = new ArrayList<>(batch.size() + since.size());
    Map<String, long[]> left = new HashMap<>(since);
    for (Pair pair : batch) {
      long[] more = left.remove(pair.id);
      // The difference is exactly 0 unless the batch has let its events fade with age.
      scores.add(
          new Scored(
              pair.id,
              more == null
                  ? pair.score
                  : score(pair.counts, more) - (score(pair.counts, NONE) - pair.score)));
    }
    left.forEach((id, counts) -> scores.add(new Scored(id, score(counts, NONE))));
    scores.removeIf(entry -> entry.score() <= 0);
    return scores;
  }

  private float score(long[] counts, long[] more) {
    return rule.score(
        (double) counts[0] + more[0],
        (double) counts[1] + more[1],
        (double) counts[2] + more[2],
        (double) counts[3] + more[3]);
  }
}
