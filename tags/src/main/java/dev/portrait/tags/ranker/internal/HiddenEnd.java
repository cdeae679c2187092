package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.score.Decay;
import dev.portrait.tags.score.ScoreRule;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Splits a history into what the features may see and what the ranker has to guess: the last fifth
 * of the input's time or, without times, a seeded tenth of the ratings or fifth of the events.
 *
 * @param halfLifeDays by which the scores decay; 0 if they do not
 * @param repeats whether users come back to an id; else each pair is one rating
 */
public record HiddenEnd(TimeSpan span, ScoreRule rule, double halfLifeDays, boolean repeats) {
  private static final double HIDDEN_PAIRS = 0.1;
  private static final double HIDDEN_EVENTS = 0.2;

  /** One user's two parts. */
  record Split(long key, UserHistory past, Set<Integer> future) {}

  /** Empty for a user whose timeline does not reach back to the cut, or who has no past. */
  Optional<Split> split(long key, UserHistory user, UserHistory.Builder past) {
    if (user.steps().from() > span.lastFifth()) {
      return Optional.empty();
    }
    Set<Integer> future = new HashSet<>();
    if (!repeats) {
      hidePairs(key, user, past, future);
    } else if (span.isEmpty()) {
      hideEvents(key, user, past, future);
    } else {
      hideTime(user, past, future);
    }
    return Optional.of(new Split(key, past.build(user.steps(), span.lastFifth()), future))
        .filter(split -> split.past.size() > 0);
  }

  private static void hidePairs(
      long key, UserHistory user, UserHistory.Builder past, Set<Integer> future) {
    long[] counts = new long[UserHistory.BTAGS];
    for (int place = 0; place < user.size(); place++) {
      boolean hidden = new SplittableRandom(key + user.item(place)).nextDouble() < HIDDEN_PAIRS;
      for (int btag = 0; btag < counts.length; btag++) {
        counts[btag] = user.counts()[place * counts.length + btag];
      }
      past.add(hidden ? -1 : user.item(place), counts, user.score(place));
      if (hidden && user.score(place) > 0) {
        future.add(user.item(place));
      }
    }
  }

  /** Whole pairs would teach that nobody comes back. */
  private void hideEvents(
      long key, UserHistory user, UserHistory.Builder past, Set<Integer> future) {
    long[] counts = new long[UserHistory.BTAGS];
    for (int place = 0; place < user.size(); place++) {
      SplittableRandom random = new SplittableRandom(key + user.item(place));
      for (int btag = 0; btag < counts.length; btag++) {
        int events = user.counts()[place * counts.length + btag];
        long hidden =
            events == 0 ? 0 : random.doubles(events).filter(draw -> draw < HIDDEN_EVENTS).count();
        counts[btag] = events - hidden;
        if (hidden > 0) {
          future.add(user.item(place));
        }
      }
      past.add(
          user.item(place),
          counts,
          rule.score(
              (double) counts[0], (double) counts[1], (double) counts[2], (double) counts[3]));
    }
  }

  private void hideTime(UserHistory user, UserHistory.Builder past, Set<Integer> future) {
    Steps steps = user.steps();
    long cut = span.lastFifth();
    Decay decay = new Decay(halfLifeDays, cut * 1000);
    int[] left = user.counts().clone();
    // Events without a step are older than the timeline; those with one get their own weight below.
    double oldest = decay.weight(Math.max(steps.from(), span.start()) * 1000);
    double[] weights = new double[left.length];
    for (int step = 0; step < steps.size(); step++) {
      boolean hidden = steps.seconds()[step] >= cut;
      double weight = hidden ? 0 : decay.weight(steps.seconds()[step] * 1000) - oldest;
      for (int btag = 0; btag < UserHistory.BTAGS; btag++) {
        int at = steps.ids()[step] * UserHistory.BTAGS + btag;
        int events = Timeline.count(steps.counts()[step], btag);
        left[at] -= hidden ? events : 0;
        weights[at] += weight * events;
      }
      if (hidden) {
        future.add(user.item(steps.ids()[step]));
      }
    }
    long[] counts = new long[UserHistory.BTAGS];
    for (int place = 0, at = 0; place < user.size(); place++, at += counts.length) {
      for (int btag = 0; btag < counts.length; btag++) {
        counts[btag] = left[at + btag];
        weights[at + btag] += oldest * left[at + btag];
      }
      past.add(
          user.item(place),
          counts,
          rule.score(weights[at], weights[at + 1], weights[at + 2], weights[at + 3]));
    }
  }
}
