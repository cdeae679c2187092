package dev.portrait.jobs.catalogue;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Groups a catalogue's rows by id. One reducer does, since later tasks hold a whole catalogue
 * anyway, and want it in order.
 */
final class CatalogueJob {
  static final Column ADS_IN_CATEGORY = Columns.stat(Model.CATE.key(), "ads");

  static final Column SOME_ADS = Columns.ranking(ItemKeys.adsOf(""));
  static final Column AD_IDS = ItemColumns.members(ItemColumns.CATE, ItemKeys.AD);

  private static final String KIND = "dev.portrait.catalogue.kind";

  private static final String DECIMAL = "dev.portrait.catalogue.decimal";

  enum Count {
    DUPLICATES,
    CONFLICTS,
    TAGGED
  }

  private CatalogueJob() {}

  static void configure(Job job, InputKind kind, DecimalMark mark) {
    job.getConfiguration().setEnum(DECIMAL, mark);
    job.getConfiguration().setEnum(KIND, kind);
    job.setMapperClass(ById.class);
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Keeper.class);
    job.setNumReduceTasks(1);
  }

  static final class ById extends Mapper<NullWritable, Row, Text, Packed> {
    private final Text id = new Text();
    private final Packed record = new Packed();
    private InputKind kind;
    private ProductAttributes attributes;

    @Override
    protected void setup(Context context) {
      kind = context.getConfiguration().getEnum(KIND, InputKind.ADS);
      attributes =
          new ProductAttributes(
              context.getConfiguration().getEnum(DECIMAL, DecimalMark.AUTO),
              count -> context.getCounter(count).increment(1));
    }

    @Override
    protected void map(NullWritable none, Row row, Context context)
        throws IOException, InterruptedException {
      id.set(row.text(kind == InputKind.ADS ? Field.AD : Field.PRODUCT));
      record.clear();
      record.putString(ListCell.ofPairs(attributes.of(row.extras())));
      Catalogue.details(kind).forEach(field -> record.putString(row.text(field)));
      context.write(id, record);
    }
  }

  static final class Keeper extends Reducer<Text, Packed, NullWritable, NullWritable> {
    /** An order on content alone, so that the order of rows does not matter. */
    private static final Comparator<byte[]> FULLER =
        Comparator.<byte[], Boolean>comparing(Keeper::isNamed)
            .thenComparingInt(bytes -> bytes.length)
            .thenComparing(Arrays::compareUnsigned);

    private record Shelf(List<String> ads, List<String> brands) {}

    private final Map<String, Shelf> adsByCategory = new TreeMap<>();
    private final Map<String, Ranking> someAds = new TreeMap<>();
    private final Packed kept = new Packed();
    private InputKind kind;
    private SequenceFile.Writer out;
    private CellFiles cells;
    private int length;

    @Override
    protected void setup(Context context) throws IOException {
      kind = context.getConfiguration().getEnum(KIND, InputKind.ADS);
      out = TaskFiles.sequence(context, "part", Text.class, Packed.class);
      cells = new CellFiles(context, TableKind.ITEM);
      length = new Settings(context.getConfiguration()).get(Keys.RANKING_N);
    }

    @Override
    protected void reduce(Text id, Iterable<Packed> records, Context context) throws IOException {
      byte[] best = new byte[0];
      long rows = 0;
      boolean conflict = false;
      String attributes = "";
      boolean inStock = false;
      for (Packed record : records) {
        String own = record.getString();
        inStock |= "true".equals(ListCell.pairs(own).get(AttributeNames.IN_STOCK));
        byte[] bytes = Arrays.copyOfRange(record.bytes(), record.position(), record.limit());
        int order = FULLER.compare(bytes, best);
        // A variant's row, which has no name, says nothing against its product's.
        conflict |= rows++ > 0 && order != 0 && isNamed(bytes) && isNamed(best);
        attributes = order > 0 || (order == 0 && own.compareTo(attributes) > 0) ? own : attributes;
        best = order > 0 ? bytes : best;
      }
      if (rows > 1) {
        context.getCounter(Count.DUPLICATES).increment(rows - 1);
        context.getCounter(Count.CONFLICTS).increment(conflict ? 1 : 0);
      }
      kept.wrap(best, 0, best.length);
      out.append(id, kept);
      Function<Field, String> fields = Catalogue.fields(kind, kept);
      if (kind == InputKind.ADS) {
        Shelf shelf =
            adsByCategory.computeIfAbsent(
                fields.apply(Field.CATE), first -> new Shelf(new ArrayList<>(), new ArrayList<>()));
        shelf.ads.add(ListCell.quote(id.toString()));
        shelf.brands.add(ListCell.quote(fields.apply(Field.BRAND)));
        someAds
            .computeIfAbsent(fields.apply(Field.CATE), first -> new Ranking(length))
            .offer(id.toString(), 0);
        return;
      }
      context.getCounter(Count.TAGGED).increment(fields.apply(Field.TAGS).isEmpty() ? 0 : 1);
      for (Field field : Catalogue.details(kind)) {
        if (!fields.apply(field).isEmpty()) {
          cells.put(Columns.info(field.key()), fields.apply(field));
        }
      }
      putAttributes(ListCell.pairs(attributes), inStock, context);
      cells.endRow(ItemKeys.of(ItemKeys.PRODUCT, id.toString()));
    }

    /** A product is in stock if any of its variants is. */
    private void putAttributes(Map<String, String> values, boolean anyInStock, Context context) {
      if (anyInStock) {
        values.put(AttributeNames.IN_STOCK, "true");
      }
      context
          .getCounter(ProductAttributes.Count.OUT_OF_STOCK)
          .increment("false".equals(values.get(AttributeNames.IN_STOCK)) ? 1 : 0);
      for (String name : ItemColumns.OWN_COLUMNS) {
        Optional.ofNullable(values.remove(name))
            .ifPresent(value -> cells.put(Columns.info(name), value));
      }
      if (!values.isEmpty()) {
        cells.put(ItemColumns.ATTRIBUTES, ListCell.ofPairs(values));
      }
    }

    /** Whether a record's first field, a product's name or an ad's category, is there. */
    private static boolean isNamed(byte[] record) {
      return record.length > 0 && record[0] != 0;
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      for (Map.Entry<String, Shelf> category : adsByCategory.entrySet()) {
        cells.put(ADS_IN_CATEGORY, String.valueOf(category.getValue().ads.size()));
        cells.put(AD_IDS, String.join(",", category.getValue().ads));
        cells.put(ItemColumns.AD_BRANDS, String.join(",", category.getValue().brands));
        cells.endRow(ItemKeys.of(Model.CATE.key(), category.getKey()));
      }
      for (Map.Entry<String, Ranking> category : someAds.entrySet()) {
        cells.writeRanking(ItemKeys.adsOf(category.getKey()), category.getValue());
      }
      cells.close();
      out.close();
    }
  }
}
