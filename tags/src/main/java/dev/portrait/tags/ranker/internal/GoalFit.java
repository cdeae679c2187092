package dev.portrait.tags.ranker.internal;

import static dev.portrait.tags.ranker.internal.RankerFit.MEASURED_PLACES;

import dev.portrait.tags.metric.Baselines;
import dev.portrait.tags.metric.RankingMetrics;
import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.ranker.internal.RankerFit.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Fits the weights for one goal. Of the users, half fit a trial, a quarter choose its L2 term and
 * decide whether it beats the blend, and the last quarter only measure it. All of them fit the
 * final weights.
 */
final class GoalFit {
  /** With fewer cases that went on to a new product, nothing is learnt about those. */
  private static final int FEWEST_ON_NEW = 30;

  /** The strengths of the L2 term that a trial goes through, as long as each is better. */
  private static final double[] PENALTIES = {250, 50, 10};

  /** In standard errors. */
  private static final double CLEARLY = 3;

  /** A trial only has to choose and to be measured, and takes time by its cases. */
  private static final int TRIAL_CASES = 1500;

  private record Trial(float[] weights, double l2) {}

  private final SourceModels models;
  private final Goal goal;
  private final ProductTerms terms;
  private final Weights blend;
  private final Ranker ranker;
  private final List<Example> examples = new ArrayList<>();
  private int candidates;
  private final List<UserHistory> pasts = new ArrayList<>();

  /** Where each user's cases start. */
  private final List<Integer> starts = new ArrayList<>();

  GoalFit(SourceModels models, Goal goal, ProductTerms terms, Weights blend) {
    this.models = models;
    this.goal = goal;
    this.terms = terms;
    this.blend = blend;
    ranker = new Ranker(models, goal, blend);
  }

  /** Whether it has fewer cases and candidates than these. */
  boolean wants(int cases, int mostCandidates) {
    return examples.size() < cases && candidates < mostCandidates;
  }

  /** Adds one user's cases, less those that no list could get right. */
  void add(List<HiddenEnd.Case> cases) {
    int start = examples.size();
    for (HiddenEnd.Case next : cases) {
      Set<Integer> future = new HashSet<>(next.future());
      future.removeIf(item -> models.isNew(item) && !terms.describes(item));
      if (next.past().size() > 0 && !future.isEmpty()) {
        candidates += ranker.describe(next.past(), goal.allowed(next.past()), MEASURED_PLACES);
        examples.add(ranker.example(future));
        pasts.add(next.past());
      }
    }
    if (examples.size() > start) {
      starts.add(start);
    }
  }

  RankerFit.Outcome fit() {
    if (examples.isEmpty()) {
      return new RankerFit.Outcome(Verdict.TOO_FEW_USERS, blend, 0, Map.of());
    }
    List<String> names = ranker.featureNames();
    float[] blended = blend.inOrder(names);
    int half = starts.get(starts.size() / 2);
    int chosen = starts.get(starts.size() * 3 / 4);
    int learners = (int) examples.stream().filter(example -> example.hits().length > 0).count();
    Verdict verdict = Verdict.TOO_FEW_USERS;
    Trial trial = new Trial(blended, 0);
    if (learners >= RankerFit.FEWEST_USERS) {
      trial =
          trial(
              examples.subList(0, Math.min(half, TRIAL_CASES)),
              examples.subList(half, chosen),
              blended.length);
      verdict =
          loses(examples.subList(half, chosen), trial.weights, blended)
              ? Verdict.LOST_TO_BLEND
              : Verdict.FITTED;
    }
    Map<String, RankingMetrics.Summary> quality = new LinkedHashMap<>();
    List<Example> heldBack = examples.subList(chosen, examples.size());
    quality.put("next", measure(heldBack, verdict == Verdict.FITTED ? trial.weights : blended));
    quality.put("blend", measure(heldBack, blended));
    measureBaselines(chosen, quality);
    quality.put("knn", measure(heldBack, Weights.itemKnn().inOrder(names)));
    if (verdict != Verdict.FITTED) {
      return new RankerFit.Outcome(verdict, blend, learners, quality);
    }
    Weights weights =
        Weights.of(
            new SoftmaxRegression(examples, blended.length, trial.l2).fit(trial.weights), names);
    long onNew =
        examples.stream()
            .filter(
                example ->
                    Arrays.stream(example.hits())
                        .anyMatch(hit -> models.isNew(example.items()[hit])))
            .count();
    return new RankerFit.Outcome(
        verdict, onNew < FEWEST_ON_NEW ? weights.withoutContent() : weights, learners, quality);
  }

  private Trial trial(List<Example> fitted, List<Example> choosing, int width) {
    // The users who choose share the hidden days with those who fit. So for a list that has to hold
    // on later days, a weaker term must be clearly better.
    double margin = goal != Goal.VISIT && goal.goesByOrder(models.span) ? CLEARLY : 0;
    Trial best = new Trial(new float[width], 0);
    for (double l2 : PENALTIES) {
      float[] before = best.weights;
      float[] weights = new SoftmaxRegression(fitted, width, l2).fit(before);
      if (best.l2 > 0
          && !exceeds(choosing, example -> example.loss(before) - example.loss(weights), margin)) {
        break;
      }
      best = new Trial(weights, l2);
    }
    return best;
  }

  /**
   * By more than one standard error, since on a few hundred users a smaller loss is mostly luck.
   */
  private boolean loses(List<Example> some, float[] weights, float[] other) {
    return exceeds(
        some,
        example ->
            measure(List.of(example), other).ndcg() - measure(List.of(example), weights).ndcg(),
        1);
  }

  /** Whether the sum of a difference is above 0 by so many of its standard errors. */
  private static boolean exceeds(
      List<Example> some, ToDoubleFunction<Example> difference, double errors) {
    double sum = 0;
    double squares = 0;
    for (Example example : some) {
      double gain = difference.applyAsDouble(example);
      sum += gain;
      squares += gain * gain;
    }
    return sum > errors * Math.sqrt(Math.max(0, squares - sum * sum / some.size()));
  }

  private RankingMetrics.Summary measure(List<Example> some, float[] weights) {
    RankingMetrics metrics = new RankingMetrics(MEASURED_PLACES);
    TopList best = new TopList(MEASURED_PLACES);
    for (Example example : some) {
      example.rank(weights, best);
      metrics.add(best, example.relevant());
    }
    return metrics.summary(models.items());
  }

  private void measureBaselines(int first, Map<String, RankingMetrics.Summary> quality) {
    int[] counts = new int[models.items()];
    Arrays.setAll(counts, item -> (int) models.stats.users()[item]);
    Baselines baselines = new Baselines(counts, MEASURED_PLACES);
    RankingMetrics popular = new RankingMetrics(MEASURED_PLACES);
    RankingMetrics own = new RankingMetrics(MEASURED_PLACES);
    TopList list = new TopList(MEASURED_PLACES);
    for (int at = first; at < examples.size(); at++) {
      UserHistory past = pasts.get(at);
      baselines.popular(goal.allowed(past), list);
      popular.add(list, examples.get(at).relevant());
      baselines.own(goal == Goal.RATE ? OwnScores.none() : past.own(), goal.allowed(past), list);
      own.add(list, examples.get(at).relevant());
    }
    quality.put("popular", popular.summary(models.items()));
    quality.put("own", own.summary(models.items()));
  }
}
