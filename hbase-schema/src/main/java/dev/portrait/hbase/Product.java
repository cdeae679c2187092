package dev.portrait.hbase;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** Every published product, in key order. */
  public static List<Product> readAll(Schema schema) throws IOException {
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
    return products;
  }

  private static List<String> terms(StoredRow row, Column column) {
    return Arrays.stream(row.value(column).orElse("").split("\\|"))
        .map(String::strip)
        .filter(term -> !term.isEmpty())
        .distinct()
        .toList();
  }
}
