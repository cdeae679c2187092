package dev.portrait.console.api.internal;

import dev.portrait.console.http.Call;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Product;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.campaign.internal.PersonalColumns;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.items.internal.MemberLists;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What only the console's pages ask for. */
public record PageRoutes(StoreWatch hbase) {
  /** So many of a model's ids are matched by any part and in any case; others by their start. */
  private static final int SEARCHED = 2000;

  record Served(
      @Nullable String run,
      boolean publishing,
      Map<String, Source> columns,
      Set<String> personal) {}

  record Source(String run, @Nullable String day) {}

  public Map<String, Call.Handler> handlers() {
    return Map.of("getServed", call -> served(), "listChoices", this::choices);
  }

  private Reply served() throws IOException {
    PublishLog log = new PublishLog(hbase.store().schema());
    Map<Column, LocalDate> days = log.days();
    Map<String, Source> columns = new TreeMap<>();
    log.sources()
        .forEach(
            (column, run) -> {
              if (column.table() == TableKind.PROFILE) {
                columns.put(
                    column.name(), new Source(run, Objects.toString(days.get(column), null)));
              }
            });
    Optional<PublishLog.LastRun> last = log.lastRun();
    return Reply.json(
        new Served(
            last.map(PublishLog.LastRun::id).orElse(null),
            last.isPresent() && !last.get().finished(),
            columns,
            PersonalColumns.names(hbase.store().schema())));
  }

  private Reply choices(Call call) throws IOException {
    Store store = hbase.store();
    String typed = call.text("q").strip();
    boolean products = call.text("kind").equals("products");
    List<String> ids;
    if (products) {
      ids = known(store, ItemColumns.ITEM, typed);
      ids.addAll(known(store, ItemKeys.PRODUCT, typed));
      store.products().mostRated().map(Product::id).forEach(ids::add);
    } else if (call.text("kind").equals("categories")) {
      ids = known(store, ItemColumns.CATE, typed);
      store.products().mostRated().forEach(product -> ids.addAll(product.categories()));
    } else {
      ids = known(store, ItemColumns.BRAND, typed);
      if (ids.isEmpty()) {
        ids.addAll(new TreeSet<>(new MemberLists(store.schema()).productsByBrand().keySet()));
        ids.remove("");
      }
    }
    return Reply.json(
        Map.of(
            "items",
            Choices.among(
                ids.stream(), products ? Choices.namesOf(store.products()) : id -> id, typed)));
  }

  /** A model's popular ids, the first of those that start with a text, and its first of all. */
  private static List<String> known(Store store, String model, String start) throws IOException {
    List<String> ids = new ArrayList<>();
    store.lists().ranking(ItemKeys.popular(model)).stream()
        .map(Ranking.Scored::id)
        .forEach(ids::add);
    String rows = ItemKeys.of(model, "");
    RowStore items = new RowStore(store.schema(), TableKind.ITEM);
    Stream.concat(
            items.keys(rows + start, Choices.SHOWN).stream(), items.keys(rows, SEARCHED).stream())
        .forEach(key -> ids.add(key.substring(rows.length())));
    return ids;
  }
}
