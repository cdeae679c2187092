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
import dev.portrait.hbase.Withdrawals;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.tags.items.internal.BasketLists;
import dev.portrait.tags.rank.Mix;
import dev.portrait.tags.rank.Ranking;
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

  /** How many matches of a search are checked for withdrawal in one batch. */
  private static final int WINDOW = 200;

  record Listed(@JsonUnwrapped Product product, @Nullable Double score) {}

  record Detail(@JsonUnwrapped Product product, boolean withdrawn, List<ListEntry> userTags) {}

  record Found(List<Product> items, int matches, @Nullable Integer next) {}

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

  private static Set<String> withdrawn(Store store, Stream<String> ids) throws IOException {
    return new Withdrawals(store.schema(), ItemKeys.PRODUCT).among(ids.toList());
  }

  private Reply search(Call call) throws IOException {
    Store store = hbase.store();
    List<Product> matches =
        store.products().search(call.text("q"), call.text("category"), call.text("tag"));
    List<Product> page = new ArrayList<>();
    Set<String> gone = Set.of();
    int start = call.number("offset");
    int at = start;
    for (; at < matches.size() && page.size() < call.number("limit"); at++) {
      if ((at - start) % WINDOW == 0) {
        gone =
            withdrawn(
                store,
                matches.subList(at, Math.min(matches.size(), at + WINDOW)).stream()
                    .map(Product::id));
      }
      if (!gone.contains(matches.get(at).id())) {
        page.add(matches.get(at));
      }
    }
    return Reply.json(new Found(page, matches.size(), at < matches.size() ? at : null));
  }

  private Reply detail(Call call) throws IOException {
    Store store = hbase.store();
    Product product = require(store, call);
    Ranking tags = new Ranking(SHOWN_USER_TAGS);
    new UserTags(store.schema()).on(product.id()).forEach(tags::offer);
    return Reply.json(
        new Detail(
            product,
            !withdrawn(store, Stream.of(product.id())).isEmpty(),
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
    return ranked(store, BasketLists.merged(lists), call, null);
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
        return ranked(store, trending(store), call, null);
      }
      String key =
          switch (call.text("ranking")) {
            case "best-rated" -> ItemKeys.BEST_RATED;
            case "best-sellers" -> ItemKeys.popular(ItemKeys.PURCHASE);
            default -> ItemKeys.popular(ItemKeys.PRODUCT);
          };
      return ranked(store, store.lists().ranking(key), call, null);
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
    return ranked(store, store.lists().ranking(ItemKeys.month(month)), call, month);
  }

  private static Reply ranked(
      Store store, List<Ranking.Scored> list, Call call, @Nullable String month)
      throws IOException {
    Set<String> gone = withdrawn(store, list.stream().map(Ranking.Scored::id));
    return Reply.json(
        new Ranked(
            list.stream()
                .filter(entry -> store.products().offers(entry.id()) && !gone.contains(entry.id()))
                .limit(call.number("limit"))
                .map(
                    entry ->
                        new Listed(
                            store
                                .products()
                                .find(entry.id())
                                .orElseGet(() -> Product.unlisted(entry.id())),
                            entry.score()))
                .toList(),
            month));
  }
}
