package dev.portrait.hbase;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.hbase.util.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * What the item table says of a product. One that has ratings and is in no catalogue has no name.
 *
 * @param ratings how many it has
 * @param meanScore of those; null without any
 */
public record Product(
    String id,
    @Nullable String name,
    @Nullable String image,
    List<String> categories,
    List<String> tags,
    long ratings,
    @Nullable Double meanScore) {
  private static final String ROWS = ItemKeys.of(ItemKeys.PRODUCT, "");
  private static final String SOLD_ROWS = ItemKeys.of(ItemKeys.PURCHASE, "");
  private static final Column NAME = Columns.info("name");
  private static final Column IMAGE = Columns.info("image");
  private static final Column CATEGORIES = Columns.info("categories");
  private static final Column TAGS = Columns.info("tags");
  private static final Column COUNT = Columns.stat(ItemKeys.PRODUCT, "count");
  private static final Column MEAN = Columns.stat(ItemKeys.PRODUCT, "avg");

  /** A product of which only the id is known. */
  public static Product unlisted(String id) {
    return new Product(id, null, null, List.of(), List.of(), 0, null);
  }

  /** A product's commonest description in order lines, in the rows {@code purchase:ID}. */
  public static Column soldName() {
    return new Column(TableKind.ITEM, "info", "name", SOLD_ROWS);
  }

  /** Its number of customers and guests' orders, in the same rows. */
  public static Column buyers() {
    return Columns.stat(ItemKeys.PURCHASE, "buyers");
  }

  /** Every published product, in key order. Where there is no catalogue, order lines add theirs. */
  public static List<Product> readAll(Schema schema) throws IOException {
    return readAll(schema, id -> {});
  }

  /**
   * The same, and passes on the ids of the catalogue: not those that only have ratings or orders.
   */
  public static List<Product> readAll(Schema schema, Consumer<String> catalogue)
      throws IOException {
    List<Product> products = new ArrayList<>();
    new RowStore(schema, TableKind.ITEM)
        .scan(
            RowStore.scanOf(List.of(NAME, IMAGE, CATEGORIES, TAGS, COUNT, MEAN), true)
                .setStartStopRowForPrefixScan(Bytes.toBytes(ROWS)),
            row ->
                products.add(
                    new Product(
                        row.id().substring(ROWS.length()),
                        row.value(NAME).orElse(null),
                        row.value(IMAGE).orElse(null),
                        terms(row, CATEGORIES),
                        terms(row, TAGS),
                        row.value(COUNT).map(Long::parseLong).orElse(0L),
                        row.value(MEAN).map(Double::valueOf).orElse(null))));
    if (products.stream().noneMatch(product -> product.name != null)) {
      return withSold(schema, products);
    }
    products.stream().filter(Product::isDescribed).map(Product::id).forEach(catalogue);
    return products;
  }

  private boolean isDescribed() {
    return name != null || image != null || !categories.isEmpty() || !tags.isEmpty();
  }

  private static List<Product> withSold(Schema schema, List<Product> rated) throws IOException {
    Map<String, Product> all = new TreeMap<>();
    rated.forEach(product -> all.put(product.id, product));
    new RowStore(schema, TableKind.ITEM)
        .scan(
            RowStore.scanOf(List.of(soldName(), buyers()), true)
                .setStartStopRowForPrefixScan(Bytes.toBytes(SOLD_ROWS)),
            row -> {
              String id = row.id().substring(SOLD_ROWS.length());
              Product known = all.getOrDefault(id, unlisted(id));
              all.put(
                  id,
                  new Product(
                      id,
                      row.value(NAME).orElse(null),
                      known.image,
                      known.categories,
                      known.tags,
                      known.ratings,
                      known.meanScore));
            });
    return List.copyOf(all.values());
  }

  private static List<String> terms(StoredRow row, Column column) {
    return Arrays.stream(row.value(column).orElse("").split("\\|"))
        .map(String::strip)
        .filter(term -> !term.isEmpty())
        .distinct()
        .toList();
  }
}
