package dev.portrait.tags.cold;

import dev.portrait.tags.rank.Ranking;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Mixes the lists of a new user's interests with what is popular. */
public final class ColdStart {
  /**
   * One entry of the list.
   *
   * @param score on the scale of its source
   * @param source {@code interest:NAME} or {@code popular}
   */
  public record Pick(String id, double score, String source) {}

  private ColdStart() {}

  /**
   * The interests take turns, in their order, so that a large one cannot crowd out the others.
   * Popular ids fill what is left.
   */
  public static List<Pick> mix(
      Map<String, List<Ranking.Scored>> byInterest,
      List<Ranking.Scored> popular,
      Predicate<String> allowed,
      int length) {
    Map<String, Pick> picks = new LinkedHashMap<>();
    Map<String, List<Ranking.Scored>> named = new LinkedHashMap<>();
    byInterest.forEach((interest, list) -> named.put("interest:" + interest, list));
    takeTurns(named, allowed, length, picks);
    takeTurns(Map.of("popular", popular), allowed, length, picks);
    return List.copyOf(picks.values());
  }

  private static void takeTurns(
      Map<String, List<Ranking.Scored>> sources,
      Predicate<String> allowed,
      int length,
      Map<String, Pick> picks) {
    for (int before = -1; picks.size() > before; ) {
      before = picks.size();
      sources.forEach(
          (source, list) ->
              list.stream()
                  .filter(
                      entry ->
                          picks.size() < length
                              && !picks.containsKey(entry.id())
                              && allowed.test(entry.id()))
                  .findFirst()
                  .ifPresent(
                      entry -> picks.put(entry.id(), new Pick(entry.id(), entry.score(), source))));
    }
  }
}
