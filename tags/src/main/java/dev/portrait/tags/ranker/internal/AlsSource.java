package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.RowSolver;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import dev.portrait.tags.rank.internal.SingleScoreLists;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What users with a similar history like, by ALS. The user's vector is folded in from their whole
 * history, in the batch too, so that a consumer gets the very same one.
 */
final class AlsSource implements CandidateSource {
  static final String NAME = "als";
  static final String DOT = "dot";

  private final Factors items;
  private final int[] itemOfRow;
  private final int[] rows;
  private final float[] facts;
  private final RowSolver solver;
  private final TopSearch search;
  private final Factors user;
  private final Kernels kernels = Kernels.fastest();
  private final SingleScoreLists shared = new SingleScoreLists();
  private float norm;
  private float top;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads of prefetch.
  private int touched;

  AlsSource(SourceModels models) {
    items = models.als.factors();
    itemOfRow = models.als.items();
    rows = models.rows;
    facts = models.facts;
    solver = new RowSolver(models.als.fixed());
    search = new TopSearch(models.als.index(), kernels);
    user = new Factors(1, items.rank());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> features() {
    return List.of(DOT, "cosine", "share", "seen*dot", "seen*cosine");
  }

  @Override
  public void propose(Candidates candidates) {
    OwnScores own = byRow(candidates);
    solver.solve(own.items(), own.scores(), 0, own.items().length, user.values(), 0);
    norm = (float) user.norm(0);
    top = 0;
    if (norm < 1e-12f) {
      return;
    }
    int length = Math.max(1, candidates.wanted());
    TopList unseen =
        candidates.user().size() == 1
            ? shared.get(own, length, () -> search(candidates::isUnseen, length))
            : search(candidates::isUnseen, length);
    // A filter must not change the features, or it would change the order of what it lets through.
    top = unseen.size() == 0 ? 0 : unseen.score(0);
    if (candidates.wanted() > 0) {
      TopList best = allAllowed(candidates, unseen) ? unseen : search(candidates::isNew, length);
      for (int place = 0; place < best.size(); place++) {
        candidates.addNew(itemOfRow[best.index(place)]);
      }
    }
  }

  private OwnScores byRow(Candidates candidates) {
    UserHistory history = candidates.user();
    long[] entries = new long[history.size()];
    int count = 0;
    for (int place = 0; place < history.size(); place++) {
      int row = row(history.item(place));
      if (row >= 0) {
        entries[count++] = OwnScores.entry(row, history.score(place));
      }
    }
    return OwnScores.ofSorted(entries, count);
  }

  private int row(int item) {
    return item < rows.length ? rows[item] : -1;
  }

  private TopList search(IntPredicate allowed, int length) {
    TopList best = new TopList(length);
    search.search(user, 0, row -> allowed.test(itemOfRow[row]), best);
    return best;
  }

  private boolean allAllowed(Candidates candidates, TopList list) {
    for (int place = 0; place < list.size(); place++) {
      if (!candidates.isAllowed(itemOfRow[list.index(place)])) {
        return false;
      }
    }
    return true;
  }

  /** Reads the candidates' vectors and facts into the cache, in one loop so that misses overlap. */
  private void prefetch(Candidates candidates) {
    float[] vectors = items.values();
    int width = items.width();
    int bits = 0;
    for (int candidate = 0; candidate < candidates.size(); candidate++) {
      int item = candidates.item(candidate);
      if (row(item) >= 0) {
        int from = items.offset(rows[item]);
        bits |=
            Float.floatToRawIntBits(vectors[from])
                | Float.floatToRawIntBits(vectors[from + width / 2])
                | Float.floatToRawIntBits(vectors[from + width - 1])
                | Float.floatToRawIntBits(facts[item * SourceModels.FACTS + SourceModels.NORM]);
      }
    }
    touched = bits;
  }

  @Override
  public void describe(Candidates candidates, int candidate, float[] features, int at) {
    if (candidate == 0) {
      prefetch(candidates);
    }
    int item = candidates.item(candidate);
    if (row(item) < 0) {
      return;
    }
    int from = items.offset(rows[item]);
    float dot = kernels.dot(user.values(), 0, items.values(), from, items.width());
    float cosine = dot / (norm * facts[item * SourceModels.FACTS + SourceModels.NORM] + 1e-12f);
    float seen = candidates.seen(candidate);
    features[at] = dot;
    features[at + 1] = cosine;
    features[at + 2] = top > 0 && seen == 0 ? QuickLog.log1p(20 * Math.max(0, dot) / top) : 0;
    features[at + 3] = seen * dot;
    features[at + 4] = seen * cosine;
  }
}
