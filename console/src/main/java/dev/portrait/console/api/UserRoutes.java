package dev.portrait.console.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.recommend.Candidate;
import dev.portrait.console.recommend.Recommender;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.Interests;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.hbase.Withdrawals;
import dev.portrait.hbase.history.internal.Interaction;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.history.internal.UserEvents;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.live.UserRatings;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.ingest.value.Ids;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reading a user's profile and recommendations. */
public record UserRoutes(StoreWatch hbase, double likedScore) {
  private static final int SHOWN_ENTRIES = 20;
  private static final int SHOWN_RATINGS = 100;
  private static final int MOST_EXCLUDED = 500;
  private static final Set<Column> PRODUCT_LISTS =
      Set.of(
          LiveColumns.PRODUCT_RECS,
          Columns.top(ItemKeys.PRODUCT),
          Columns.top("item"),
          Columns.next("item"),
          Columns.next(ItemKeys.PRODUCT),
          Columns.next(ItemKeys.PURCHASE),
          Columns.top(ItemKeys.PURCHASE),
          RankerColumns.liveNext("item"),
          RankerColumns.liveNext(ItemKeys.PRODUCT),
          RankerColumns.liveNext(ItemKeys.PURCHASE),
          Columns.top("visit"));

  record Summary(
      String id,
      boolean known,
      List<NamedTag> tags,
      Map<String, ShownList> lists,
      List<String> interests,
      List<ListEntry> ratings,
      List<String> aliases,
      @Nullable String aliasOf) {}

  record NamedTag(String id, String name, String value, String valueName) {}

  record ShownList(boolean stale, int size, List<ListEntry> items) {}

  record Recommendations(String user, boolean known, List<Recommended> items) {}

  record Recommended(
      String id,
      @Nullable String name,
      @Nullable Double score,
      Candidate.@Nullable Source source,
      @Nullable String from,
      @Nullable String reason) {
    Recommended(Candidate pick, @Nullable String name) {
      this(
          pick.id(),
          name,
          pick.score(),
          pick.origin().source(),
          pick.origin().from(),
          pick.origin().reason());
    }
  }

  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "findUsers",
        call ->
            Reply.json(
                Map.of(
                    "users",
                    hbase.store().profiles().keys(call.text("prefix"), call.number("limit")))),
        "getUser",
        this::profile,
        "getSummary",
        this::summary,
        "getEvents",
        this::events,
        "recommend",
        call -> recommend(call, Optional.empty()),
        "recommendForVisit",
        call -> recommend(call, Optional.of(visit(call))),
        "rankProducts",
        this::rank,
        "listInterests",
        this::interests);
  }

  private Reply profile(Call call) throws IOException {
    String user = call.text("user");
    return Reply.json(
        hbase
            .store()
            .profiles()
            .get(user)
            .orElseThrow(() -> Refusal.notFound("user " + user + " has no profile"))
            .asObject());
  }

  private Reply summary(Call call) throws IOException {
    Store store = hbase.store();
    String user = call.text("user");
    Optional<StoredRow> row = store.profiles().get(user);
    Aliases.Links links = hbase.aliases().of(user);
    return Reply.json(
        new Summary(
            user,
            row.isPresent(),
            row.isPresent() ? tags(store, row.get()) : List.of(),
            row.map(found -> lists(store, found)).orElse(Map.of()),
            new Interests(store.schema()).of(user),
            UserRatings.read(store.schema(), user).latest().stream()
                .limit(SHOWN_RATINGS)
                .map(
                    rating ->
                        new ListEntry(
                            rating.product(),
                            store.products().nameOf(rating.product()),
                            rating.score()))
                .toList(),
            links.aliases(),
            links.member().orElse(null)));
  }

  private static List<NamedTag> tags(Store store, StoredRow row) throws IOException {
    List<NamedTag> tags = new ArrayList<>();
    for (Attribute tag : new TagCatalogue(store.schema()).attributes()) {
      if (tag.type() != Attribute.Type.LIST) {
        row.value(Column.tag(tag.id()))
            .ifPresent(
                value ->
                    tags.add(
                        new NamedTag(
                            tag.id(), tag.name(), value, tag.values().getOrDefault(value, value))));
      }
    }
    return tags;
  }

  private static Map<String, ShownList> lists(Store store, StoredRow row) {
    Map<String, ShownList> lists = new LinkedHashMap<>();
    for (Column column : Columns.lists().keySet()) {
      List<Ranking.Scored> list = row.list(column);
      if (!list.isEmpty()) {
        lists.put(
            column.name(),
            new ShownList(
                LiveColumns.isStale(row, column),
                list.size(),
                list.stream()
                    .limit(SHOWN_ENTRIES)
                    .map(
                        entry ->
                            new ListEntry(
                                entry.id(),
                                PRODUCT_LISTS.contains(column)
                                    ? store.products().nameOf(entry.id())
                                    : null,
                                entry.score()))
                    .toList()));
      }
    }
    return lists;
  }

  private Reply events(Call call) throws IOException {
    ListRequest whose = whose(call);
    Store store = hbase.store();
    return Reply.json(
        UserEvents.of(
            whose.user(),
            StoredHistory.read(
                store.schema(), whose.user(), whose.aliases(), hbase.models().facts()),
            store.products()::nameOf));
  }

  private static List<Interaction> visit(Call call) {
    List<Interaction> events = new ArrayList<>();
    Instant now = Instant.now();
    for (JsonNode event : call.value("events")) {
      if (Stream.of("cate", "brand", "item").noneMatch(event::has)) {
        throw Refusal.badRequest("an event needs one of cate, brand and item");
      }
      events.add(
          Interaction.of(
              new Event.Behavior(
                  call.text("user"),
                  EventRoutes.millis(event.path("time").asText(), now),
                  event.path("btag").asText("pv"),
                  EventRoutes.id(event, "cate"),
                  EventRoutes.id(event, "brand"),
                  EventRoutes.id(event, "item"))));
    }
    return events;
  }

  private Reply recommend(Call call, Optional<List<Interaction>> visit) throws IOException {
    Store store = hbase.store();
    String kind = call.text("kind");
    boolean buying = call.text("goal").equals("buy");
    boolean onlyNew = call.text("new").equals("only");
    if ((buying || onlyNew) && !kind.equals("products")) {
      throw Refusal.badRequest((buying ? "goal=buy" : "new=only") + " goes with products only");
    }
    if (buying && !hbase.models().has(ItemKeys.PURCHASE)) {
      throw Refusal.badRequest("goal=buy needs a run on order lines that name their products");
    }
    ListRequest whose = whose(call);
    Recommender recommender =
        new Recommender(
            store,
            new ListRequest(
                whose.user(),
                whose.aliases(),
                visit,
                call.number("limit"),
                Ids.ofText(call.text("category")),
                Ids.ofText(call.text("brand")),
                Set.copyOf(IdLists.inQuery(call, "exclude", MOST_EXCLUDED)),
                ListRequest.Seen.valueOf(call.text("seen").toUpperCase(Locale.ROOT)),
                onlyNew,
                buying),
            hbase.models());
    List<Candidate> picks =
        switch (kind) {
          case "products" -> recommender.products(likedScore);
          case "ads" -> recommender.ads();
          case "brands" -> recommender.ids("brand");
          default -> recommender.ids("cate");
        };
    return Reply.json(
        new Recommendations(
            call.text("user"),
            recommender.knowsUser(),
            picks.stream()
                .map(
                    pick ->
                        new Recommended(
                            pick,
                            kind.equals("products") ? store.products().nameOf(pick.id()) : null))
                .toList()));
  }

  /** A list for an alias is its member's. */
  private ListRequest whose(Call call) throws IOException {
    Aliases aliases = hbase.aliases();
    String user = call.text("user");
    Aliases.Links links =
        !user.isEmpty() && aliases.anyKnown() ? aliases.of(user) : Aliases.Links.NONE;
    if (links.member().isPresent()) {
      user = links.member().get();
      links = aliases.of(user);
    }
    return new ListRequest(user, links.aliases(), 0);
  }

  private Reply rank(Call call) throws IOException {
    Store store = hbase.store();
    Set<String> left = new LinkedHashSet<>();
    call.value("products").forEach(product -> left.add(product.asText()));
    left.removeAll(new Withdrawals(store.schema(), ItemKeys.PRODUCT).among(left));
    Recommender recommender = new Recommender(store, whose(call), hbase.models());
    List<Recommended> items = new ArrayList<>();
    for (Candidate pick : recommender.order(List.copyOf(left), likedScore)) {
      items.add(new Recommended(pick, store.products().nameOf(pick.id())));
      left.remove(pick.id());
    }
    left.stream()
        .sorted(Comparator.comparing(id -> store.products().find(id).isEmpty()))
        .map(id -> new Recommended(id, store.products().nameOf(id), null, null, null, null))
        .forEach(items::add);
    return Reply.json(new Recommendations(call.text("user"), recommender.knowsUser(), items));
  }

  private Reply interests(Call call) throws IOException {
    Store store = hbase.store();
    List<Ranking.Scored> offered =
        store.products().categories().isEmpty()
            ? store.lists().ranking(ItemKeys.popular("cate"))
            : store.products().categories();
    return Reply.json(
        Map.of("items", offered.stream().limit(call.number("limit")).map(ListEntry::of).toList()));
  }
}
