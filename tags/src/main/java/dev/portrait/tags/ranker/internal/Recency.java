package dev.portrait.tags.ranker.internal;

import java.util.Arrays;

/**
 * How lately a user has met each of their ids, by the clock and by the order of their events.
 * Half-lives are shares of the input's span, so that nine days of clicks and a year of orders are
 * read alike. Reusable for one user after another.
 */
final class Recency {
  /** Events decayed at four half-lives, each four times the one before; the last is the span. */
  static final int DECAYED = 0;

  static final int DAYS = 4;
  static final int RECENT_DAYS = 5;
  static final int RECENT_BUYS = 6;

  /** Favourites and carts. */
  static final int RECENT_INTENTS = 7;

  /** Events of the user's last moment. */
  static final int LAST = 8;

  /** Events, each less by {@link #FADING} for every later moment. */
  static final int NEAR = 9;

  static final int FIGURES = 10;

  /** The decayed count that stands for "lately". */
  static final int RECENT = DECAYED + 1;

  private static final float FADING = 0.6f;
  private static final long DAY = 86_400_000;

  /** Without the clock, the longest half-life is so many moments. */
  private static final int LONGEST_IN_MOMENTS = 64;

  private final boolean byClock;
  private final double rate;
  private float[] figures = new float[0];
  private int[] lastDay = new int[0];
  private int[] laterIds = new int[0];

  Recency(TimeSpan span, boolean byClock) {
    this.byClock = byClock;
    rate =
        -Math.log(2)
            / (byClock
                ? 1000.0 * (double) Math.max(TimeSpan.HOUR, span.end() - span.start())
                : LONGEST_IN_MOMENTS);
  }

  /** Ages count from {@code end}, a second, or from the hour of a later event of the user's. */
  void load(UserHistory user, long end) {
    if (lastDay.length < user.size()) {
      lastDay = new int[2 * user.size()];
      laterIds = new int[lastDay.length];
      figures = new float[lastDay.length * FIGURES];
    }
    Arrays.fill(figures, 0, user.size() * FIGURES, 0);
    Arrays.fill(lastDay, 0, user.size(), -1);
    Arrays.fill(laterIds, 0, user.size(), -1);
    Steps steps = user.steps();
    long[] millis = steps.millis();
    int last = steps.size() - 1;
    while (last >= 0 && isDislike(user, last)) {
      last--;
    }
    long now = 1000 * Math.max(end, last < 0 ? 0 : TimeSpan.hourAfter(millis[last]));
    long moment = last < 0 ? 0 : millis[last];
    int met = 0;
    int metLater = 0;
    int moments = 0;
    float near = 1;
    for (int step = last; step >= 0; step--) {
      if (isDislike(user, step)) {
        continue;
      }
      int place = steps.ids()[step];
      if (millis[step] != moment) {
        moment = millis[step];
        metLater = met;
        moments++;
        near = near < 1e-4f ? 0 : near * FADING;
      }
      if (laterIds[place] < 0) {
        laterIds[place] = metLater;
        met++;
      }
      figures[place * FIGURES + LAST] += moments == 0 ? 1 : 0;
      figures[place * FIGURES + NEAR] += near;
      add(place, byClock ? now - millis[step] : Math.min(moments, 100), steps.types()[step]);
    }
  }

  /** It says nothing of what the user wants now, so it must not make their other events older. */
  private static boolean isDislike(UserHistory user, int step) {
    Steps steps = user.steps();
    return steps.types()[step] == UserHistory.RATING && user.rating(steps.ids()[step]) < 0;
  }

  private void add(int place, long age, int type) {
    int at = place * FIGURES;
    double weight = Math.exp(rate * (double) age);
    float recent = (float) fourth(weight);
    for (int halfLife = 3; halfLife >= 0; halfLife--, weight = fourth(weight)) {
      figures[at + DECAYED + halfLife] += (float) weight;
    }
    if (type == UserHistory.BUY) {
      figures[at + RECENT_BUYS] += recent;
    } else if (type == UserHistory.FAVOURITE || type == UserHistory.CART) {
      figures[at + RECENT_INTENTS] += recent;
    }
    int day = (int) (age / DAY);
    if (day != lastDay[place]) {
      lastDay[place] = day;
      figures[at + DAYS]++;
      figures[at + RECENT_DAYS] += recent;
    }
  }

  private static double fourth(double value) {
    double square = value * value;
    return square * square;
  }

  float get(int place, int figure) {
    return figures[place * FIGURES + figure];
  }

  /** How many of the user's ids were met after this one; -1 if it has no step. */
  int laterIds(int place) {
    return laterIds[place];
  }

  /** What decides which ids of a long history count: recent days, and then the score. */
  float weight(UserHistory user, int place) {
    return get(place, RECENT_DAYS) + 1e-3f * user.score(place);
  }
}
