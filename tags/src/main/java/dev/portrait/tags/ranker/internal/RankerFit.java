package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.Objective;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.metric.Baselines;
import dev.portrait.tags.metric.RankingMetrics;
import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.TopList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Fits the ranker on a sample of users. Every source is built without the {@link HiddenEnd}, which
 * the weights then have to guess. Of the users who have one, half fit a trial, a quarter decide
 * whether it beats the blend, and the last quarter only measure it. All of them fit the final
 * weights.
 */
public final class RankerFit {
  /** The length of the lists that are measured. */
  public static final int MEASURED_PLACES = 10;

  /** With fewer users to learn from, the weights would be noise. */
  public static final int FEWEST_USERS = 100;

  private static final int MOST_USERS = 3000;

  /** How the sample's ALS is trained. */
  public interface Als {
    Objective objective(ScoreShape scores);
  }

  /**
   * What a fit is given.
   *
   * @param share of all users that are in the sample
   */
  public record Plan(
      int items,
      double share,
      HiddenEnd hidden,
      Als als,
      int rank,
      int iterations,
      long seed,
      double blend) {}

  /** Why the weights are what they are. */
  public enum Verdict {
    FITTED,
    TOO_FEW_USERS,
    LOST_TO_BLEND
  }

  /**
   * What a fit gives.
   *
   * @param learners the users who went on to one of their candidates
   * @param quality on users that nothing was fitted or chosen on: of {@code next}, the lists with
   *     these weights, and of {@code blend}, {@code popular} and {@code own}; empty without such
   *     users
   */
  public record Outcome(
      Verdict verdict,
      Weights weights,
      int learners,
      Map<String, RankingMetrics.Summary> quality) {}

  private final Plan plan;
  private final List<HiddenEnd.Split> users = new ArrayList<>();
  private final UserHistory.Builder builder = new UserHistory.Builder();

  public RankerFit(Plan plan) {
    this.plan = plan;
  }

  /** Roughly the heap that the candidates of the users who are learnt from take. */
  public static long bytesFor(long users, long items) {
    return Math.min(MOST_USERS, users) * Math.min(160, items) * 200;
  }

  /** Adds a user of the sample, in any order, with a hash of their id. */
  public void add(long key, UserHistory user) {
    plan.hidden.split(key, user, builder).ifPresent(users::add);
  }

  /** Reports its progress from 0 to 1. */
  public Outcome fit(DoubleConsumer progress) {
    Weights blend = Weights.blend(plan.blend);

    users.sort(Comparator.comparingLong(HiddenEnd.Split::key));
    if (users.stream().allMatch(user -> user.future().isEmpty())) {
      return new Outcome(Verdict.TOO_FEW_USERS, blend, 0, Map.of());
    }
    long now = now();
    SourceModels models = models(now, progress);
    Ranker ranker = new Ranker(models, blend);
    List<Example> examples = new ArrayList<>();
    List<UserHistory> pasts = new ArrayList<>();
    for (Iterator<HiddenEnd.Split> next = users.iterator();
        next.hasNext() && examples.size() < MOST_USERS; ) {
      HiddenEnd.Split user = next.next();
      user.future().removeIf(item -> models.stats.users()[item] == 0);
      if (!user.future().isEmpty()) {
        ranker.describe(user.past(), now, allowed(user.past()), MEASURED_PLACES);
        examples.add(ranker.example(user.future()));
        pasts.add(user.past());
      }
    }
    progress.accept(0.8);
    List<String> names = ranker.featureNames();
    float[] blended = blend.inOrder(names);
    int half = examples.size() / 2;
    int chosen = examples.size() * 3 / 4;
    int learners = (int) examples.stream().filter(example -> example.hits().length > 0).count();
    Verdict verdict = Verdict.TOO_FEW_USERS;
    float[] trial = blended;
    if (learners >= FEWEST_USERS) {
      trial =
          new SoftmaxRegression(examples.subList(0, half), blended.length)
              .fit(new float[blended.length]);
      verdict =
          loses(examples.subList(half, chosen), trial, blended)
              ? Verdict.LOST_TO_BLEND
              : Verdict.FITTED;
    }
    Map<String, RankingMetrics.Summary> quality = new LinkedHashMap<>();
    List<Example> heldBack = examples.subList(chosen, examples.size());
    if (!heldBack.isEmpty()) {
      quality.put("next", measure(heldBack, verdict == Verdict.FITTED ? trial : blended));
      quality.put("blend", measure(heldBack, blended));
      measureBaselines(models, heldBack, pasts.subList(chosen, pasts.size()), quality);
    }
    if (verdict != Verdict.FITTED) {
      return new Outcome(verdict, blend, learners, quality);
    }
    float[] last = new SoftmaxRegression(examples, blended.length).fit(trial);
    SortedMap<String, Float> byFeature = new TreeMap<>();
    IntStream.range(0, names.size()).forEach(at -> byFeature.put(names.get(at), last[at]));
    return new Outcome(verdict, new Weights(true, byFeature), learners, quality);
  }

  /** The end of the last hour that the features see, as the whole input's end is for the lists. */
  private long now() {
    long last = 0;
    for (HiddenEnd.Split user : users) {
      Steps steps = user.past().steps();
      last = Math.max(last, steps.size() == 0 ? 0 : steps.seconds()[steps.size() - 1]);
    }
    return (last / Timeline.HOUR + 1) * Timeline.HOUR;
  }

  private SourceModels models(long now, DoubleConsumer progress) {
    NeighbourIndex.Builder all = new NeighbourIndex.Builder(plan.items, plan.hidden.span(), now);
    users.forEach(user -> all.add(user.key(), user.past(), true));
    ItemNeighbours neighbours = all.build().all();
    progress.accept(0.25);
    List<OwnScores> scores = users.stream().map(user -> user.past().own()).toList();
    Objective objective = plan.als.objective(ScoreShape.of(scores));
    Factors factors =
        SampleAls.train(scores, plan.items, objective, plan.rank, plan.iterations, plan.seed);
    progress.accept(0.6);
    return new SourceModels(
        plan.hidden.span(), neighbours, factors, objective, (float) (1 / plan.share));
  }

  private IntPredicate allowed(UserHistory user) {
    return item -> plan.hidden.repeats() || !user.own().contains(item);
  }

  /**
   * By more than one standard error, since on a few hundred users a smaller loss is mostly luck.
   */
  private boolean loses(List<Example> examples, float[] weights, float[] others) {
    double sum = 0;
    double squares = 0;
    for (Example example : examples) {
      double gain =
          measure(List.of(example), weights).ndcg() - measure(List.of(example), others).ndcg();
      sum += gain;
      squares += gain * gain;
    }
    return sum < -Math.sqrt(Math.max(0, squares - sum * sum / examples.size()));
  }

  private RankingMetrics.Summary measure(List<Example> examples, float[] weights) {
    RankingMetrics metrics = new RankingMetrics(MEASURED_PLACES);
    TopList best = new TopList(MEASURED_PLACES);
    for (Example example : examples) {
      example.rank(weights, best);
      metrics.add(best, example.relevant());
    }
    return metrics.summary(plan.items);
  }

  private void measureBaselines(
      SourceModels models,
      List<Example> examples,
      List<UserHistory> pasts,
      Map<String, RankingMetrics.Summary> quality) {
    int[] counts = new int[plan.items];
    Arrays.setAll(counts, item -> (int) models.stats.users()[item]);
    Baselines baselines = new Baselines(counts, MEASURED_PLACES);
    RankingMetrics popular = new RankingMetrics(MEASURED_PLACES);
    RankingMetrics own = new RankingMetrics(MEASURED_PLACES);
    TopList list = new TopList(MEASURED_PLACES);
    for (int user = 0; user < examples.size(); user++) {
      UserHistory past = pasts.get(user);
      baselines.popular(allowed(past), list);
      popular.add(list, examples.get(user).relevant());
      baselines.own(plan.hidden.repeats() ? past.own() : OwnScores.none(), allowed(past), list);
      own.add(list, examples.get(user).relevant());
    }
    quality.put("popular", popular.summary(plan.items));
    quality.put("own", own.summary(plan.items));
  }
}
