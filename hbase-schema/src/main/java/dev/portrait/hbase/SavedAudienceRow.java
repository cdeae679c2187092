package dev.portrait.hbase;

import dev.portrait.hbase.SavedAudiences.Size;
import dev.portrait.tags.audience.Holdout;
import dev.portrait.tags.audience.SavedAudience;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.CheckAndMutate;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Mutation;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.RowMutations;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.filter.ColumnPrefixFilter;
import org.apache.hadoop.hbase.util.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The row {@code audiences} of the shop table. Each write is a compare-and-set: it takes the state
 * that it rests on, and returns false if the row has changed since.
 */
final class SavedAudienceRow {
  private static final String ROW = "audiences";
  private static final String FAMILY = "tags";
  private static final String DEFINITION = "where:";
  private static final String SIZES = "sizes:";
  private static final String CHANGE = "change";

  /** The row at one moment. */
  record State(SortedMap<String, SavedAudience> saved, Map<String, String> cells) {
    List<Size> sizesOf(String name) {
      return decodeSizes(cells.getOrDefault(SIZES + name, ""));
    }
  }

  private final Schema schema;
  private final ShopRows rows;
  private final byte[] key = Bytes.toBytes(ROW);
  private final byte[] family = Bytes.toBytes(FAMILY);

  SavedAudienceRow(Schema schema) {
    this.schema = schema;
    this.rows = new ShopRows(schema, FAMILY);
  }

  State read() throws IOException {
    Map<String, String> cells = rows.read(ROW);
    return new State(definitionsIn(cells), cells);
  }

  /** Without reading the sizes. */
  SortedMap<String, SavedAudience> definitions() throws IOException {
    return definitionsIn(
        rows.read(
            new Get(key)
                .addFamily(family)
                .setFilter(new ColumnPrefixFilter(Bytes.toBytes(DEFINITION)))));
  }

  private static SortedMap<String, SavedAudience> definitionsIn(Map<String, String> cells) {
    SortedMap<String, SavedAudience> saved = new TreeMap<>();
    cells.forEach(
        (qualifier, cell) -> {
          if (qualifier.startsWith(DEFINITION)) {
            String name = qualifier.substring(DEFINITION.length());
            saved.put(name, decode(name, cell));
          }
        });
    return saved;
  }

  boolean save(State before, SavedAudience audience, Map<String, List<Size>> sizes)
      throws IOException {
    Map<String, String> cells = cellsOf(sizes);
    cells.put(DEFINITION + audience.name(), encode(audience));
    return swap(before, cells, null);
  }

  boolean setSizes(State before, Map<String, List<Size>> byName) throws IOException {
    return swap(before, cellsOf(byName), null);
  }

  private static Map<String, String> cellsOf(Map<String, List<Size>> byName) {
    Map<String, String> cells = new TreeMap<>();
    byName.forEach((name, sizes) -> cells.put(SIZES + name, encode(sizes)));
    return cells;
  }

  boolean delete(State before, String name) throws IOException {
    return swap(
        before,
        Map.of(),
        new Delete(key)
            .addColumns(family, Bytes.toBytes(DEFINITION + name))
            .addColumns(family, Bytes.toBytes(SIZES + name)));
  }

  private boolean swap(State before, Map<String, String> cells, @Nullable Delete delete)
      throws IOException {
    byte[] column = Bytes.toBytes(CHANGE);
    Put put = new Put(key).addColumn(family, column, Bytes.toBytes(UUID.randomUUID().toString()));
    cells.forEach(
        (qualifier, value) ->
            put.addColumn(family, Bytes.toBytes(qualifier), Bytes.toBytes(value)));
    List<Mutation> changes = delete == null ? List.of(put) : List.of(put, delete);
    String expected = before.cells.get(CHANGE);
    CheckAndMutate.Builder check =
        expected == null
            ? CheckAndMutate.newBuilder(key).ifNotExists(family, column)
            : CheckAndMutate.newBuilder(key).ifEquals(family, column, Bytes.toBytes(expected));
    try (Table table = schema.open(TableKind.SHOP)) {
      return table.checkAndMutate(check.build(RowMutations.of(changes))).isSuccess();
    }
  }

  /** The expression, and then the share and the seed of a holdout, as a list. */
  static String encode(SavedAudience audience) {
    Holdout holdout = audience.holdout();
    return ListCell.join(
        holdout == null
            ? Stream.of(audience.where(), "", "")
            : Stream.<Object>of(audience.where(), holdout.share(), holdout.seed()));
  }

  static SavedAudience decode(String name, String cell) {
    List<String> parts = ListCell.split(cell);
    return new SavedAudience(
        name,
        parts.get(0),
        parts.get(1).isEmpty()
            ? null
            : new Holdout(Double.parseDouble(parts.get(1)), Integer.parseInt(parts.get(2))));
  }

  /** A list with four entries for each size. */
  static String encode(List<Size> sizes) {
    return ListCell.join(
        sizes.stream()
            .flatMap(
                size -> Stream.<Object>of(size.run(), size.time(), size.users(), size.control())));
  }

  static List<Size> decodeSizes(String cell) {
    List<String> parts = ListCell.split(cell);
    List<Size> sizes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i += 4) {
      sizes.add(
          new Size(
              parts.get(i),
              parts.get(i + 1),
              Long.parseLong(parts.get(i + 2)),
              Long.parseLong(parts.get(i + 3))));
    }
    return sizes;
  }
}
