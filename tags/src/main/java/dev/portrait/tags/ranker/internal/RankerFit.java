package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.Objective;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.metric.RankingMetrics;
import dev.portrait.tags.rank.OwnScores;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Fits a ranker on a sample of users. Every source is built without the {@link HiddenEnd}, which
 * the weights then have to guess. The same sources serve the fit for a visit's very next event.
 */
public final class RankerFit {
  /** The length of the lists that are measured. */
  public static final int MEASURED_PLACES = 10;

  /** With fewer cases to learn from, the weights would be noise. */
  public static final int FEWEST_USERS = 100;

  private static final int MOST_USERS = 3000;

  /** The features of so many candidates are held at most. */
  public static final int MOST_CANDIDATES = 1_000_000;

  /** A heap that has no room for so many is refused. */
  public static final int FEWEST_CANDIDATES = 200_000;

  public static final int CANDIDATE_BYTES = 450;

  /** How the sample's ALS is trained. */
  public interface Als {
    Objective objective(ScoreShape scores);
  }

  /**
   * What a fit is given.
   *
   * @param share of all users that are in the sample
   * @param visitCases how many events the goal {@link Goal#VISIT} is fitted on; 0 for no such fit
   * @param candidates a goal takes no more cases once they have so many candidates
   */
  public record Plan(
      int items,
      ProductTerms terms,
      double share,
      HiddenEnd hidden,
      int visitCases,
      int candidates,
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
   * What the fit for one goal gives.
   *
   * @param learners the cases that went on to one of their candidates
   * @param quality on cases that nothing was fitted or chosen on: of {@code next}, the lists with
   *     these weights, and of {@code blend}, {@code popular}, {@code own} and {@code knn}; empty
   *     without such cases
   */
  public record Outcome(
      Verdict verdict,
      Weights weights,
      int learners,
      Map<String, RankingMetrics.Summary> quality) {}

  /** The outcomes for the plan's goal and, if the input has times, for visits. */
  public record Outcomes(Outcome goal, Optional<Outcome> visit) {}

  private record User(long key, HiddenEnd.Case split, UserHistory whole) {}

  private final Plan plan;
  private final List<User> users = new ArrayList<>();
  private final UserHistory.Builder builder;
  private final boolean visits;

  public RankerFit(Plan plan) {
    this.plan = plan;
    builder = new UserHistory.Builder(plan.hidden.rule());
    visits = plan.visitCases > 0 && !plan.hidden.span().isEmpty();
  }

  /** Roughly how many candidates the cases of an input have, if the heap sets no limit. */
  public static int candidatesFor(long users, long items) {
    return (int) Math.min(MOST_CANDIDATES, HiddenEnd.CASES_PER_USER * users * Math.min(100, items));
  }

  /** Adds a user of the sample, in any order, with a hash of their id. */
  public void add(long key, UserHistory user) {
    plan.hidden
        .split(key, user, builder)
        .ifPresent(
            split ->
                users.add(
                    new User(
                        key,
                        split,
                        visits && !split.future().isEmpty() ? user : UserHistory.NONE)));
  }

  /** Reports its progress from 0 to 1. */
  public Outcomes fit(DoubleConsumer progress) {
    Weights blend = Weights.blend(plan.blend);
    users.sort(Comparator.comparingLong(User::key));
    if (users.stream().allMatch(user -> user.split.future().isEmpty())
        || users.stream().allMatch(user -> user.split.past().size() == 0)) {
      return new Outcomes(new Outcome(Verdict.TOO_FEW_USERS, blend, 0, Map.of()), Optional.empty());
    }
    SourceModels models = models(progress);
    GoalFit goal = new GoalFit(models, plan.hidden.goal(), plan.terms, blend);
    for (Iterator<User> next = users.iterator();
        next.hasNext() && goal.wants(MOST_USERS, plan.candidates); ) {
      goal.add(List.of(next.next().split));
    }
    Outcome outcome = goal.fit();
    progress.accept(0.8);
    if (!visits) {
      return new Outcomes(outcome, Optional.empty());
    }
    goal = new GoalFit(models, Goal.VISIT, plan.terms, blend);
    for (Iterator<User> next = users.iterator();
        next.hasNext() && goal.wants(plan.visitCases, plan.candidates); ) {
      User user = next.next();
      goal.add(plan.hidden.nextEvents(user.key, user.whole, builder));
    }
    return new Outcomes(outcome, Optional.of(goal.fit()));
  }

  /** The end of the last hour that the features see, as the whole input's end is for the lists. */
  private long now() {
    long last = 0;
    for (User user : users) {
      Steps steps = user.split.past().steps();
      last = Math.max(last, steps.size() == 0 ? 0 : steps.millis()[steps.size() - 1]);
    }
    return TimeSpan.hourAfter(last);
  }

  private SourceModels models(DoubleConsumer progress) {
    long now = now();
    double pairs = users.stream().mapToLong(user -> user.split.past().size()).sum() / plan.share;
    NeighbourIndex.Builder all =
        new NeighbourIndex.Builder(
            plan.items,
            plan.hidden.span(),
            now,
            Effort.of(plan.hidden.goal(), plan.hidden.span(), pairs));
    users.forEach(user -> all.add(user.key, user.split.past(), true));
    ItemNeighbours neighbours = all.build(plan.terms).all();
    progress.accept(0.25);
    List<OwnScores> scores =
        users.stream()
            .map(user -> user.split.past().own())
            .filter(own -> own.items().length > 0)
            .toList();
    Objective objective = plan.als.objective(ScoreShape.of(scores));
    Factors factors =
        SampleAls.train(scores, plan.items, objective, plan.rank, plan.iterations, plan.seed);
    progress.accept(0.6);
    return new SourceModels(
        plan.hidden.span(),
        now,
        neighbours,
        SourceModels.Als.of(factors, objective, IntStream.range(0, plan.items).toArray()),
        (float) (1 / plan.share));
  }
}
