package dev.portrait.tags.live;

import dev.portrait.tags.score.ScoreRule;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One user's counts and scores for one model: the batch's, and the events since. */
public final class Preferences {
  private static final int BTAGS = 4;

  private static final class Pair {
    long[] batchCounts = new long[BTAGS];
    float batchScore;
    long @Nullable [] counts;
  }

  private final ScoreRule rule;
  private final Map<String, Pair> pairs = new HashMap<>();

  public Preferences(ScoreRule rule) {
    this.rule = rule;
  }

  /** Takes the counts in the order pv, fav, cart, buy. Comes before any {@link #addEvent}. */
  public void addFromBatch(String id, long[] counts, float score) {
    Pair pair = new Pair();
    pair.batchCounts = counts;
    pair.batchScore = score;
    pairs.put(id, pair);
  }

  public void addEvent(String id, int btag) {
    Pair pair = pairs.computeIfAbsent(id, unseen -> new Pair());
    if (pair.counts == null) {
      pair.counts = pair.batchCounts.clone();
    }
    pair.counts[btag]++;
  }

  /** The scores that are not 0. */
  public Map<String, Float> scores() {
    Map<String, Float> scores = new HashMap<>(2 * pairs.size());
    pairs.forEach(
        (id, pair) -> {
          // The difference is exactly 0 unless the batch has let its events fade with age.
          float score =
              pair.counts == null
                  ? pair.batchScore
                  : score(pair.counts) - (score(pair.batchCounts) - pair.batchScore);
          if (score > 0) {
            scores.put(id, score);
          }
        });
    return scores;
  }

  private float score(long[] counts) {
    return rule.score(
        (double) counts[0], (double) counts[1], (double) counts[2], (double) counts[3]);
  }
}
