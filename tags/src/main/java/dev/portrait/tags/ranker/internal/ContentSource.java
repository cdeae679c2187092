package dev.portrait.tags.ranker.internal;

import java.util.List;

/** Products that nobody has met yet, by how like the user's own their descriptions are. */
final class ContentSource implements CandidateSource {
  static final String NAME = "content";
  static final String NEW = "new";
  static final String LOG_SHARE = "log share";

  private static final int MOST_IDS = 200;

  /** The user's ids share so many entries of their lists. */
  private static final int ENTRIES = 4000;

  private final SourceModels models;
  private final NeighbourList[] alike;
  private final Selection best = new Selection();
  private final float[] sums;
  private final int[] touched;
  private int size;
  private float highest;

  ContentSource(SourceModels models) {
    this.models = models;
    alike = models.neighbours.of(ItemNeighbours.Table.ALIKE);
    sums = new float[models.hasNewProducts ? models.items() : 0];
    touched = new int[models.hasNewProducts ? ENTRIES : 0];
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> features() {
    return List.of(NEW, LOG_SHARE, "log sum");
  }

  @Override
  public void propose(Candidates candidates) {
    if (!models.hasNewProducts) {
      return;
    }
    while (size > 0) {
      sums[touched[--size]] = 0;
    }
    UserHistory user = candidates.user();
    best.start(MOST_IDS);
    for (int place = 0; place < user.size(); place++) {
      if (user.score(place) > 0 && candidates.isKnown(user.item(place))) {
        best.offer(user.item(place), candidates.recency.weight(user, place));
      }
    }
    int ids = best.sort();
    highest = Float.MIN_NORMAL;
    for (int at = 0; at < ids; at++) {
      NeighbourList list = alike[best.index(at)];
      for (int entry = Math.min(list.items().length, ENTRIES / ids) - 1; entry >= 0; entry--) {
        int item = list.items()[entry];
        if (sums[item] == 0) {
          touched[size++] = item;
        }
        sums[item] += list.similarity(entry);
        highest = Math.max(highest, sums[item]);
      }
    }
    best.start(candidates.wanted());
    for (int at = 0; at < size; at++) {
      if (candidates.isAllowed(touched[at])) {
        best.offer(touched[at], sums[touched[at]]);
      }
    }
    for (int at = best.keep() - 1; at >= 0; at--) {
      candidates.addNew(best.index(at));
    }
  }

  @Override
  public void describe(Candidates candidates, int candidate, float[] features, int at) {
    int item = candidates.item(candidate);
    if (candidates.place(candidate) < 0 && candidates.nobodyHas(item)) {
      float sum = models.hasNewProducts ? sums[item] : 0;
      features[at] = 1;
      features[at + 1] = sum == 0 ? 0 : QuickLog.log1p(20 * sum / highest);
      features[at + 2] = QuickLog.log1p(20 * sum);
    }
  }
}
