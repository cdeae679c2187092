package dev.portrait.tags.cluster;

import java.util.Map;
import java.util.SortedMap;

/** The within-cluster sum of squares for each k, over so many users. */
public record Elbow(long users, SortedMap<Integer, Double> wssse) {
  static final int FEWEST = 3;
  static final int MOST = 8;

  /** The k whose WSSSE lies farthest below the straight line from the first to the last. */
  public int suggested() {
    int first = wssse.firstKey();
    double top = wssse.getOrDefault(first, 0.0);
    double slope = (wssse.getOrDefault(wssse.lastKey(), 0.0) - top) / (wssse.lastKey() - first);
    int best = first;
    double widest = 0;
    for (Map.Entry<Integer, Double> row : wssse.entrySet()) {
      double gap = top + slope * (row.getKey() - first) - row.getValue();
      if (gap > widest + 1e-12) {
        widest = gap;
        best = row.getKey();
      }
    }
    return best;
  }
}
