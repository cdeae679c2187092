package dev.portrait.console.recommend;

import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.internal.filter.PublishedModels;
import dev.portrait.console.internal.filter.SteeredList;
import dev.portrait.console.store.Store;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.steering.internal.Shopper;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.rank.Mix;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.steering.internal.ListRules;
import dev.portrait.tags.steering.internal.ListRules.Placed;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One user's recommendations. Lists come in tiers, and the next is read only if there is room left.
 * The first is the ranker's list; the lists of each later one are interleaved. A request with a
 * filter is ranked anew, and not cut from the stored lists.
 */
public final class Recommender {
  private static final String CATE = "cate";

  /** So many liked products, or so many categories, propose products or ads. */
  private static final int SEEDS = 3;

  private static final Candidate.Origin UNRANKED =
      new Candidate.Origin(Candidate.Source.POPULAR, "", "");

  private final Store store;
  private final UserLists lists;
  private final ListRequest request;
  private final int length;
  private final Optional<PublishedModels> models;
  private @Nullable Filters filters;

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
    if (filters == null) {
      PublishedModels published =
          models.isPresent() ? models.get() : new PublishedModels(store.schema(), Optional.empty());
      filters =
          new Filters(
              store,
              published.categoryIndex(),
              new UserRankers(store.schema(), published, request),
              request);
    }
    return filters;
  }

  /** Whether the user has a profile. */
  public boolean knowsUser() {
    return lists.profile().isPresent();
  }

  /** The ids of the model {@code cate} or {@code brand}. */
  public List<Candidate> ids(String model) throws IOException {
    Optional<Filter> filter =
        request.isFiltered() ? Optional.of(filters().ids(model)) : Optional.empty();
    return new ListFiller(length, filter, id -> true)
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

  /** The user, for the rules that hold for some users only; empty for a visitor. */
  public Optional<Shopper> shopper() {
    return request.user().isEmpty()
        ? Optional.empty()
        : Optional.of(new Shopper(request.user(), lists::profile));
  }

  /**
   * Takes the least score of a rating that counts as a like.
   *
   * @deprecated It reads the whole catalogue for each list; ask the HTTP API for one.
   */
  @Deprecated(since = "0.3.0")
  public List<Candidate> products(double liked) throws IOException {
    Clock clock = Clock.systemUTC();
    ListRules rules = Steering.read(store.schema(), clock).rulesFor(shopper(), clock.instant());
    return products(liked, new SteeredList(rules.allowed(), rules, false, false)).stream()
        .map(Placed::entry)
        .toList();
  }

  /** Takes the least score of a rating that counts as a like. */
  public List<Placed<Candidate>> products(double liked, SteeredList steered) throws IOException {
    boolean anew = request.isFiltered() || steered.narrowed();
    BatchFacts facts = models.map(PublishedModels::facts).orElse(StoredHistory.NO_LOG);
    History own =
        anew
            ? filters().rankers().history()
            : StoredHistory.read(store.schema(), request.user(), request.aliases(), facts);
    ProductHistory history = new ProductHistory(store, models, own, liked);
    ProductSource source =
        new ProductSource(
            list -> fill(list, history, liked, steered.bestSellers()),
            allowed -> filters().products(allowed),
            id ->
                store.products().offers(id)
                    && (request.seen() == ListRequest.Seen.ONLY || !history.hasRated(id)),
            anew
                ? Optional.empty()
                : Optional.of(steered.bestSellers() ? List.of() : rankedProducts()),
            length);
    return explained(steered.rules().apply(source, length), history, steered);
  }

  /**
   * Some different products in the user's order, less those that may not be shown. Those that no
   * model or stored list has keep their order at the end, with the score NaN.
   */
  public List<Placed<Candidate>> order(List<String> products, double liked, SteeredList steered)
      throws IOException {
    ProductHistory history =
        new ProductHistory(store, models, filters().rankers().history(), liked);
    Map<String, Candidate> all = new LinkedHashMap<>();
    fill(given(products), history, liked, steered.bestSellers())
        .forEach(pick -> all.put(pick.id(), pick));
    products.stream()
        .sorted(Comparator.comparing(id -> store.products().find(id).isEmpty()))
        .forEach(id -> all.putIfAbsent(id, new Candidate(id, Double.NaN, UNRANKED)));
    return explained(
        steered.rules().apply(new GivenList(List.copyOf(all.values())), all.size()),
        history,
        steered);
  }

  /**
   * Those of some different products that a model or a stored list has, in the user's order. Rated
   * and withdrawn ones are among them.
   *
   * @deprecated It knows no rules; ask the HTTP API for a ranking.
   */
  @Deprecated(since = "0.3.0")
  public List<Candidate> order(List<String> products, double liked) throws IOException {
    ProductHistory history =
        new ProductHistory(store, models, filters().rankers().history(), liked);
    List<Candidate> list = new ArrayList<>();
    for (Candidate pick : fill(given(products), history, liked, false)) {
      list.add(history.explain(pick, id -> true));
    }
    return list;
  }

  private ListFiller given(List<String> products) throws IOException {
    return new ListFiller(products.size(), Optional.of(filters().given(products)), id -> true);
  }

  /** A list that holds nothing else, whatever is pinned. */
  private record GivenList(List<Candidate> entries) implements ListRules.Source<Candidate> {
    @Override
    public String idOf(Candidate entry) {
      return entry.id();
    }

    @Override
    public List<Candidate> first(Predicate<String> allowed, int depth) {
      return entries.stream().filter(entry -> allowed.test(entry.id())).limit(depth).toList();
    }

    @Override
    public Optional<Candidate> entryFor(String id) {
      return Optional.empty();
    }
  }

  private static List<Placed<Candidate>> explained(
      List<Placed<Candidate>> list, ProductHistory history, SteeredList steered)
      throws IOException {
    List<Placed<Candidate>> explained = new ArrayList<>();
    for (Placed<Candidate> next : list) {
      explained.add(
          steered.bestSellers()
              ? next
              : new Placed<>(history.explain(next.entry(), steered.shown()), next.rule()));
    }
    return explained;
  }

  private List<Candidate> fill(
      ListFiller list, ProductHistory history, double liked, boolean bestSellers)
      throws IOException {
    if (bestSellers) {
      return list.impersonal(
          () -> List.of(lists.popular(ItemKeys.PURCHASE)),
          () -> List.of(lists.popular("item")),
          () -> List.of(lists.popular(ItemKeys.PRODUCT)),
          () -> List.of(listed(lists.popular("visit"))));
    }
    return list.from(
        () -> List.of(rankedProducts()),
        () ->
            List.of(
                lists.realtime(LiveColumns.PRODUCT_RECS, "Goes with their latest ratings"),
                lists.offline(Columns.top(ItemKeys.PRODUCT), "Users who rate as they do like it"),
                sameTags(
                    history.ratings().stream()
                        .filter(rating -> rating.score() >= liked)
                        .limit(SEEDS)
                        .toList()),
                lists.offline(Columns.top("item"), "Users with a similar history like it"),
                lists.offline(
                    Columns.top(ItemKeys.PURCHASE), "Customers who buy as they do like it"),
                listed(
                    lists.offline(Columns.top("visit"), "Fits the pages that they have visited"))),
        () -> lists.interests(ItemKeys.PRODUCT),
        () -> List.of(lists.popular(ItemKeys.PRODUCT)),
        () ->
            List.of(
                lists.popular(ItemKeys.PURCHASE),
                lists.popular("item"),
                listed(lists.popular("visit"))));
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

  /**
   * @deprecated It reads the whole catalogue for each list; ask the HTTP API for one.
   */
  @Deprecated(since = "0.3.0")
  public List<Candidate> ads() throws IOException {
    return ads(Steering.read(store.schema(), Clock.systemUTC()));
  }

  /** Without the withdrawn ones. */
  public List<Candidate> ads(Steering steering) throws IOException {
    Optional<Filter> filter =
        request.isFiltered() ? Optional.of(filters().ads()) : Optional.empty();
    return new ListFiller(length, filter, id -> !steering.isAdWithdrawn(id))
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
