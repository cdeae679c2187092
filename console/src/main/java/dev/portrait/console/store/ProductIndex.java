package dev.portrait.console.store;

import dev.portrait.hbase.Product;
import dev.portrait.hbase.UserTags;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All published products, in memory. A search looks at each of them. */
public final class ProductIndex {

  /** The texts are folded. Each category and tag stands between two bars. */
  private record Entry(Product product, String name, String categories, String tags) {}

  private final List<Entry> mostRatedFirst;
  private final Map<String, Product> byId;
  private final List<Ranking.Scored> categories;

  /** The catalogue's products; empty in a shop that has published none. */
  private final Set<String> catalogue;

  /** Folded as an entry's tags are, by product. */
  private final Map<String, String> userTags;

  ProductIndex(List<Product> products, Set<String> catalogue) {
    this.catalogue = catalogue;
    mostRatedFirst =
        products.stream()
            .filter(product -> catalogue.isEmpty() || catalogue.contains(product.id()))
            .sorted(Comparator.comparingLong(Product::ratings).reversed())
            .map(
                product ->
                    new Entry(
                        product,
                        SearchWords.fold(
                            Objects.requireNonNullElse(product.name(), "") + "\n" + product.id()),
                        terms(product.categories()),
                        terms(product.tags())))
            .toList();
    byId = products.stream().collect(Collectors.toMap(Product::id, product -> product));
    Ranking largest = new Ranking(100);
    products.stream()
        .flatMap(product -> product.categories().stream())
        .collect(Collectors.groupingBy(category -> category, Collectors.counting()))
        .forEach((category, count) -> largest.offer(category, (double) count));
    categories = largest.entries();
    userTags = Map.of();
  }

  private ProductIndex(ProductIndex index, Map<String, String> userTags) {
    mostRatedFirst = index.mostRatedFirst;
    byId = index.byId;
    catalogue = index.catalogue;
    categories = index.categories;
    this.userTags = userTags;
  }

  /** The same products, found also by what users have tagged them with. */
  ProductIndex with(UserTags tags) throws IOException {
    Map<String, String> given = new HashMap<>();
    tags.forEach((product, counts) -> given.put(product, terms(counts.keySet())));
    return new ProductIndex(this, given);
  }

  private static String terms(Collection<String> terms) {
    return terms.stream().map(SearchWords::fold).collect(Collectors.joining("|", "|", "|"));
  }

  public boolean isEmpty() {
    return byId.isEmpty();
  }

  public Optional<Product> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** Whether a list may hold an id: any id without a catalogue, else only the catalogue's. */
  public boolean offers(String id) {
    return catalogue.isEmpty() || catalogue.contains(id);
  }

  public Stream<Product> mostRated() {
    return mostRatedFirst.stream().map(Entry::product);
  }

  /** Null if the catalogue gives it none. */
  public @Nullable String nameOf(String id) {
    Product product = byId.get(id);
    return product == null ? null : product.name();
  }

  /** The hundred categories with the most products. */
  public List<Ranking.Scored> categories() {
    return categories;
  }

  /** Those whose name has every word come first. An empty text asks for nothing. */
  public List<Product> search(String query, String category, String tag) {
    SearchWords words = SearchWords.of(query);
    String wantedCategory = category.isBlank() ? "" : terms(List.of(category));
    String wantedTag = tag.isBlank() ? "" : terms(List.of(tag));
    List<Product> byName = new ArrayList<>();
    List<Product> others = new ArrayList<>();
    for (Entry entry : mostRatedFirst) {
      String given = userTags.getOrDefault(entry.product.id(), "");
      if (!entry.categories.contains(wantedCategory)
          || !(entry.tags.contains(wantedTag) || given.contains(wantedTag))) {
        continue;
      }
      if (words.wholeIn(entry.name)) {
        byName.add(entry.product);
      } else if (words.in(entry.name + entry.categories + entry.tags + given)) {
        others.add(entry.product);
      }
    }
    byName.addAll(others);
    return byName;
  }
}
