package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.score.ScoreRule;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All that the ranker knows of one user, in a form that depends neither on the order in which their
 * events came nor on the input that brought them.
 */
public final class UserHistory {
  /** The types of event. The first four are the btags, in their stored order. */
  public static final int VIEW = 0;

  public static final int FAVOURITE = 1;
  public static final int CART = 2;
  public static final int BUY = 3;
  public static final int RATING = 4;
  public static final int BTAGS = 4;

  /** So many of the newest events count with their times. */
  public static final int MOST_STEPS = 2000;

  private static final int MOST_IN_CART = 50;

  public static final UserHistory NONE =
      new UserHistory(OwnScores.none(), new int[0], new float[0], Steps.NONE);

  private final OwnScores own;
  private final int[] counts;
  private final float[] ratings;
  private final Steps steps;

  private UserHistory(OwnScores own, int[] counts, float[] ratings, Steps steps) {
    this.own = own;
    this.counts = counts;
    this.ratings = ratings;
    this.steps = steps;
  }

  /** The ids with their scores. An index past the model's last is an id that the model lacks. */
  public OwnScores own() {
    return own;
  }

  public int size() {
    return own.items().length;
  }

  public int item(int place) {
    return own.items()[place];
  }

  /** Below 0 for what the user has rated and does not like. */
  public float score(int place) {
    return own.scores()[place];
  }

  /** The number of events of one btag. */
  public int count(int place, int btag) {
    return counts[place * BTAGS + btag];
  }

  /** What the user's rating adds to the score; 0 if there is none. */
  public float rating(int place) {
    return ratings[place];
  }

  public boolean hasRated(int item) {
    int place = Arrays.binarySearch(own.items(), item);
    return place >= 0 && ratings[place] != 0;
  }

  /** The places of what was put in the cart and has not been bought since, the newest first. */
  public int[] leftInCart() {
    boolean[] met = new boolean[size()];
    IntStream.Builder left = IntStream.builder();
    for (int step = steps.size() - 1; step >= 0; step--) {
      int place = steps.ids()[step];
      int type = steps.types()[step];
      if (type == CART && !met[place]) {
        left.add(place);
      }
      met[place] |= type == CART || type == BUY;
    }
    // Of events without their times, only the counts are known.
    for (int place = 0; place < size(); place++) {
      if (!met[place] && count(place, CART) > 0 && count(place, BUY) == 0) {
        left.add(place);
      }
    }
    return left.build().limit(MOST_IN_CART).toArray();
  }

  Steps steps() {
    return steps;
  }

  /** Collects one user after another. An id may be added several times, and then adds up. */
  public static final class Builder {
    private static final int STEP_BITS = 21;
    private static final int STEP_MASK = (1 << STEP_BITS) - 1;

    private final ScoreRule rule;

    /** An id's index above the number of the call that added it, which is its handle. */
    private long[] entries = new long[64];

    private float[] scores = new float[entries.length];
    private float[] ratings = new float[entries.length];
    private int[] indexes = new int[entries.length];
    private int[] surplusBuys = new int[entries.length];
    private int[] counts = new int[entries.length * BTAGS];
    private int added;
    private int kept;

    /** An event's time above its number. */
    private long[] times = new long[64];

    /** An event's handle, times 8, plus its type. */
    private int[] events = new int[times.length];

    private int steps;
    private long from;

    public Builder(ScoreRule rule) {
      this.rule = rule;
    }

    /** The handle that the next id gets. */
    public int nextHandle() {
      return added;
    }

    /** Adds events of an id. One with an index of -1, or whose scores come to 0, is left out. */
    public int add(int item, long[] byBtag, float score) {
      int handle = next(item, score, 0);
      for (int btag = 0; btag < BTAGS; btag++) {
        counts[handle * BTAGS + btag] = (int) Math.min(Integer.MAX_VALUE / 16, byBtag[btag]);
      }
      return handle;
    }

    /** Adds one event, without its step. */
    public int addEvent(int item, int btag) {
      int handle = addRating(item, 0);
      counts[handle * BTAGS + btag] = 1;
      scores[handle] = scoreOf(counts, handle);
      return handle;
    }

    /** Adds an id's rating, which is below 0 for a dislike. An id has at most one. */
    public int addRating(int item, float rating) {
      int handle = next(item, 0, rating);
      Arrays.fill(counts, handle * BTAGS, (handle + 1) * BTAGS, 0);
      return handle;
    }

    private int next(int item, float score, float rating) {
      if (added == entries.length) {
        entries = Arrays.copyOf(entries, 2 * added);
        scores = Arrays.copyOf(scores, 2 * added);
        ratings = Arrays.copyOf(ratings, 2 * added);
        indexes = Arrays.copyOf(indexes, 2 * added);
        surplusBuys = Arrays.copyOf(surplusBuys, 2 * added);
        counts = Arrays.copyOf(counts, 2 * added * BTAGS);
      }
      if (item >= 0) {
        entries[kept++] = (long) item << 32 | added;
      }
      scores[added] = score;
      ratings[added] = rating;
      surplusBuys[added] = 0;
      indexes[added] = item;
      return added++;
    }

    /** The index that was given for a handle. */
    public int item(int handle) {
      return indexes[handle];
    }

    /** Takes back a purchase that another handle of the same id has too. */
    public void dropBuy(int handle) {
      surplusBuys[handle]++;
    }

    /** Gives a time to an event that has been counted. One before 1970 is passed over. */
    public void addStep(int handle, long millis, int type) {
      if (millis < 0 || millis >= TimeSpan.END_OF_TIME || steps > STEP_MASK) {
        return;
      }
      if (steps == times.length) {
        times = Arrays.copyOf(times, 2 * steps);
        events = Arrays.copyOf(events, 2 * steps);
      }
      times[steps] = millis << STEP_BITS | steps;
      events[steps++] = handle << 3 | type;
    }

    /** Says that events before this time may lack their steps. */
    public void completeFrom(long millis) {
      from = Math.max(from, millis);
    }

    /** The next user may be added afterwards. */
    public UserHistory build() {
      Arrays.sort(entries, 0, kept);
      int[] items = new int[kept];
      float[] totals = new float[kept];
      float[] rated = new float[kept];
      int[] sums = new int[kept * BTAGS];
      int[] places = new int[added];
      Arrays.fill(places, -1);
      int size = 0;
      for (int first = 0, end = 0; first < kept; first = end) {
        items[size] = (int) (entries[first] >> 32);
        for (; end < kept && entries[end] >> 32 == items[size]; end++) {
          int handle = (int) entries[end];
          rated[size] += ratings[handle];
          for (int btag = 0; btag < BTAGS; btag++) {
            sums[size * BTAGS + btag] += counts[handle * BTAGS + btag];
          }
          sums[size * BTAGS + BUY] -= surplusBuys[handle];
        }
        totals[size] = rated[size] < 0 ? rated[size] : rated[size] + score(first, end, sums, size);
        if (totals[size] == 0) {
          Arrays.fill(sums, size * BTAGS, (size + 1) * BTAGS, 0);
        } else {
          for (int at = first; at < end; at++) {
            places[(int) entries[at]] = size;
          }
          size++;
        }
      }
      UserHistory user =
          new UserHistory(
              new OwnScores(Arrays.copyOf(items, size), Arrays.copyOf(totals, size)),
              Arrays.copyOf(sums, size * BTAGS),
              Arrays.copyOf(rated, size),
              steps(places));
      added = 0;
      kept = 0;
      steps = 0;
      from = 0;
      return user;
    }

    /** The score of the summed counts, less what decay has taken from each part. */
    private float score(int first, int end, int[] sums, int place) {
      if (end == first + 1) {
        return scores[(int) entries[first]];
      }
      float faded = 0;
      float highest = 0;
      for (int at = first; at < end; at++) {
        int handle = (int) entries[at];
        faded += scoreOf(counts, handle) - scores[handle];
        highest = Math.max(highest, scores[handle]);
      }
      return Math.max(highest, scoreOf(sums, place) - faded);
    }

    private float scoreOf(int[] all, int row) {
      int at = row * BTAGS;
      return rule.score(all[at], all[at + 1], all[at + 2], all[at + 3]);
    }

    /** Whole moments are dropped, so that the order in which events were added does not show. */
    private Steps steps(int[] places) {
      int size = 0;
      for (int step = 0; step < steps; step++) {
        times[size] = times[step];
        size += places[events[step] >> 3] >= 0 && times[step] >> STEP_BITS >= from ? 1 : 0;
      }
      Arrays.sort(times, 0, size);
      int first = Math.max(0, size - MOST_STEPS);
      long start = first == 0 ? from : (times[first - 1] >> STEP_BITS) + 1;
      while (first < size && times[first] >> STEP_BITS < start) {
        first++;
      }
      Steps all = Steps.ofSize(size - first, start);
      int[] ids = all.ids();
      for (int at = 0, moment = 0; at < ids.length; at++) {
        int event = events[(int) times[first + at] & STEP_MASK];
        all.millis()[at] = times[first + at] >> STEP_BITS;
        ids[at] = places[event >> 3] << 3 | (event & 7);
        if (at + 1 == ids.length || times[first + at + 1] >> STEP_BITS != all.millis()[at]) {
          if (at > moment) {
            Arrays.sort(ids, moment, at + 1);
          }
          moment = at + 1;
        }
      }
      for (int at = 0; at < ids.length; at++) {
        all.types()[at] = (byte) (ids[at] & 7);
        ids[at] >>= 3;
      }
      return all;
    }
  }
}
