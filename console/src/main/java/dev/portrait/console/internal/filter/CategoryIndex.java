package dev.portrait.console.internal.filter;

import static dev.portrait.hbase.items.internal.ItemColumns.BRAND;
import static dev.portrait.hbase.items.internal.ItemColumns.CATE;
import static dev.portrait.hbase.items.internal.ItemColumns.ITEM;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import dev.portrait.console.http.Refusal;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ItemLists;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.items.internal.MemberLists;
import dev.portrait.tags.cold.Terms;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The ids of each category and brand in one publish, read when first asked for. A method refuses
 * the call if no published input can say; a category or brand that is unknown has no ids.
 */
public final class CategoryIndex {
  /** Over all shelves that are remembered. An id takes about a hundred bytes. */
  private static final long MOST_IDS = Runtime.getRuntime().maxMemory() / 1600;

  private static final int IDS_PER_ENTRY = 30;
  private static final List<String> PRODUCT_KINDS = List.of(ItemKeys.PURCHASE, ITEM);

  private record Key(String kind, String category, String brand) {}

  /**
   * The ads that a filter leaves.
   *
   * @param model by whose ids they differ: the brand within a category, and the other way round
   * @param groups the ads of each of those ids
   */
  public record Ads(Shelf all, String model, Shelf keys, Map<String, List<String>> groups) {}

  private final Set<Column> published;
  private final Optional<Function<String, List<String>>> catalogue;

  // With several segments, a shelf that outweighs one of them would never be kept.
  private final Cache<Key, Shelf> shelves =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MOST_IDS)
          .<Key, Shelf>weigher((key, shelf) -> IDS_PER_ENTRY + shelf.ids().size())
          .build();

  private final Cache<Key, Ads> ads =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MOST_IDS)
          .<Key, Ads>weigher((key, found) -> IDS_PER_ENTRY + found.all.ids().size())
          .build();

  /** What takes a scan to find, and is kept whole. */
  private final Cache<String, Map<String, List<String>>> byBrand =
      CacheBuilder.newBuilder().build();

  private final Cache<String, List<MemberLists.Ad>> allAds = CacheBuilder.newBuilder().build();

  private final Cache<List<String>, List<Ranking.Scored>> byInterest =
      CacheBuilder.newBuilder().maximumSize(10_000).build();

  CategoryIndex(Set<Column> published, Optional<Function<String, List<String>>> catalogue) {
    this.published = published;
    this.catalogue = catalogue;
  }

  /** One of the category and the brand may be empty. */
  public Shelf products(Schema schema, String category, String brand) throws IOException {
    return Loads.get(
        shelves,
        new Key(ItemKeys.PRODUCT, category, brand),
        () ->
            category.isEmpty()
                ? productsOfBrand(schema, brand)
                : brand.isEmpty()
                    ? productsOfCategory(schema, category)
                    : new Shelf(
                        Sets.intersection(
                            products(schema, category, "").ids(),
                            products(schema, "", brand).ids())));
  }

  private Shelf productsOfCategory(Schema schema, String category) throws IOException {
    require(
        knowsProductsOf(schema, CATE),
        "a product's category; it comes from --products, --orders, or a log with cate and item");
    return withMembers(
        schema, catalogue.map(find -> find.apply(category)).orElse(List.of()), CATE, category);
  }

  private Shelf productsOfBrand(Schema schema, String brand) throws IOException {
    Map<String, List<String>> listed =
        Loads.get(byBrand, ItemKeys.PRODUCT, new MemberLists(schema)::productsByBrand);
    require(
        knowsProductsOf(schema, BRAND),
        "a product's brand; it comes from a brand column of --products or --orders, or of a log with items");
    return withMembers(
        schema, listed.getOrDefault(Terms.normalise(brand), List.of()), BRAND, brand);
  }

  private boolean hasProducts(String facet) {
    return PRODUCT_KINDS.stream().anyMatch(kind -> has(facet, kind));
  }

  private Shelf withMembers(Schema schema, List<String> listed, String facet, String id)
      throws IOException {
    List<String> all = new ArrayList<>(listed);
    for (String kind : PRODUCT_KINDS) {
      if (has(facet, kind)) {
        all.addAll(new MemberLists(schema).of(facet, id, kind));
      }
    }
    return new Shelf(all);
  }

  /**
   * Of the popular categories or brands, those that have products of an interest, by their share of
   * those products.
   */
  public List<Ranking.Scored> forInterest(
      Schema schema, ItemLists lists, String facet, String interest) throws IOException {
    return Loads.get(
        byInterest,
        List.of(facet, Terms.normalise(interest)),
        () -> {
          List<Ranking.Scored> products = lists.interest(ItemKeys.PRODUCT, interest);
          List<Ranking.Scored> found = new ArrayList<>();
          if (products.isEmpty() || !knowsProductsOf(schema, facet)) {
            return found;
          }
          for (Ranking.Scored popular : lists.ranking(ItemKeys.popular(facet))) {
            Set<String> held =
                (facet.equals(CATE)
                        ? products(schema, popular.id(), "")
                        : products(schema, "", popular.id()))
                    .ids();
            long shared = products.stream().filter(product -> held.contains(product.id())).count();
            if (shared > 0) {
              found.add(new Ranking.Scored(popular.id(), (double) shared / products.size()));
            }
          }
          found.sort(Comparator.comparingDouble(entry -> -entry.score()));
          return found;
        });
  }

  private boolean knowsProductsOf(Schema schema, String facet) throws IOException {
    return hasProducts(facet)
        || (facet.equals(CATE)
            ? catalogue.isPresent()
            : !Loads.get(byBrand, ItemKeys.PRODUCT, new MemberLists(schema)::productsByBrand)
                .isEmpty());
  }

  public Shelf brands(Schema schema, String category) throws IOException {
    requireBrandsInCategories();
    return Loads.get(
        shelves,
        new Key(BRAND, category, ""),
        () -> new Shelf(new MemberLists(schema).of(CATE, category, BRAND)));
  }

  public Shelf categories(Schema schema, String brand) throws IOException {
    requireBrandsInCategories();
    return Loads.get(
        shelves,
        new Key(CATE, "", brand),
        () ->
            new Shelf(
                Loads.get(byBrand, CATE, new MemberLists(schema)::categoriesByBrand)
                    .getOrDefault(brand, List.of())));
  }

  private void requireBrandsInCategories() {
    require(
        has(CATE, BRAND), "which brands a category has; that comes from a log with cate and brand");
  }

  /** One of the category and the brand may be empty. */
  public Ads ads(Schema schema, String category, String brand) throws IOException {
    require(has(CATE, ItemKeys.AD), "an ad's category and brand; they come from --ads");
    return Loads.get(
        ads,
        new Key(ItemKeys.AD, category, brand),
        () -> {
          List<MemberLists.Ad> found =
              Loads.get(allAds, ItemKeys.AD, new MemberLists(schema)::ads).stream()
                  .filter(ad -> category.isEmpty() || ad.category().equals(category))
                  .filter(ad -> brand.isEmpty() || ad.brand().equals(brand))
                  .toList();
          Map<String, List<String>> groups =
              found.stream()
                  .collect(
                      Collectors.groupingBy(
                          ad -> category.isEmpty() ? ad.category() : ad.brand(),
                          Collectors.mapping(MemberLists.Ad::id, Collectors.toList())));
          return new Ads(
              new Shelf(found.stream().map(MemberLists.Ad::id).toList()),
              category.isEmpty() ? CATE : BRAND,
              new Shelf(groups.keySet()),
              groups);
        });
  }

  /** The ids of all published ads. */
  public Set<String> allAds(Schema schema) throws IOException {
    return has(CATE, ItemKeys.AD) ? ads(schema, "", "").all.ids() : Set.of();
  }

  private boolean has(String facet, String kind) {
    return published.contains(ItemColumns.members(facet, kind));
  }

  private static void require(boolean known, String what) {
    if (!known) {
      throw Refusal.badRequest("no published run says " + what);
    }
  }
}
