package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.ranker.internal.ItemNeighbours.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * An inverted index of users' histories, from which each id's neighbours are found one id at a
 * time, so that no item-by-item matrix is held. Shared by threads.
 *
 * <p>As in Mahout's item similarity, both a user's ids and an id's users are capped, which bounds
 * the work for one id.
 */
public final class NeighbourIndex {
  private static final int PLACES_PER_ID = 1000;

  /** The length of the lists that know order. */
  private static final int FOLLOWING = 40;

  /** An id's list of co-occurrence has at most so many entries for each of its users. */
  static final int MOST_ENTRIES_PER_USER = 40;

  /** Lists are shortened so that all those of co-occurrence together have about so many entries. */
  static final long MOST_ENTRIES = 8_000_000;

  private static final int SHORTEST = 20;
  private static final int ALIKE = 50;

  /** Added to each id's number of users, so that a chance meeting of two rare ids counts less. */
  private static final float SHRINK = 2;

  private static final int STEPS_APART = 8;
  private static final int STEPS_PER_USER = 200;
  private static final int PAUSE = -1;

  /**
   * What one user adds.
   *
   * @param key orders the users, whatever order they came in
   * @param path the ids of their newest events, in order
   */
  private record Trail(long key, int[] ids, float weight, int[] path) {}

  private final ItemStats stats;
  private final Trail[] trails;
  private final Postings users;
  private final int[] paths;
  private final Postings steps;
  private final float[] scale;
  private final ProductTerms.Index newProducts;

  /** An id takes in users until they have brought so many ids. */
  private final int workPerId;

  /** The usual length of a list of co-occurrence. */
  private final int together;

  /** A few users cannot vouch for a long list, and most ids have few. */
  private final int entriesPerUser;

  /** The share of its usual length that each list gets. */
  private final double room;

  /** For each id, the first places at which it occurs, and how often it does in all. */
  private static final class Postings {
    final int[] starts;
    final int[] totals;
    int[] places = new int[0];
    private final int[] filled;

    Postings(int items) {
      starts = new int[items + 1];
      totals = new int[items];
      filled = new int[items];
    }

    void allocate() {
      for (int item = 0; item < totals.length; item++) {
        starts[item + 1] = starts[item] + Math.min(PLACES_PER_ID, totals[item]);
        filled[item] = starts[item];
      }
      places = new int[starts[totals.length]];
    }

    void add(int item, int place) {
      if (filled[item] < starts[item + 1]) {
        places[filled[item]++] = place;
      }
    }

    /** Makes up for the places from {@code end} on, which were left out. */
    float boost(int item, int end) {
      return (float) totals[item] / (float) (end - starts[item]);
    }
  }

  private NeighbourIndex(ItemStats stats, List<Trail> added, ProductTerms terms, Effort effort) {
    this.stats = stats;
    workPerId = effort.between(10_000, 50_000);
    together = effort.between(100, 500);
    entriesPerUser = effort.between(6, MOST_ENTRIES_PER_USER);
    newProducts = terms.index(item -> stats.users()[item] == 0);
    trails = added.stream().sorted(Comparator.comparingLong(Trail::key)).toArray(Trail[]::new);
    users = new Postings(stats.items());
    steps = new Postings(stats.items());
    paths = new int[1 + added.stream().mapToInt(trail -> trail.path.length + 1).sum()];
    Arrays.fill(paths, PAUSE);
    int length = 1;
    for (Trail trail : trails) {
      for (int item : trail.ids) {
        users.totals[item]++;
      }
      System.arraycopy(trail.path, 0, paths, length, trail.path.length);
      length += trail.path.length + 1;
    }
    for (int item : paths) {
      if (item != PAUSE) {
        steps.totals[item]++;
      }
    }
    users.allocate();
    steps.allocate();
    for (int user = 0; user < trails.length; user++) {
      for (int item : trails[user].ids) {
        users.add(item, user);
      }
    }
    for (int place = 0; place < paths.length; place++) {
      if (paths[place] != PAUSE) {
        steps.add(paths[place], place);
      }
    }
    scale = new float[stats.items()];
    double entries = 0;
    for (int item = 0; item < scale.length; item++) {
      scale[item] = (float) (1 / Math.sqrt(stats.users()[item] + SHRINK));
      entries += usualLength(item);
    }
    room = Math.max((double) SHORTEST / together, Math.min(1, MOST_ENTRIES / entries));
  }

  private float usualLength(int item) {
    return Math.min(together, entriesPerUser * stats.users()[item]);
  }

  /** Every id's lists, found in this thread. */
  ItemNeighbours all() {
    Search search = new Search();
    ItemNeighbours all = new ItemNeighbours(stats, ItemNeighbours.ofSize(scale.length).lists());
    for (Table table : Table.values()) {
      Arrays.setAll(all.of(table), item -> search.list(table, item));
    }
    return all;
  }

  public ItemStats stats() {
    return stats;
  }

  /** Collects users in any order. */
  public static final class Builder {
    private final ItemStats.Builder stats;
    private final Recency recency;
    private final long now;
    private final Effort effort;
    private final int idsPerUser;
    private final List<Trail> trails = new ArrayList<>();
    private final Selection best = new Selection();

    public Builder(int items, TimeSpan span, long now, Effort effort) {
      this.effort = effort;
      idsPerUser = effort.between(100, 300);
      this.stats = new ItemStats.Builder(items);
      this.recency = new Recency(span, true);
      this.now = now;
    }

    /**
     * Counts a user in the ids' statistics.
     *
     * @param key a hash of the user's id
     * @param indexed whether they are in the sample from which neighbours are found
     */
    public void add(long key, UserHistory user, boolean indexed) {
      recency.load(user, now);
      stats.add(user, recency);
      if (!indexed || user.size() < 2) {
        return;
      }
      best.start(idsPerUser);
      for (int place = 0; place < user.size(); place++) {
        if (user.score(place) > 0) {
          // Among equals, each user keeps others, or the first ids would have all the neighbours.
          float draw = (float) (((key + user.item(place)) * 0x9e3779b97f4a7c15L) >>> 54) / 1024;
          best.offer(user.item(place), recency.weight(user, place) * (1 + draw / 100));
        }
      }
      int[] ids = new int[best.keep()];
      Arrays.setAll(ids, best::index);
      trails.add(new Trail(key, ids, 1f / (float) Math.max(1, ids.length), path(user)));
    }

    private static int[] path(UserHistory user) {
      Steps steps = user.steps();
      int[] path = new int[Math.min(STEPS_PER_USER, steps.size())];
      int start = path.length;
      for (int step = steps.size() - 1; step >= 0 && start > 0; step--) {
        int place = steps.ids()[step];
        // Staying with an id is no step, and neither is a dislike.
        if (user.score(place) > 0 && (start == path.length || path[start] != user.item(place))) {
          path[--start] = user.item(place);
        }
      }
      return Arrays.copyOfRange(path, start, path.length);
    }

    public NeighbourIndex build(ProductTerms terms) {
      return new NeighbourIndex(stats.build(), trails, terms, effort);
    }
  }

  /** Finds neighbours, for one thread. */
  public final class Search {
    private final float[] row = new float[stats.items()];
    private final int[] touched = new int[row.length + 1];
    private final Selection best = new Selection();
    private int size;

    public NeighbourList list(Table table, int item) {
      if (stats.users()[item] < (table == Table.TOGETHER ? 2 : 1)) {
        return NeighbourList.NONE;
      }
      return switch (table) {
        case TOGETHER -> together(item);
        case FOLLOWING -> near(item, true);
        case LATER -> near(item, false);
        case ALIKE -> alike(item);
      };
    }

    private NeighbourList alike(int item) {
      newProducts.forEachShared(item, this::add);
      best.start(ALIKE);
      for (int at = 0; at < size; at++) {
        best.offer(touched[at], row[touched[at]] * row[touched[at]]);
        row[touched[at]] = 0;
      }
      size = 0;
      return NeighbourList.of(best, false);
    }

    /**
     * The ids with the same users. A user counts one over their number of ids, and the sum is
     * divided by the roots of both ids' numbers of users; the list holds the root of that.
     */
    private NeighbourList together(int item) {
      int at = users.starts[item];
      for (int work = 0; at < users.starts[item + 1] && work < workPerId; at++) {
        Trail trail = trails[users.places[at]];
        work += trail.ids.length;
        for (int other : trail.ids) {
          add(other, trail.weight);
        }
      }
      best.start((int) Math.ceil(room * usualLength(item)));
      return take(item, users.boost(item, at) * scale[item], true);
    }

    /** The ids within a few steps of it, each by one over its distance. */
    private NeighbourList near(int item, boolean earlierToo) {
      for (int at = steps.starts[item]; at < steps.starts[item + 1]; at++) {
        int place = steps.places[at];
        for (int lag = 1; lag <= STEPS_APART && paths[place + lag] != PAUSE; lag++) {
          add(paths[place + lag], 1f / lag);
        }
        for (int lag = 1; earlierToo && lag <= STEPS_APART && paths[place - lag] != PAUSE; lag++) {
          add(paths[place - lag], 1f / lag);
        }
      }
      float total = SHRINK;
      for (int at = 0; at < size; at++) {
        total += touched[at] == item ? 0 : row[touched[at]];
      }
      best.start((int) Math.ceil(Math.max(0.5, room) * FOLLOWING));
      return take(item, 1 / total, false);
    }

    private void add(int other, float weight) {
      // Without a branch, which would be mispredicted: only the bits of 0 negate to a sign of 0.
      touched[size] = other;
      size += 1 - (-Float.floatToRawIntBits(row[other]) >>> 31);
      row[other] += weight;
    }

    /** The best of the row's sums times a factor; for a cosine, with the other id's scale too. */
    private NeighbourList take(int item, float factor, boolean cosine) {
      for (int at = 0; at < size; at++) {
        int other = touched[at];
        if (other != item) {
          best.offer(other, row[other] * factor * (cosine ? scale[other] : 1));
        }
        row[other] = 0;
      }
      size = 0;
      return NeighbourList.of(best, cosine);
    }
  }
}
