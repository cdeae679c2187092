package dev.portrait.console.api.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.internal.filter.PublishedModels;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Withdrawals;
import dev.portrait.hbase.catalogue.internal.Patches;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.ingest.value.Texts;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.measure.Values;
import dev.portrait.tags.steering.internal.ProductFacts;
import dev.portrait.tags.steering.internal.Stock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Changing products' attributes, and withdrawing products and ads. */
public record CatalogueRoutes(StoreWatch hbase, Clock clock) {
  record Patched(int products, List<String> unknown) {}

  record Unknown(String id, boolean known, String warning) {}

  record Withdrawn(String id, @Nullable String name, boolean known, String since) {}

  record Page(List<Withdrawn> items, @Nullable String next) {}

  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "patchProducts", this::patch,
        "listWithdrawals", this::withdrawals,
        "withdrawProduct", call -> withdraw(ItemKeys.PRODUCT, call),
        "restoreProduct", call -> restore(ItemKeys.PRODUCT, call),
        "withdrawAd", call -> withdraw(ItemKeys.AD, call),
        "restoreAd", call -> restore(ItemKeys.AD, call));
  }

  private Reply patch(Call call) throws IOException {
    Steering steering = hbase.steering(clock);
    Map<String, Map<String, String>> changes = new LinkedHashMap<>();
    for (JsonNode product : call.value("products")) {
      String id = Call.id("id", product.get("id").asText());
      changes
          .computeIfAbsent(id, first -> new HashMap<>())
          .putAll(values(id, product, steering.products()));
    }
    Patches.write(hbase.store().schema(), steering.patched(), changes, clock.instant());
    return Reply.json(
        new Patched(
            changes.size(),
            changes.keySet().stream().filter(known(ItemKeys.PRODUCT).negate()).toList()));
  }

  /** An attribute that no product has is more likely a slip than a new one. */
  private static Map<String, String> values(String id, JsonNode product, ProductFacts facts) {
    Map<String, String> values = new HashMap<>();
    for (Map.Entry<String, JsonNode> field : product.properties()) {
      String name = field.getKey();
      if (!AttributeNames.STANDARD.contains(name) && !facts.names().contains(name)) {
        throw Refusal.badRequest(
            "product "
                + id
                + ": there is no attribute "
                + name
                + "; there are "
                + String.join(
                    ", ",
                    new TreeSet<>(Sets.union(Set.copyOf(AttributeNames.STANDARD), facts.names()))));
      }
      values.put(name, text(field.getValue()));
    }
    values.remove(AttributeNames.ID);
    if (values.isEmpty()) {
      throw Refusal.badRequest("product " + id + " has nothing to change");
    }
    Stock.ATTRIBUTES.stream()
        .filter(values::containsKey)
        .findFirst()
        .map(values::get)
        .flatMap(Stock::of)
        .ifPresent(inStock -> values.put(AttributeNames.IN_STOCK, inStock.toString()));
    return values;
  }

  private static String text(JsonNode value) {
    if (value.isArray()) {
      return Streams.stream(value).map(JsonNode::asText).collect(Collectors.joining("|"));
    }
    if (value.isFloatingPointNumber()) {
      return Values.plain(BigDecimal.valueOf(value.asDouble()));
    }
    return value.isNull() ? "" : Texts.tidy(value.asText());
  }

  /** Whether an id could be in a list, by what has been published. */
  private Predicate<String> known(String kind) throws IOException {
    Store store = hbase.store();
    PublishedModels models = hbase.models();
    if (kind.equals(ItemKeys.AD)) {
      return models.categoryIndex().allAds(store.schema())::contains;
    }
    ProductFacts facts = hbase.steering(clock).products();
    RowStore items = new RowStore(store.schema(), TableKind.ITEM);
    return id -> store.products().offers(id) && (facts.knows(id) || isInLog(items, id));
  }

  private static boolean isInLog(RowStore items, String id) {
    try {
      return items.get(ItemKeys.of(ItemColumns.ITEM, id)).isPresent();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An unknown id is withdrawn too, since it may come with the next run. */
  private Reply withdraw(String kind, Call call) throws IOException {
    String id = call.text(kind);
    new Withdrawals(hbase.store().schema(), kind).withdraw(id);
    return known(kind).test(id)
        ? Reply.done()
        : Reply.json(
            new Unknown(
                id,
                false,
                "no "
                    + kind
                    + " "
                    + id
                    + " has been published; it is withdrawn in case one is, so check the id"));
  }

  private Reply restore(String kind, Call call) throws IOException {
    new Withdrawals(hbase.store().schema(), kind).restore(call.text(kind));
    return Reply.done();
  }

  private Reply withdrawals(Call call) throws IOException {
    Store store = hbase.store();
    String kind = call.text("kind").equals("ads") ? ItemKeys.AD : ItemKeys.PRODUCT;
    Predicate<String> known = known(kind);
    int limit = call.number("limit");
    List<Withdrawn> page =
        new Withdrawals(store.schema(), kind)
            .all().entrySet().stream()
                .filter(entry -> entry.getKey().compareTo(call.text("after")) > 0)
                .limit(limit + 1L)
                .map(
                    entry ->
                        new Withdrawn(
                            entry.getKey(),
                            kind.equals(ItemKeys.AD)
                                ? null
                                : store.products().nameOf(entry.getKey()),
                            known.test(entry.getKey()),
                            entry.getValue()))
                .toList();
    return Reply.json(
        page.size() > limit
            ? new Page(page.subList(0, limit), page.get(limit - 1).id)
            : new Page(page, null));
  }
}
