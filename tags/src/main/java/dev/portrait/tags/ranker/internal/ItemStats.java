package dev.portrait.tags.ranker.internal;

/**
 * What all users did with each id.
 *
 * @param users how many have it
 * @param trend the same, with each counting less the longer ago it was
 * @param repeats how many came back to it on another day
 */
public record ItemStats(float[] users, float[] trend, float[] repeats) {
  public int items() {
    return users.length;
  }

  /** Sums in whole numbers, so that the order of users does not show. */
  public static final class Builder {
    private static final float UNIT = 1 << 20;

    private final int[] users;
    private final long[] trend;
    private final int[] repeats;

    Builder(int items) {
      users = new int[items];
      trend = new long[items];
      repeats = new int[items];
    }

    void add(UserHistory user, Recency recency) {
      for (int place = 0; place < user.size(); place++) {
        int item = user.item(place);
        users[item]++;
        trend[item] += (long) (UNIT * Math.min(1, recency.get(place, Recency.RECENT)));
        repeats[item] += recency.get(place, Recency.DAYS) > 1 ? 1 : 0;
      }
    }

    ItemStats build() {
      int items = users.length;
      ItemStats stats = new ItemStats(new float[items], new float[items], new float[items]);
      for (int item = 0; item < items; item++) {
        stats.users[item] = (float) users[item];
        stats.trend[item] = (float) trend[item] / UNIT;
        stats.repeats[item] = (float) repeats[item];
      }
      return stats;
    }
  }
}
