package dev.portrait.hbase.catalogue.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.Product;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.items.internal.MemberLists;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.steering.internal.ProductFacts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.util.Bytes;

/** Reads the products' attributes from the item table. */
public final class PublishedProducts {
  private static final String LISTED = ItemKeys.of(ItemKeys.PRODUCT, "");
  private static final String SOLD = ItemKeys.of(ItemKeys.PURCHASE, "");
  private static final Column RATINGS = Columns.stat(ItemKeys.PRODUCT, "count");
  private static final Map<String, String> FACETS =
      Map.of(AttributeNames.CATEGORY, ItemColumns.CATE, AttributeNames.BRAND, ItemColumns.BRAND);

  private static final class Found {
    final Map<String, String> attributes = new HashMap<>();
    long buyers;
    long ratings;
  }

  private final SortedMap<String, Found> products = new TreeMap<>();
  private final Set<String> catalogue = new HashSet<>();
  private final Interner<String> texts = Interners.newStrongInterner();

  private PublishedProducts() {}

  /** Takes the way to HBase, which is used again if an expression tests a category or a brand. */
  public static ProductFacts all(Supplier<Schema> hbase) throws IOException {
    PublishedProducts read = new PublishedProducts();
    for (String prefix : List.of(LISTED, SOLD)) {
      Scan scan =
          RowStore.scanOf(List.of(prefix.equals(LISTED) ? RATINGS : Product.buyers()), true)
              .addFamily(Bytes.toBytes("info"))
              .setStartStopRowForPrefixScan(Bytes.toBytes(prefix));
      new RowStore(hbase.get(), TableKind.ITEM).scan(scan, read::add);
    }
    return read.facts(hbase);
  }

  /** The same for a few products only. */
  public static ProductFacts of(Schema schema, Collection<String> ids) throws IOException {
    PublishedProducts read = new PublishedProducts();
    List<String> keys = ids.stream().flatMap(id -> Stream.of(LISTED + id, SOLD + id)).toList();
    new TreeMap<>(new RowStore(schema, TableKind.ITEM).getAll(keys)).values().forEach(read::add);
    return read.facts(() -> schema);
  }

  /** The catalogue's rows come first, and order lines only add a name that is missing. */
  private void add(StoredRow row) {
    boolean listed = row.id().startsWith(LISTED);
    String id = row.id().substring((listed ? LISTED : SOLD).length());
    Found product = products.computeIfAbsent(id, first -> new Found());
    BiConsumer<String, String> put =
        (name, value) -> product.attributes.putIfAbsent(texts.intern(name), texts.intern(value));
    requireNonNull(row.families().get("info"))
        .forEach(
            (column, cell) -> {
              if (listed) {
                catalogue.add(id);
              }
              if (column.equals(ItemColumns.ATTRIBUTES.qualifier())) {
                ListCell.pairs(cell).forEach(put);
              } else {
                put.accept(AttributeNames.of(column), cell);
              }
            });
    if (listed) {
      product.ratings = row.value(RATINGS).map(Long::parseLong).orElse(0L);
    } else {
      product.buyers = row.value(Product.buyers()).map(Long::parseLong).orElse(0L);
    }
  }

  private ProductFacts facts(Supplier<Schema> hbase) throws IOException {
    List<Map.Entry<String, Found>> popular = new ArrayList<>(products.entrySet());
    popular.sort(
        Map.Entry.comparingByValue(
            Comparator.<Found>comparingLong(product -> -product.buyers)
                .thenComparingLong(product -> -product.ratings)));
    Set<String> names = new HashSet<>();
    products.values().forEach(product -> names.addAll(product.attributes.keySet()));
    Set<Column> published = new PublishLog(hbase.get()).sources().keySet();
    Map<String, Supplier<Map<String, List<String>>>> observed = new HashMap<>();
    FACETS.forEach(
        (attribute, facet) -> {
          if (Stream.of(ItemColumns.ITEM, ItemKeys.PURCHASE)
              .anyMatch(kind -> published.contains(ItemColumns.members(facet, kind)))) {
            names.add(attribute);
            observed.put(attribute, Suppliers.memoize(() -> members(hbase.get(), facet)));
          }
        });
    return new ProductFacts(
        new ProductFacts.Published(
            popular.stream().map(Map.Entry::getKey).toList(),
            popular.stream().map(product -> Map.copyOf(product.getValue().attributes)).toList(),
            catalogue,
            names,
            attribute -> observed.getOrDefault(attribute, Map::of).get()));
  }

  private static Map<String, List<String>> members(Schema schema, String facet) {
    try {
      return new MemberLists(schema).ofProducts(facet);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
