package dev.portrait.console.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Product;
import dev.portrait.hbase.UserTags;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.items.internal.BasketLists;
import dev.portrait.tags.rank.Mix;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.steering.internal.ListRules;
import dev.portrait.tags.steering.internal.ProductFacts;
import dev.portrait.tags.steering.internal.StoredList;
import java.io.IOException;
import java.time.Clock;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reading products. Takes the shop's time zone with the clock. */
public record ProductRoutes(StoreWatch hbase, Clock clock) {
  private static final int SHOWN_USER_TAGS = 50;
  private static final int MOST_IN_BASKET = 100;

  /** The models that can say what is trending, from the strongest sign of demand. */
  private static final List<String> TRENDS =
      List.of(ItemKeys.PURCHASE, ItemColumns.ITEM, ItemKeys.PRODUCT);

  record Listed(
      @JsonUnwrapped ShownProduct product,
      @Nullable Double score,
      @Nullable String rule,
      @Nullable Boolean filler) {}

  record Detail(
      @JsonUnwrapped ShownProduct product,
      Map<String, String> attributes,
      boolean withdrawn,
      List<ListEntry> userTags) {}

  record Found(List<ShownProduct> items, int matches, @Nullable Integer next) {}

  record Ranked(List<Listed> items, @Nullable String month) {}

  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "searchProducts", this::search,
        "getProduct", this::detail,
        "similarProducts", this::similar,
        "completeBasket", this::basket,
        "getRanking", this::ranking);
  }

  static Product require(Store store, Call call) {
    String id = call.text("product");
    return store
        .products()
        .find(id)
        .orElseThrow(() -> Refusal.notFound("no product " + id + " has been published"));
  }

  /** With the call's filters, where its route has them. */
  private ListRules rules(Steering steering, Call call) {
    return steering.narrow(
        steering.rulesFor(Optional.empty(), clock.instant()),
        call.text("where"),
        call.number("per-category"));
  }

  private Reply search(Call call) throws IOException {
    Store store = hbase.store();
    List<Product> matches =
        store.products().search(call.text("q"), call.text("category"), call.text("tag"));
    ListRules rules = rules(hbase.steering(clock), call);
    List<ShownProduct> page = new ArrayList<>();
    int at = call.number("offset");
    for (; at < matches.size() && page.size() < call.number("limit"); at++) {
      if (rules.allowed().test(matches.get(at).id())) {
        page.add(ShownProduct.of(store, rules.products(), matches.get(at).id()));
      }
    }
    return Reply.json(new Found(page, matches.size(), at < matches.size() ? at : null));
  }

  private Reply detail(Call call) throws IOException {
    Store store = hbase.store();
    Product product = require(store, call);
    Ranking tags = new Ranking(SHOWN_USER_TAGS);
    new UserTags(store.schema()).on(product.id()).forEach(tags::offer);
    Steering steering = hbase.steering(clock);
    Map<String, String> others = steering.products().attributes(product.id());
    others
        .keySet()
        .removeIf(name -> name.equals("image") || AttributeNames.STANDARD.contains(name));
    return Reply.json(
        new Detail(
            ShownProduct.of(store, steering.products(), product.id()),
            others,
            steering.isWithdrawn(product.id()),
            tags.entries().stream().map(ListEntry::of).toList()));
  }

  private Reply similar(Call call) throws IOException {
    Store store = hbase.store();
    String id = call.text("product");
    String method = call.text("method");
    List<List<Ranking.Scored>> lists = new ArrayList<>();
    for (String kind : List.of(ItemKeys.PRODUCT, ItemKeys.PURCHASE, ItemColumns.ITEM)) {
      lists.add(store.lists().similar(kind, id, method));
    }
    // A shop with only a log has no published products, and its items stand for them.
    boolean anyId = store.products().isEmpty() && method.equals(ItemColumns.BOUGHT_TOGETHER);
    if (!anyId && lists.stream().allMatch(List::isEmpty)) {
      require(store, call);
    }
    return ranked(
        store,
        Mix.empty(Integer.MAX_VALUE, Ranking.Scored::id).plus(lists, other -> true).picks(),
        Set.of(id),
        call,
        null);
  }

  private static List<Ranking.Scored> boughtWith(Store store, String id) throws IOException {
    return offered(store, store.lists().similar(ItemKeys.PRODUCT, id, ItemColumns.BOUGHT_TOGETHER));
  }

  private static List<Ranking.Scored> offered(Store store, List<Ranking.Scored> list) {
    return list.stream().filter(entry -> store.products().offers(entry.id())).toList();
  }

  private Reply basket(Call call) throws IOException {
    Store store = hbase.store();
    Map<String, List<Ranking.Scored>> lists = new LinkedHashMap<>();
    for (String product : IdLists.inQuery(call, "products", MOST_IN_BASKET)) {
      lists.put(product, boughtWith(store, product));
    }
    return ranked(store, BasketLists.merged(lists), lists.keySet(), call, null);
  }

  private static List<Ranking.Scored> trending(Store store) throws IOException {
    List<List<Ranking.Scored>> lists = new ArrayList<>();
    for (String model : TRENDS) {
      lists.add(offered(store, store.lists().ranking(ItemColumns.trending(model))));
    }
    return lists.stream().filter(list -> !list.isEmpty()).findFirst().orElse(List.of());
  }

  private Reply ranking(Call call) throws IOException {
    Store store = hbase.store();
    String month = call.text("month");
    if (!call.text("ranking").equals("this-month")) {
      if (!month.isEmpty()) {
        throw Refusal.badRequest("month goes with the ranking this-month only");
      }
      if (call.text("ranking").equals("trending")) {
        return ranked(store, trending(store), Set.of(), call, null);
      }
      String key =
          switch (call.text("ranking")) {
            case "best-rated" -> ItemKeys.BEST_RATED;
            case "best-sellers" -> ItemKeys.popular(ItemKeys.PURCHASE);
            default -> ItemKeys.popular(ItemKeys.PRODUCT);
          };
      return ranked(store, store.lists().ranking(key), Set.of(), call, null);
    }
    if (month.isEmpty()) {
      String today =
          YearMonth.now(clock).format(DateTimeFormatter.ofPattern("uuuuMM", Locale.ROOT));
      month =
          store.months().stream()
              .filter(known -> known.compareTo(today) <= 0)
              .max(Comparator.naturalOrder())
              .orElse(today);
    }
    return ranked(store, store.lists().ranking(ItemKeys.month(month)), Set.of(), call, month);
  }

  /**
   * A published list under the shop's rules. It keeps the length that it has without them.
   *
   * @param own the products that the list is about, and must not hold
   */
  private Reply ranked(
      Store store, List<Ranking.Scored> list, Set<String> own, Call call, @Nullable String month)
      throws IOException {
    Steering steering = hbase.steering(clock);
    ProductFacts facts = steering.products();
    ListRules rules =
        rules(steering, call).only(id -> store.products().offers(id) && !own.contains(id));
    int length =
        (int)
            offered(store, list).stream()
                .filter(entry -> !steering.isWithdrawn(entry.id()))
                .limit(call.number("limit"))
                .count();
    boolean byRatings = call.text("ranking").matches(".*-(rated|month)");
    List<Ranking.Scored> seenMost = store.lists().ranking(ItemKeys.popular(ItemColumns.ITEM));
    StoredList stored =
        new StoredList(
            list,
            () ->
                byRatings
                    ? store.products().mostRated().map(Product::id)
                    : Stream.concat(facts.popular(), seenMost.stream().map(Ranking.Scored::id))
                        .distinct());
    List<Listed> items = new ArrayList<>();
    for (ListRules.Placed<StoredList.Item> placed : rules.apply(stored, length)) {
      Double score = placed.entry().score();
      items.add(
          new Listed(
              ShownProduct.of(store, facts, placed.entry().id()),
              score,
              placed.rule(),
              (score == null && placed.rule() == null) ? true : null));
    }
    return Reply.json(new Ranked(items, month));
  }
}
