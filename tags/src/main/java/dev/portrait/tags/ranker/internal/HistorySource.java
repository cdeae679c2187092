package dev.portrait.tags.ranker.internal;

import java.util.BitSet;
import java.util.List;

/** What the user has met before, since people come back. */
final class HistorySource implements CandidateSource {
  static final String NAME = "history";
  static final String SCORE = "score";
  static final String CART = "cart";

  private final Selection best = new Selection();
  private final Selection highest = new Selection();
  private final BitSet proposed = new BitSet();

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> features() {
    return List.of(
        "seen",
        "seen*history",
        SCORE,
        "latest",
        "pv",
        "fav",
        CART,
        "buy",
        "decayed1",
        "decayed2",
        "decayed3",
        "decayed4",
        "days",
        "recentDays",
        "recentBuys",
        "recentIntents",
        "last",
        "near",
        "rated");
  }

  @Override
  public void propose(Candidates candidates) {
    UserHistory user = candidates.user();
    best.start(2 * candidates.wanted());
    highest.start(candidates.wanted());
    proposed.clear();
    for (int place = 0; place < user.size(); place++) {
      if (user.score(place) > 0 && candidates.isAllowed(user.item(place))) {
        best.offer(place, candidates.recency.weight(user, place));
        highest.offer(place, user.score(place));
      }
    }
    for (int at = best.keep() - 1; at >= 0; at--) {
      proposed.set(best.index(at));
    }
    for (int at = highest.keep() - 1; at >= 0; at--) {
      proposed.set(highest.index(at));
    }
    for (int place = proposed.nextSetBit(0); place >= 0; place = proposed.nextSetBit(place + 1)) {
      candidates.addSeen(place);
    }
  }

  @Override
  public void describe(Candidates candidates, int candidate, float[] features, int at) {
    int place = candidates.place(candidate);
    if (place < 0) {
      return;
    }
    UserHistory user = candidates.user();
    int later = candidates.recency.laterIds(place);
    int next = at;
    features[next++] = 1;
    features[next++] = candidates.logHistory();
    features[next++] = (float) Math.log1p(Math.max(0, user.score(place)));
    features[next++] = later < 0 ? 0 : 1f / (float) (2 + later);
    for (int btag = 0; btag < UserHistory.BTAGS; btag++) {
      features[next++] = QuickLog.log1p((float) user.count(place, btag));
    }
    for (int figure = 0; figure < Recency.FIGURES; figure++) {
      features[next++] = QuickLog.log1p(candidates.recency.get(place, figure));
    }
    features[next] = Math.signum(user.rating(place));
  }
}
