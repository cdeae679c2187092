package dev.portrait.tags.live;

import dev.portrait.tags.als.FixedSide;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.als.RowSolver;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.ItemIndex;
import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves one user's vector from their whole history against a model's fixed item factors, with the
 * batch's own solver, and finds their best items. Not thread-safe.
 */
public final class FoldIn {
  private final List<String> ids;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final RowSolver solver;
  private final TopSearch search;
  private final Factors user;

  /** Takes the id of each row of {@code items}. */
  public FoldIn(List<String> ids, Factors items, Objective objective) {
    this.ids = ids;
    ids.forEach(id -> indexes.put(id, indexes.size()));
    solver = new RowSolver(new FixedSide(items, objective, Kernels.fastest()));
    search = new TopSearch(new ItemIndex(items), Kernels.fastest());
    user = new Factors(1, items.rank());
  }

  /** The user's vector, as a single row that the next call reuses; empty if no id is known. */
  public Optional<Factors> solve(Map<String, Float> scores) {
    long[] known = new long[scores.size()];
    int count = 0;
    for (Map.Entry<String, Float> score : scores.entrySet()) {
      Integer index = indexes.get(score.getKey());
      if (index != null) {
        known[count++] =
            (long) index << 32 | (Float.floatToIntBits(score.getValue()) & 0xffffffffL);
      }
    }
    // In index order, as the batch sums them.
    Arrays.sort(known, 0, count);
    int[] columns = new int[count];
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      columns[i] = (int) (known[i] >> 32);
      values[i] = Float.intBitsToFloat((int) known[i]);
    }
    solver.solve(columns, values, 0, count, user.values(), 0);
    return count == 0 ? Optional.empty() : Optional.of(user);
  }

  /** Empty if the model knows none of the user's ids. */
  public List<Scored> top(Map<String, Float> scores, int n, boolean excludeSeen) {
    TopList best = new TopList(n);
    solve(scores)
        .ifPresent(
            vector ->
                search.search(
                    vector, 0, item -> !excludeSeen || !scores.containsKey(ids.get(item)), best));
    return IntStream.range(0, best.size())
        .mapToObj(place -> new Scored(ids.get(best.index(place)), best.score(place)))
        .toList();
  }
}
