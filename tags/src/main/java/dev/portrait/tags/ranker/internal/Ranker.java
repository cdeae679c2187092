package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.TopList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** The one ranking function: a user's history in, their best ids out. Not thread-safe. */
public final class Ranker {

  /**
   * A list, best first.
   *
   * @param reasons for each place, {@code history} if the user has met the id, else the name of the
   *     source that added most to its score
   */
  public record Ranked(TopList list, List<String> reasons) {}

  private final List<CandidateSource> sources;
  private final List<String> names = new ArrayList<>();

  /** Where each source's features start, and at last where they end. */
  private final int[] starts;

  private final SourceModels models;
  private final double newShare;
  private final int width;
  private final Candidates candidates;
  private final int breadth;
  private final Optional<Priors> priors;
  private final Weights weights;
  private final float[] inOrder;
  private final Kernels kernels = Kernels.fastest();
  private final float[] means;
  private float[] features = new float[0];
  private float[] scores = new float[0];

  private static List<CandidateSource> sources(SourceModels models, Goal goal) {
    return List.of(
        new HistorySource(),
        new NeighbourSource(models, goal),
        new AlsSource(models),
        new ContentSource(models),
        new PopularitySource(models));
  }

  /** Gives new products no places but those that they earn. */
  public Ranker(SourceModels models, Goal goal, Weights weights) {
    this(models, goal, weights, 0);
  }

  Ranker(SourceModels models, Goal goal, Weights weights, double newShare) {
    this.models = models;
    this.newShare = newShare;
    sources = sources(models, goal);
    starts = new int[sources.size() + 1];
    for (int source = 0; source < sources.size(); source++) {
      for (String feature : sources.get(source).features()) {
        names.add(Weights.name(sources.get(source).name(), feature));
      }
      starts[source + 1] = names.size();
    }
    this.weights = weights;
    inOrder = weights.inOrder(names);
    width = inOrder.length;
    means = new float[width];
    candidates = new Candidates(models, goal);
    // A visit is ranked only on request, so it can afford more candidates than every user's list.
    breadth = goal == Goal.VISIT ? 2 : 1;
    // People do rate the like of what they dislike; and the baseline must stay what it is.
    priors =
        goal == Goal.RATE || weights.equals(Weights.itemKnn())
            ? Optional.empty()
            : Optional.of(new Priors(models, weights));
  }

  /**
   * The best {@code length} of the allowed ids, or all of them if there are fewer. With fitted
   * weights a score is the id's probability among the candidates.
   */
  public Ranked rank(UserHistory user, IntPredicate allowed, int length) {
    return order(describe(user, allowed, breadth * length), length);
  }

  /**
   * The best {@code length} of these ids, which are the only candidates. They must differ, and each
   * be the model's or the user's.
   */
  public Ranked rankAmong(UserHistory user, int[] items, int length) {
    candidates.start(user, item -> true, 0);
    for (CandidateSource source : sources) {
      source.propose(candidates);
    }
    for (int item : items) {
      candidates.addGiven(item);
    }
    return order(describeCandidates(), length);
  }

  private Ranked order(int count, int length) {
    kernels.dots(features, count, width, inOrder, 0, scores, 0, 1);
    priors.ifPresent(known -> known.apply(candidates, scores));
    if (weights.fitted()) {
      SoftmaxRegression.toProbabilities(scores, count);
    }
    TopList list = new TopList(length);
    for (int candidate = 0; candidate < count; candidate++) {
      list.offer(candidates.item(candidate), scores[candidate]);
    }
    if (newShare > 0 && models.hasNewProducts) {
      list = withNewProducts(list, count);
    }
    return new Ranked(list, reasons(list, count));
  }

  /** A product that is moved up gets a score just under the one before it. */
  private TopList withNewProducts(TopList list, int count) {
    TopList fresh = new TopList(list.size());
    for (int candidate = 0; candidate < count; candidate++) {
      if (candidates.place(candidate) < 0 && models.isNew(candidates.item(candidate))) {
        fresh.offer(candidates.item(candidate), scores[candidate]);
      }
    }
    TopList mixed = new TopList(list.size());
    Set<Integer> placed = new HashSet<>();
    float score = Float.POSITIVE_INFINITY;
    for (int next = 0, nextNew = 0; placed.size() < list.size(); ) {
      boolean due = nextNew < fresh.size() && nextNew + 1 <= (placed.size() + 1) * newShare + 1e-9;
      int item = due ? fresh.index(nextNew) : list.index(next);
      if (placed.add(item)) {
        score = Math.min(Math.nextDown(score), list.score(next));
        mixed.offer(item, score);
        nextNew += nextNew < fresh.size() && fresh.index(nextNew) == item ? 1 : 0;
      }
      next += due ? 0 : 1;
    }
    return mixed;
  }

  /** Lists the candidates and works out their features. Returns their number. */
  int describe(UserHistory user, IntPredicate allowed, int length) {
    candidates.start(user, allowed, Math.max(candidates.perSource(user), length));
    for (CandidateSource source : sources) {
      source.propose(candidates);
    }
    return describeCandidates();
  }

  private int describeCandidates() {
    int count = candidates.size();
    if (scores.length < count) {
      scores = new float[2 * count];
      features = new float[scores.length * width];
    }
    Arrays.fill(features, 0, count * width, 0);
    for (int source = 0; source < sources.size(); source++) {
      CandidateSource describing = sources.get(source);
      for (int candidate = 0; candidate < count; candidate++) {
        describing.describe(candidates, candidate, features, candidate * width + starts[source]);
      }
    }
    return count;
  }

  private List<String> reasons(TopList list, int count) {
    Arrays.fill(scores, 0, count, 1f / (float) count);
    kernels.combine(features, 0, count, width, scores, 0, means, 0);
    List<String> reasons = new ArrayList<>(list.size());
    for (int place = 0; place < list.size(); place++) {
      int candidate = 0;
      while (candidates.item(candidate) != list.index(place)) {
        candidate++;
      }
      reasons.add(
          candidates.place(candidate) >= 0 ? HistorySource.NAME : reason(candidate * width));
    }
    return reasons;
  }

  /** The source that lifts a candidate furthest above the mean one, among those that know it. */
  private String reason(int row) {

    String reason = PopularitySource.NAME;
    float most = Float.NEGATIVE_INFINITY;
    for (int source = 0; source < sources.size(); source++) {
      float lift = 0;
      boolean knows = false;
      for (int feature = starts[source]; feature < starts[source + 1]; feature++) {
        lift += inOrder[feature] * (features[row + feature] - means[feature]);
        knows |= features[row + feature] != 0 && inOrder[feature] != 0;
      }
      if (knows && lift > most) {
        most = lift;
        reason = sources.get(source).name();
      }
    }
    return reason;
  }

  List<String> featureNames() {
    return names;
  }

  /** A copy of the candidates that {@link #describe} has listed last. */
  Example example(Set<Integer> relevant) {
    int[] items = new int[candidates.size()];
    Arrays.setAll(items, candidates::item);
    return new Example(items, Arrays.copyOf(features, items.length * width), relevant);
  }
}
