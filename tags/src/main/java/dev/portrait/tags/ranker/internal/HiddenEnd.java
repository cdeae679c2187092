package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.score.Decay;
import dev.portrait.tags.score.ScoreRule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Splits a history into what the features may see and what the ranker has to guess: the events from
 * a time on or, without times, a seeded fifth of the events. Of ratings it hides a seeded tenth.
 *
 * @param cut the second from which events are hidden, if the span is not empty
 * @param halfLifeDays by which the scores decay; 0 if they do not
 */
public record HiddenEnd(Goal goal, TimeSpan span, long cut, ScoreRule rule, double halfLifeDays) {
  private static final double HIDDEN_RATINGS = 0.1;
  private static final double HIDDEN_EVENTS = 0.2;

  /** A longer pause starts another visit. */
  private static final long VISIT_PAUSE = Duration.ofMinutes(30).toMillis();

  /** A heavy user would otherwise be all that is learnt from. */
  static final int CASES_PER_USER = 8;

  /** What is known of a user, and the ids that they went on to. */
  public record Case(UserHistory past, Set<Integer> future) {}

  /** Empty for a user whose steps do not reach back to the cut. */
  Optional<Case> split(long key, UserHistory user, UserHistory.Builder past) {
    if (goal == Goal.RATE) {
      return Optional.of(hideRatings(key, user, past));
    } else if (span.isEmpty()) {
      return Optional.of(hideEvents(key, user, past));
    }
    Steps steps = user.steps();
    if (steps.from() > cut * 1000) {
      return Optional.empty();
    }
    int end = steps.before(cut * 1000);
    Set<Integer> future = new HashSet<>();
    for (int step = end; step < steps.size(); step++) {
      if (goal.counts(steps.types()[step])) {
        future.add(user.item(steps.ids()[step]));
      }
    }
    return Optional.of(new Case(before(user, end, cut * 1000, past), future));
  }

  /**
   * Some of a user's hidden events, each with what came before it: for every other one only its
   * visit, as for a shopper who is not signed in.
   */
  public List<Case> nextEvents(long key, UserHistory user, UserHistory.Builder past) {
    Steps steps = user.steps();
    long[] millis = steps.millis();
    List<Integer> targets = new ArrayList<>();
    for (int step = steps.before(cut * 1000); step < steps.size(); step++) {
      if (millis[step] > millis[0] && Goal.VISIT.counts(steps.types()[step])) {
        targets.add(step);
      }
    }
    Random random = new Random(key);
    Collections.shuffle(targets, random);
    List<Case> cases = new ArrayList<>();
    for (int target : targets.subList(0, Math.min(targets.size(), CASES_PER_USER))) {
      int end = steps.before(millis[target]);
      int start = end;
      while (start > 0 && millis[start] - millis[start - 1] < VISIT_PAUSE) {
        start--;
      }
      cases.add(
          new Case(
              start < end && random.nextBoolean()
                  ? between(user, start, end, past)
                  : before(user, end, millis[target], past),
              new HashSet<>(Set.of(user.item(steps.ids()[target])))));
    }
    return cases;
  }

  private UserHistory between(UserHistory user, int start, int end, UserHistory.Builder past) {
    Steps steps = user.steps();
    for (int step = start; step < end; step++) {
      int type = steps.types()[step];
      if (type != UserHistory.RATING) {
        past.addStep(past.addEvent(user.item(steps.ids()[step]), type), steps.millis()[step], type);
      }
    }
    return past.build();
  }

  private float score(long[] counts) {
    return rule.score(
        (double) counts[0], (double) counts[1], (double) counts[2], (double) counts[3]);
  }

  /** The history without its steps from {@code end} on, with its scores as of {@code now}. */
  private UserHistory before(UserHistory user, int end, long now, UserHistory.Builder past) {
    Steps steps = user.steps();
    Decay decay = new Decay(halfLifeDays, now);
    // Events without a step are older than all steps; those with one get their own weight below.
    double oldest = decay.weight(Math.max(steps.from(), span.start() * 1000));
    int[] hidden = new int[user.size() * UserHistory.BTAGS];
    double[] weights = new double[hidden.length];
    BitSet unrated = new BitSet();
    for (int step = 0; step < steps.size(); step++) {
      int at = steps.ids()[step] * UserHistory.BTAGS + steps.types()[step];
      if (steps.types()[step] == UserHistory.RATING) {
        unrated.set(steps.ids()[step], step >= end);
      } else if (step >= end) {
        hidden[at]++;
      } else {
        weights[at] += decay.weight(steps.millis()[step]) - oldest;
      }
    }
    long[] counts = new long[UserHistory.BTAGS];
    for (int place = 0, at = 0; place < user.size(); place++, at += counts.length) {
      for (int btag = 0; btag < counts.length; btag++) {
        counts[btag] = (long) user.count(place, btag) - hidden[at + btag];
        weights[at + btag] += oldest * (double) counts[btag];
      }
      past.add(
          user.item(place),
          counts,
          rule.score(weights[at], weights[at + 1], weights[at + 2], weights[at + 3]));
    }
    return finish(user, end, unrated, past);
  }

  private Case hideRatings(long key, UserHistory user, UserHistory.Builder past) {
    Set<Integer> future = new HashSet<>();
    BitSet unrated = new BitSet();
    long[] counts = new long[UserHistory.BTAGS];
    for (int place = 0; place < user.size(); place++) {
      for (int btag = 0; btag < counts.length; btag++) {
        counts[btag] = user.count(place, btag);
      }
      past.add(user.item(place), counts, score(counts));
      unrated.set(
          place, new SplittableRandom(key + user.item(place)).nextDouble() < HIDDEN_RATINGS);
      if (unrated.get(place) && user.rating(place) > 0) {
        future.add(user.item(place));
      }
    }
    return new Case(finish(user, user.steps().size(), unrated, past), future);
  }

  /** Whole pairs would teach that nobody comes back. */
  private Case hideEvents(long key, UserHistory user, UserHistory.Builder past) {
    Set<Integer> future = new HashSet<>();
    long[] counts = new long[UserHistory.BTAGS];
    for (int place = 0; place < user.size(); place++) {
      SplittableRandom random = new SplittableRandom(key + user.item(place));
      for (int btag = 0; btag < counts.length; btag++) {
        int events = user.count(place, btag);
        long hidden =
            events == 0 ? 0 : random.doubles(events).filter(draw -> draw < HIDDEN_EVENTS).count();
        counts[btag] = events - hidden;
        if (hidden > 0 && goal.counts(btag)) {
          future.add(user.item(place));
        }
      }
      past.add(user.item(place), counts, score(counts));
    }
    return new Case(finish(user, 0, new BitSet(), past), future);
  }

  /** Adds the ratings and the first steps to ids whose handles are their places. */
  private static UserHistory finish(
      UserHistory user, int end, BitSet unrated, UserHistory.Builder past) {
    int[] ratings = new int[user.size()];
    for (int place = 0; place < user.size(); place++) {
      if (user.rating(place) != 0) {
        ratings[place] =
            past.addRating(unrated.get(place) ? -1 : user.item(place), user.rating(place));
      }
    }
    Steps steps = user.steps();
    for (int step = 0; step < end; step++) {
      int place = steps.ids()[step];
      int type = steps.types()[step];
      past.addStep(type == UserHistory.RATING ? ratings[place] : place, steps.millis()[step], type);
    }
    past.completeFrom(steps.from());
    return past.build();
  }
}
