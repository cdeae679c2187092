package dev.portrait.tags.live;

import static java.util.Objects.requireNonNull;

import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.rank.Ranking.Scored;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The realtime product list. Each rating proposes the most similar products that the user has not
 * rated; a candidate's priority is the mean of {@code similarity · score} over the user's recent
 * ratings of products like it, plus {@code log10(liked) − log10(disliked)}.
 *
 * @param recent how many of the newest ratings count toward a priority
 * @param length the candidates of each rating, and the length of the list
 */
public record ProductRecs(int recent, int length, double minSimilarity, double likedScore) {
  /** Older ratings' candidates are left out, which bounds the work for one user. */
  public static final int STEPS = 50;

  /** A product's similar ones with their similarity, best first; empty if it has none. */
  public interface Similar {
    Map<String, Double> to(String product) throws IOException;
  }

  /**
   * The list that results if the streamed ratings arrive in the order of their times.
   *
   * @param earlier the ratings that the batch knows; they may include streamed ones
   */
  public List<Scored> after(
      Collection<Rating> earlier, Collection<Rating> streamed, Similar similar) throws IOException {
    List<Rating> steps = streamed.stream().distinct().sorted(Rating.BY_TIME).toList();
    Map<String, Rating> latest = new HashMap<>();
    Set<Rating> inStream = Set.copyOf(steps);
    earlier.stream()
        .filter(rating -> !inStream.contains(rating))
        .forEach(rating -> keepLatest(latest, rating));
    List<Scored> list = List.of();
    for (int step = 0; step < steps.size(); step++) {
      keepLatest(latest, steps.get(step));
      if (step >= steps.size() - STEPS) {
        list = merge(list, steps.get(step), latest, similar);
      }
    }
    return list;
  }

  private static void keepLatest(Map<String, Rating> latest, Rating rating) {
    latest.merge(rating.product(), rating, java.util.function.BinaryOperator.maxBy(Rating.BY_TIME));
  }

  private List<Scored> merge(
      List<Scored> previous, Rating trigger, Map<String, Rating> latest, Similar similar)
      throws IOException {
    List<Rating> newest = new ArrayList<>(List.of(requireNonNull(latest.get(trigger.product()))));
    latest.values().stream()
        .filter(rating -> !rating.product().equals(trigger.product()))
        .sorted(Rating.BY_TIME.reversed())
        .limit(recent - 1L)
        .forEach(newest::add);
    Map<String, Double> priorities = new HashMap<>();
    previous.forEach(entry -> priorities.put(entry.id(), entry.score()));
    for (String candidate :
        similar.to(trigger.product()).keySet().stream()
            .filter(id -> !latest.containsKey(id))
            .limit(length)
            .toList()) {
      priority(candidate, newest, similar)
          .ifPresent(priority -> priorities.put(candidate, priority));
    }
    priorities.keySet().removeIf(latest::containsKey);
    return Ranking.best(
        priorities.entrySet().stream()
            .map(entry -> new Scored(entry.getKey(), entry.getValue()))
            .toList(),
        length);
  }

  /** Empty if no recent rating is of a product that is similar enough. */
  OptionalDouble priority(String candidate, List<Rating> ratings, Similar similar)
      throws IOException {
    double sum = 0;
    int liked = 0;
    int disliked = 0;
    Map<String, Double> ofCandidate = similar.to(candidate);
    for (Rating rating : ratings) {
      // Similarity is symmetric, but each list is cut off, so a pair may be in only one of them.
      Double similarity = ofCandidate.get(rating.product());
      similarity = similarity != null ? similarity : similar.to(rating.product()).get(candidate);
      if (similarity != null && similarity >= minSimilarity) {
        sum += similarity * rating.score();
        liked += rating.score() >= likedScore ? 1 : 0;
        disliked += rating.score() >= likedScore ? 0 : 1;
      }
    }
    return liked + disliked == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            sum / (liked + disliked)
                + Math.log10(Math.max(liked, 1))
                - Math.log10(Math.max(disliked, 1)));
  }
}
