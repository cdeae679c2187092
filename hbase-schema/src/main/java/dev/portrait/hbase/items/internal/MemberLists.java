package dev.portrait.hbase.items.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.cold.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** Reads which ids belong to which category and brand. What was never published is empty. */
public record MemberLists(Schema schema) {
  /** An ad of the catalogue. Its brand may be empty. */
  public record Ad(String id, String category, String brand) {}

  /** The ids of a kind that one category or brand has. */
  public List<String> of(String facet, String id, String kind) throws IOException {
    Column column = ItemColumns.members(facet, kind);
    return ListCell.split(
        new RowStore(schema, TableKind.ITEM)
            .get(ItemKeys.of(facet, id), List.of(column))
            .flatMap(row -> row.value(column))
            .orElse(""));
  }

  /** The categories in which a log has each brand. */
  public Map<String, List<String>> categoriesByBrand() throws IOException {
    Column brands = ItemColumns.members(ItemColumns.CATE, ItemColumns.BRAND);
    Map<String, List<String>> byBrand = new HashMap<>();
    scan(
        List.of(brands),
        (category, cells) ->
            ListCell.split(cells.apply(brands)).forEach(brand -> add(byBrand, brand, category)));
    return byBrand;
  }

  /** The catalogue's products of each brand, which is {@link Terms#normalise normalised}. */
  public Map<String, List<String>> productsByBrand() throws IOException {
    Column brand = Columns.info(ItemColumns.BRAND);
    Map<String, List<String>> byBrand = new HashMap<>();
    scan(
        List.of(brand),
        (product, cells) -> add(byBrand, Terms.normalise(cells.apply(brand)), product));
    return byBrand;
  }

  /** The categories or the brands under which a log or order lines have each product. */
  public Map<String, List<String>> ofProducts(String facet) throws IOException {
    List<Column> columns =
        List.of(
            ItemColumns.members(facet, ItemColumns.ITEM),
            ItemColumns.members(facet, ItemKeys.PURCHASE));
    Map<String, List<String>> byProduct = new HashMap<>();
    scan(
        columns,
        (id, cells) ->
            columns.stream()
                .map(cells)
                .map(ListCell::split)
                .flatMap(List::stream)
                .distinct()
                .forEach(product -> add(byProduct, product, id)));
    return byProduct;
  }

  /** Every ad, by category and then by id. */
  public List<Ad> ads() throws IOException {
    Column ids = ItemColumns.members(ItemColumns.CATE, ItemKeys.AD);
    Map<String, String> oneOfEach = new HashMap<>();
    List<Ad> ads = new ArrayList<>();
    scan(
        List.of(ids, ItemColumns.AD_BRANDS),
        (category, cells) -> {
          List<String> own = ListCell.split(cells.apply(ids));
          List<String> brands = ListCell.split(cells.apply(ItemColumns.AD_BRANDS));
          for (int ad = 0; ad < own.size(); ad++) {
            String brand = ad < brands.size() ? brands.get(ad) : "";
            ads.add(new Ad(own.get(ad), category, oneOfEach.computeIfAbsent(brand, same -> same)));
          }
        });
    return ads;
  }

  private static void add(Map<String, List<String>> lists, String key, String id) {
    lists.computeIfAbsent(key, first -> new ArrayList<>(1)).add(id);
  }

  /** Passes on the id and the cells of each row of the kind that these columns are for. */
  private void scan(List<Column> columns, BiConsumer<String, Function<Column, String>> sink)
      throws IOException {
    if (!schema.exists(TableKind.ITEM)) {
      return;
    }
    String prefix = columns.get(0).rows();
    Scan scan = RowStore.scanOf(columns, true).setStartStopRowForPrefixScan(Bytes.toBytes(prefix));
    try (Table table = schema.open(TableKind.ITEM);
        ResultScanner rows = table.getScanner(scan)) {
      for (Result next = rows.next(); next != null; next = rows.next()) {
        Result row = next;
        sink.accept(
            Bytes.toString(row.getRow()).substring(prefix.length()),
            column -> {
              byte[] value = row.getValue(column.familyBytes(), column.qualifierBytes());
              return value == null ? "" : Bytes.toString(value);
            });
      }
    }
  }
}
