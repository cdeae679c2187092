package dev.portrait.tags.ranker.internal;

import java.util.Arrays;

/**
 * How lately a user has met each of their ids. Half-lives are shares of the input's span, so that
 * nine days of clicks and a year of orders are read alike. Reusable for one user after another.
 */
final class Recency {
  /** Events decayed at four half-lives, each four times the one before; the last is the span. */
  static final int DECAYED = 0;

  static final int DAYS = 4;
  static final int RECENT_DAYS = 5;
  static final int RECENT_BUYS = 6;

  /** Favourites and carts. */
  static final int RECENT_INTENTS = 7;

  static final int FIGURES = 8;

  /** The decayed count that stands for "lately". */
  static final int RECENT = DECAYED + 1;

  private static final int DAY = 86_400;

  private final double rate;
  private float[] figures = new float[0];
  private int[] lastDay = new int[0];
  private int[] laterIds = new int[0];

  Recency(TimeSpan span) {
    rate = -Math.log(2) / (double) Math.max(Timeline.HOUR, span.end() - span.start());
  }

  void load(UserHistory user, long now) {
    if (lastDay.length < user.size()) {
      lastDay = new int[2 * user.size()];
      laterIds = new int[lastDay.length];
      figures = new float[lastDay.length * FIGURES];
    }
    Arrays.fill(figures, 0, user.size() * FIGURES, 0);
    Arrays.fill(lastDay, 0, user.size(), -1);
    Arrays.fill(laterIds, 0, user.size(), -1);
    Steps steps = user.steps();
    int met = 0;
    int metLater = 0;
    for (int step = steps.size() - 1; step >= 0; step--) {
      int place = steps.ids()[step];
      if (step + 1 < steps.size() && steps.seconds()[step] != steps.seconds()[step + 1]) {
        metLater = met;
      }
      if (laterIds[place] < 0) {
        laterIds[place] = metLater;
        met++;
      }
      add(place, Math.max(0, now - steps.seconds()[step]), steps.counts()[step]);
    }
  }

  private void add(int place, long age, long counts) {
    int intents = Timeline.count(counts, 1) + Timeline.count(counts, 2);
    int buys = Timeline.count(counts, 3);
    int events = Timeline.count(counts, 0) + intents + buys;
    int at = place * FIGURES;
    double weight = Math.exp(rate * (double) age);
    float recent = (float) fourth(weight);
    for (int halfLife = 3; halfLife >= 0; halfLife--, weight = fourth(weight)) {
      figures[at + DECAYED + halfLife] += (float) (weight * events);
    }
    figures[at + RECENT_BUYS] += recent * buys;
    figures[at + RECENT_INTENTS] += recent * intents;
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
