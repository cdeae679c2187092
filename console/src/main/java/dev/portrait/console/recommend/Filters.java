package dev.portrait.console.recommend;

import static dev.portrait.hbase.items.internal.ItemColumns.CATE;

import com.google.common.collect.Sets;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.internal.filter.CategoryIndex;
import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.internal.filter.ListRequest.Seen;
import dev.portrait.console.internal.filter.Shelf;
import dev.portrait.console.store.Store;
import dev.portrait.hbase.Product;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns a request's filter into each kind's {@link Filter}, or refuses it for that kind. */
record Filters(Store store, CategoryIndex shelves, UserRankers rankers, ListRequest request) {

  /** For the model {@code cate} or {@code brand}. */
  Filter ids(String model) throws IOException {
    boolean categories = model.equals(CATE);
    if (!(categories ? request.category() : request.brand()).isEmpty()) {
      throw Refusal.badRequest(
          categories
              ? "category cannot narrow a list of categories; it goes with products, brands and ads"
              : "brand cannot narrow a list of brands; it goes with products, categories and ads");
    }
    Optional<Shelf> shelf =
        !request.hasShelf()
            ? Optional.empty()
            : Optional.of(
                categories
                    ? shelves.categories(store.schema(), request.brand())
                    : shelves.brands(store.schema(), request.category()));
    Optional<Shelf> left = amongSeen(shelf, List.of(model));
    return new IdFilter(
        rankers,
        List.of(model),
        left,
        allowed(List.of(model)),
        () -> left.stream().flatMap(only -> only.ids().stream()));
  }

  /** Takes the products that may be in the list at all. */
  Filter products(Predicate<String> offered) throws IOException {
    Optional<Shelf> named =
        request.hasShelf()
            ? Optional.of(shelves.products(store.schema(), request.category(), request.brand()))
            : Optional.empty();
    if (request.onlyNew()) {
      Shelf fresh = rankers.models().newProducts(store.schema(), goals());
      named =
          Optional.of(
              named
                  .map(only -> new Shelf(Sets.intersection(fresh.ids(), only.ids())))
                  .orElse(fresh));
    }
    Optional<Shelf> shelf = amongSeen(named, goals());
    return new IdFilter(
        rankers,
        goals(),
        shelf,
        allowed(goals()).and(offered),
        () ->
            shelf
                .map(only -> only.ids().stream())
                .orElseGet(() -> store.products().mostRated().map(Product::id)));
  }

  /** Only these products, and of them only those that a model knows. */
  Filter given(List<String> products) {
    return new IdFilter(
        rankers,
        goals(),
        Optional.of(new Shelf(products)),
        store.products()::offers,
        Stream::empty);
  }

  private List<String> goals() {
    return rankers.models().goals(request.buying());
  }

  private Optional<Shelf> amongSeen(Optional<Shelf> shelf, List<String> models) throws IOException {
    if (request.seen() != Seen.ONLY) {
      return shelf;
    }
    Set<String> seen = new TreeSet<>(rankers.seen(models, request.buying()));
    shelf.ifPresent(only -> seen.retainAll(only.ids()));
    return Optional.of(new Shelf(seen));
  }

  Filter ads() throws IOException {
    if (request.seen() != Seen.INCLUDE) {
      throw Refusal.badRequest(
          "seen cannot narrow ads, since no input says who has seen which; name them in exclude");
    }
    return new AdFilter(
        rankers,
        request.hasShelf()
            ? Optional.of(shelves.ads(store.schema(), request.category(), request.brand()))
            : Optional.empty(),
        request.exclude());
  }

  private Predicate<String> allowed(List<String> models) throws IOException {
    Set<String> seen = request.seen() == Seen.EXCLUDE ? rankers.seen(models, false) : Set.of();
    return id -> !request.exclude().contains(id) && !seen.contains(id);
  }
}
