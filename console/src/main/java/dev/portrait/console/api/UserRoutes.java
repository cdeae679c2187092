package dev.portrait.console.api;

import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.Interests;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.history.internal.UserEvents;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.live.UserRatings;
import dev.portrait.hbase.steering.internal.ShownRows;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reading a user's profile and recommendations. Takes the shop's time zone with the clock. */
public record UserRoutes(StoreWatch hbase, double likedScore, Clock clock) {
  private static final int SHOWN_ENTRIES = 20;
  private static final int SHOWN_RATINGS = 100;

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

  /** For a shop whose days are those of UTC. */
  public UserRoutes(StoreWatch hbase, double likedScore) {
    this(hbase, likedScore, Clock.systemUTC());
  }

  public Map<String, Call.Handler> handlers() {
    ListRoutes lists = new ListRoutes(hbase, likedScore, clock);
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
        lists::forUser,
        "recommendForVisit",
        lists::forVisit,
        "rankProducts",
        lists::rank,
        "previewRule",
        new RulePreviews(hbase, likedScore, clock),
        "listInterests",
        this::interests);
  }

  /** Its lists hold only what may be shown, unless the call asks for them as they are stored. */
  private Optional<StoredRow> row(Call call) throws IOException {
    Optional<StoredRow> row = hbase.store().profiles().get(call.text("user"));
    return call.value("stored").asBoolean()
        ? row
        : row.map(new ShownRows(hbase.steering(clock), clock.instant())::of);
  }

  private Reply profile(Call call) throws IOException {
    String user = call.text("user");
    return Reply.json(
        row(call)
            .orElseThrow(() -> Refusal.notFound("user " + user + " has no profile"))
            .asObject());
  }

  private Reply summary(Call call) throws IOException {
    Store store = hbase.store();
    String user = call.text("user");
    Optional<StoredRow> row = row(call);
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
                                ShownRows.listsProducts(column.qualifier())
                                    ? store.products().nameOf(entry.id())
                                    : null,
                                entry.score()))
                    .toList()));
      }
    }
    return lists;
  }

  private Reply events(Call call) throws IOException {
    ListRequest whose = ListRoutes.whose(hbase, call);
    Store store = hbase.store();
    return Reply.json(
        UserEvents.of(
            whose.user(),
            StoredHistory.read(
                store.schema(), whose.user(), whose.aliases(), hbase.models().facts()),
            store.products()::nameOf));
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
