package dev.portrait.console.recommend;

import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.internal.filter.PublishedModels;
import dev.portrait.console.store.Store;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Withdrawals;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.rank.Mix;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One user's recommendations. Lists come in tiers, and the next is read only if there is room left.
 * The first is the ranker's list; the lists of each later one are interleaved. A request with a
 * filter is ranked anew, and not cut from the stored lists.
 */
public final class Recommender {
  private static final String CATE = "cate";

  /** So many liked products, or so many categories, propose products or ads. */
  private static final int SEEDS = 3;

  private final Store store;
  private final UserLists lists;
  private final ListRequest request;
  private final int length;
  private final Optional<PublishedModels> models;

  /**
   * @deprecated It knows no aliases and no filters; ask the HTTP API for a list.
   */
  @Deprecated(since = "0.3.0")
  public Recommender(Store store, String user, int length) throws IOException {
    this(store, new ListRequest(user, List.of(), length), Optional.empty());
  }

  /** For a request that may have a filter, which is ranked with these models. */
  public Recommender(Store store, ListRequest request, PublishedModels models) throws IOException {
    this(store, request, Optional.of(models));
  }

  private Recommender(Store store, ListRequest request, Optional<PublishedModels> models)
      throws IOException {
    this.store = store;
    this.lists =
        new UserLists(
            store,
            request.user(),
            request.user().isEmpty() ? Optional.empty() : store.profiles().get(request.user()),
            models.map(PublishedModels::categoryIndex));
    this.request = request;
    this.length = request.length();
    this.models = models;
  }

  private Filters filters() throws IOException {
    PublishedModels published = models.orElseThrow();
    return new Filters(
        store,
        published.categoryIndex(),
        new UserRankers(store.schema(), published, request),
        request);
  }

  /** Whether the user has a profile. */
  public boolean knowsUser() {
    return lists.profile().isPresent();
  }

  /** The ids of the model {@code cate} or {@code brand}. */
  public List<Candidate> ids(String model) throws IOException {
    Optional<Filter> filter =
        request.isFiltered() ? Optional.of(filters().ids(model)) : Optional.empty();
    return new ListFiller(length, filter, id -> true, ListFiller.Withdrawn.NONE)
        .from(
            () -> List.of(lists.ranked(model)),
            () ->
                List.of(
                    liveFavourites(model),
                    liveTop(model),
                    lists.offline(
                        Columns.next(model),
                        "Their history and similar users' make it likely next")),
            () ->
                List.of(
                    lists.offline(Columns.top(model), "Users with a similar history like it"),
                    lists.offline(Columns.favourites(model), "One of their favourites")),
            () -> lists.interests(model),
            () -> List.of(lists.popular(model)));
  }

  private List<Candidate> liveFavourites(String model) {
    return lists.realtime(
        LiveColumns.favourites(model), "One of their favourites, with their latest actions");
  }

  private List<Candidate> liveTop(String model) {
    return lists.realtime(LiveColumns.top(model), "Fits their history, with their latest actions");
  }

  /** Takes the least score of a rating that counts as a like. */
  public List<Candidate> products(double liked) throws IOException {
    Optional<Filters> filters = request.isFiltered() ? Optional.of(filters()) : Optional.empty();
    BatchFacts facts = models.map(PublishedModels::facts).orElse(StoredHistory.NO_LOG);
    ProductHistory history =
        new ProductHistory(
            store,
            filters.isPresent()
                ? filters.get().rankers().history()
                : StoredHistory.read(store.schema(), request.user(), request.aliases(), facts),
            liked);
    Predicate<String> offered =
        id ->
            store.products().offers(id)
                && (request.seen() == ListRequest.Seen.ONLY || !history.hasRated(id));
    return products(
        new ListFiller(
            length,
            filters.isPresent() ? Optional.of(filters.get().products(offered)) : Optional.empty(),
            offered,
            new Withdrawals(store.schema(), ItemKeys.PRODUCT)::among),
        history,
        liked);
  }

  /**
   * Those of some different products that a model or a stored list has, in the user's order. Rated
   * and withdrawn ones are among them.
   */
  public List<Candidate> order(List<String> products, double liked) throws IOException {
    Filters filters = filters();
    return products(
        new ListFiller(
            products.size(),
            Optional.of(filters.given(products)),
            id -> true,
            ListFiller.Withdrawn.NONE),
        new ProductHistory(store, filters.rankers().history(), liked),
        liked);
  }

  private List<Candidate> products(ListFiller list, ProductHistory history, double liked)
      throws IOException {
    List<Candidate> picks =
        list.from(
            () -> List.of(rankedProducts()),
            () ->
                List.of(
                    lists.realtime(LiveColumns.PRODUCT_RECS, "Goes with their latest ratings"),
                    lists.offline(
                        Columns.top(ItemKeys.PRODUCT), "Users who rate as they do like it"),
                    sameTags(
                        history.ratings().stream()
                            .filter(rating -> rating.score() >= liked)
                            .limit(SEEDS)
                            .toList()),
                    lists.offline(Columns.top("item"), "Users with a similar history like it"),
                    lists.offline(
                        Columns.top(ItemKeys.PURCHASE), "Customers who buy as they do like it"),
                    listed(
                        lists.offline(
                            Columns.top("visit"), "Fits the pages that they have visited"))),
            () -> lists.interests(ItemKeys.PRODUCT),
            () -> List.of(lists.popular(ItemKeys.PRODUCT)),
            () ->
                List.of(
                    lists.popular(ItemKeys.PURCHASE),
                    lists.popular("item"),
                    listed(lists.popular("visit"))));
    return history.explain(picks);
  }

  /** The list of the first goal that has one for the user. */
  private List<Candidate> rankedProducts() {
    return models.map(all -> all.goals(request.buying())).orElse(History.PRODUCT_MODELS).stream()
        .map(lists::ranked)
        .filter(list -> !list.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The user's categories as of their latest actions; none if there were none since the batch. */
  private List<List<Candidate>> liveCategories() {
    List<Candidate> ranked = lists.ranked(CATE);
    return !ranked.isEmpty() && ranked.get(0).origin().source() == Candidate.Source.REALTIME
        ? List.of(ranked)
        : List.of(liveFavourites(CATE), liveTop(CATE));
  }

  /** URLs may have ids of their own, which are no products in a shop that has published any. */
  private List<Candidate> listed(List<Candidate> candidates) {
    return candidates.stream()
        .filter(next -> store.products().isEmpty() || store.products().find(next.id()).isPresent())
        .toList();
  }

  private List<Candidate> sameTags(List<Rating> liked) throws IOException {
    List<List<Candidate>> similar = new ArrayList<>();
    for (Rating rating : liked) {
      String product = rating.product();
      similar.add(
          Candidate.all(
              store.lists().similar(ItemKeys.PRODUCT, product, "content"),
              Candidate.Source.CONTENT,
              product,
              "Has tags like "
                  + Objects.requireNonNullElse(store.products().nameOf(product), product)
                  + ", which they liked"));
    }
    return merged(similar);
  }

  public List<Candidate> ads() throws IOException {
    Optional<Filter> filter =
        request.isFiltered() ? Optional.of(filters().ads()) : Optional.empty();
    return new ListFiller(
            length, filter, id -> true, new Withdrawals(store.schema(), ItemKeys.AD)::among)
        .from(
            () -> adsOf(visitCategories(), SEEDS, ", which fits their visit"),
            () ->
                List.of(
                    merged(adsOf(liveCategories(), SEEDS, ", which fits their latest actions")),
                    lists.offline(
                        Columns.ads(), "From the categories and brands that suit them best")),
            () -> adsOf(lists.interests(CATE), length, ", for an interest of theirs"),
            () -> adsOf(List.of(lists.popular(CATE)), length, ", which is popular with everyone"));
  }

  private List<List<Candidate>> visitCategories() throws IOException {
    return request.visit().isEmpty()
        ? List.of()
        : List.of(
            filters().rankers().best(CATE, Optional.empty(), id -> true, Math.max(length, SEEDS)));
  }

  /** A list for each of the first categories that have ads. An ad's score is its category's. */
  private List<List<Candidate>> adsOf(List<List<Candidate>> categories, int most, String why)
      throws IOException {
    List<List<Candidate>> ads = new ArrayList<>();
    for (Iterator<Candidate> next = merged(categories).iterator();
        next.hasNext() && ads.size() < most; ) {
      Candidate category = next.next();
      Candidate.Origin origin =
          new Candidate.Origin(
              category.origin().source(),
              category.id(),
              "From the category " + category.id() + why);
      List<Ranking.Scored> some = store.lists().ranking(ItemKeys.adsOf(category.id()));
      if (!some.isEmpty()) {
        ads.add(some.stream().map(ad -> new Candidate(ad.id(), category.score(), origin)).toList());
      }
    }
    return ads;
  }

  /** Several lists as one, so that together they get one turn. */
  private static List<Candidate> merged(List<List<Candidate>> lists) {
    return Mix.empty(Integer.MAX_VALUE, Candidate::id).plus(lists, id -> true).picks();
  }
}
