package dev.portrait.stream;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.live.ProductRecs;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The published lists of similar products, remembered until the next publish. */
final class SimilarProducts implements ProductRecs.Similar {
  private static final int REMEMBERED = 20_000;

  private final Schema schema;
  private final Column column;
  private final boolean published;
  private final Map<String, Map<String, Double>> lists = new LinkedHashMap<>(16, 0.75f, true);

  SimilarProducts(Schema schema, String similarity) throws IOException {
    this.schema = schema;
    this.column = new Column(TableKind.ITEM, "similar", similarity);
    this.published = schema.exists(TableKind.ITEM);
  }

  @Override
  public synchronized Map<String, Double> to(String product) throws IOException {
    Map<String, Double> list = lists.get(product);
    if (list == null) {
      list = published ? read(product) : Map.of();
      if (lists.size() == REMEMBERED) {
        lists.remove(lists.keySet().iterator().next());
      }
      lists.put(product, list);
    }
    return list;
  }

  private Map<String, Double> read(String product) throws IOException {
    Map<String, Double> list = new LinkedHashMap<>();
    new RowStore(schema, TableKind.ITEM)
        .get(ItemKeys.of(ItemKeys.PRODUCT, product), List.of(column, column.scores()))
        .ifPresent(row -> row.list(column).forEach(entry -> list.put(entry.id(), entry.score())));
    return list;
  }
}
