package dev.portrait.tags.ranker.internal;

import java.util.List;

/** What is popular and trending. It also sees to it that there are enough candidates for a list. */
final class PopularitySource implements CandidateSource {
  static final String NAME = "popular";

  private final SourceModels models;

  PopularitySource(SourceModels models) {
    this.models = models;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> features() {
    return List.of(
        "users",
        "users^2",
        "users*history",
        "trend",
        "repeats",
        "seen*users",
        "seen*trend",
        "seen*repeats");
  }

  @Override
  public void propose(Candidates candidates) {
    int left = candidates.wanted();
    for (int at = 0; at < models.byTrend.length && left > 0; at++) {
      if (candidates.isNew(models.byTrend[at])) {
        candidates.addNew(models.byTrend[at]);
        left--;
      }
    }
  }

  @Override
  public void describe(Candidates candidates, int candidate, float[] features, int at) {
    int facts = Math.min(candidates.item(candidate), models.items()) * SourceModels.FACTS;
    float users = models.facts[facts + SourceModels.USERS];
    float trend = models.facts[facts + SourceModels.TREND];
    float repeats = models.facts[facts + SourceModels.REPEATS];
    float seen = candidates.seen(candidate);
    features[at] = users;
    features[at + 1] = users * users;
    features[at + 2] = users * candidates.logHistory();
    features[at + 3] = trend;
    features[at + 4] = repeats;
    features[at + 5] = seen * users;
    features[at + 6] = seen * trend;
    features[at + 7] = seen * repeats;
  }
}
