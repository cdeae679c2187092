package dev.portrait.console.recommend;

import dev.portrait.console.internal.filter.CategoryIndex;
import dev.portrait.hbase.items.internal.ItemColumns;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The filter on ads. Nothing is known of an ad itself, so a category's ads stand in the user's
 * order of brands, and a brand's in their order of categories.
 *
 * @param shelf empty if neither is given
 */
record AdFilter(UserRankers rankers, Optional<CategoryIndex.Ads> shelf, Set<String> exclude)
    implements Filter {
  @Override
  public boolean allows(String id) {
    return !exclude.contains(id) && shelf.map(ads -> ads.all().ids().contains(id)).orElse(true);
  }

  @Override
  public List<Candidate> personal(int depth) throws IOException {
    if (shelf.isEmpty()) {
      return List.of();
    }
    CategoryIndex.Ads ads = shelf.get();
    return adsOf(
        rankers.best(ads.model(), Optional.of(ads.keys()), this::hasAds, depth),
        ", which suits them",
        depth);
  }

  @Override
  public List<Candidate> popular(int depth) throws IOException {
    if (shelf.isEmpty()) {
      return List.of();
    }
    CategoryIndex.Ads ads = shelf.get();
    return adsOf(
        rankers.popular(ads.model(), Optional.of(ads.keys()), this::hasAds, depth),
        ", which is popular with everyone",
        depth);
  }

  private List<String> group(String key) {
    return shelf.orElseThrow().groups().getOrDefault(key, List.of());
  }

  private boolean hasAds(String key) {
    return !exclude.containsAll(group(key));
  }

  /** An ad's score is its group's. */
  private List<Candidate> adsOf(List<Candidate> groups, String why, int depth) {
    String kind = shelf.orElseThrow().model().equals(ItemColumns.CATE) ? "category " : "brand ";
    return groups.stream()
        .flatMap(
            key -> {
              Candidate.Origin origin =
                  new Candidate.Origin(
                      key.origin().source(), key.id(), "From the " + kind + key.id() + why);
              return group(key.id()).stream()
                  .filter(this::allows)
                  .map(ad -> new Candidate(ad, key.score(), origin));
            })
        .limit(depth)
        .toList();
  }

  @Override
  public List<Candidate> rest(int depth) {
    return unranked(shelf.stream().flatMap(ads -> ads.all().ids().stream()), depth);
  }
}
