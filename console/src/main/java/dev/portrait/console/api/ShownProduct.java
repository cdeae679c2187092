package dev.portrait.console.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.base.Strings;
import dev.portrait.console.store.Store;
import dev.portrait.hbase.Product;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.measure.Values;
import dev.portrait.tags.steering.internal.ProductFacts;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A product as an answer has it, with the changes that came through the API.
 *
 * @param inStock null if nothing has said
 */
record ShownProduct(
    @JsonUnwrapped Product product,
    @Nullable String brand,
    @Nullable BigDecimal price,
    @JsonProperty("in_stock") @Nullable Boolean inStock,
    @Nullable String url) {
  static ShownProduct of(Store store, ProductFacts facts, String id) {
    Product published = store.products().find(id).orElseGet(() -> Product.unlisted(id));
    return new ShownProduct(
        new Product(
            id,
            nameOf(store, facts, id),
            published.image(),
            facts.terms(id, AttributeNames.CATEGORY),
            facts.terms(id, AttributeNames.TAGS),
            published.ratings(),
            published.meanScore()),
        Strings.emptyToNull(facts.value(id, AttributeNames.BRAND)),
        Values.number(facts.value(id, AttributeNames.PRICE)),
        facts.value(id, AttributeNames.IN_STOCK).isEmpty() ? null : facts.isInStock(id),
        Strings.emptyToNull(facts.value(id, AttributeNames.URL)));
  }

  static @Nullable String nameOf(Store store, ProductFacts facts, String id) {
    String name = facts.value(id, AttributeNames.NAME);
    return name.equals(facts.publishedValue(id, AttributeNames.NAME))
        ? store.products().nameOf(id)
        : Strings.emptyToNull(name);
  }
}
