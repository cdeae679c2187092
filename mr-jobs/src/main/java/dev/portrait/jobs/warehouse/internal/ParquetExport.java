package dev.portrait.jobs.warehouse.internal;

import com.google.common.primitives.Doubles;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.tags.audience.Attribute;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * Writes a table's rows as Parquet, under names that Hive accepts: {@code tag:cate_top} becomes
 * {@code tag_cate_top}. A list is an array of strings, its scores one of doubles, and any other
 * cell a string, unless it is asked to type numbers.
 */
public final class ParquetExport implements Closeable {
  private static final long ROW_GROUP_BYTES = 64 << 20;

  private enum Shape {
    TEXT,
    NUMBER,
    FLAG,
    LIST,
    /** The catalogue's categories and tags, which stand between bars. */
    WORDS,
    SCORES
  }

  private record Exported(Column column, Shape shape) {}

  private final List<Exported> fields = new ArrayList<>();
  private final MessageType schema;
  private final ParquetWriter<Group> writer;

  /** A column is a list if it has scores beside it, or is among {@code unscored}. */
  ParquetExport(SortedSet<Column> columns, Set<Column> unscored, OutputStream out)
      throws IOException {
    this(columns, unscored, Map.of(), out);
  }

  private ParquetExport(
      SortedSet<Column> columns, Set<Column> unscored, Map<String, Shape> typed, OutputStream out)
      throws IOException {
    Set<Column> scores = new HashSet<>();
    columns.forEach(column -> scores.add(column.scores()));
    List<Type> types = new ArrayList<>(List.of(text(Type.Repetition.REQUIRED, "id")));
    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      Shape shape =
          scores.contains(column)
              ? Shape.SCORES
              : columns.contains(column.scores())
                      || unscored.contains(column)
                      || Columns.isReasons(column)
                  ? Shape.LIST
                  : column.name().matches("info:(categories|tags)")
                      ? Shape.WORDS
                      : typed.getOrDefault(column.name(), Shape.TEXT);
      String name = column.name().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "_");
      while (!names.add(name)) {
        name += "_";
      }
      fields.add(new Exported(column, shape));
      types.add(type(shape, name));
    }
    this.schema = new MessageType("row", types);
    this.writer =
        ExampleParquetWriter.builder(new ParquetOutput(out))
            .withConf(new Configuration(false))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  /**
   * Writes all of a table's rows, and leaves the stream open.
   *
   * @param shown gives the row to write for a stored one
   * @param typed whether numeric tags, prices and counts are doubles, and the stock a boolean
   */
  public static void write(
      Schema schema, RowStore rows, UnaryOperator<StoredRow> shown, boolean typed, OutputStream out)
      throws IOException {
    Set<Column> lists = new HashSet<>();
    Map<String, Shape> shapes = new HashMap<>(Map.of("info:in_stock", Shape.FLAG));
    Stream.of("info:price", "stat:count", "stat:avg", "stat:buyers", "stat:ads")
        .forEach(name -> shapes.put(name, Shape.NUMBER));
    for (Attribute tag : new TagCatalogue(schema).attributes()) {
      if (tag.type() == Attribute.Type.LIST) {
        lists.add(Column.tag(tag.id()));
      } else if (tag.type() == Attribute.Type.NUMBER) {
        shapes.put(Column.tag(tag.id()).name(), Shape.NUMBER);
      }
    }
    try (ParquetExport export =
        new ParquetExport(rows.columns(), lists, typed ? shapes : Map.of(), out)) {
      rows.forEach(row -> export.write(shown.apply(row)));
    }
  }

  private static Type type(Shape shape, String name) {
    if (shape == Shape.TEXT) {
      return text(Type.Repetition.OPTIONAL, name);
    }
    if (shape == Shape.NUMBER || shape == Shape.FLAG) {
      return Types.optional(
              shape == Shape.FLAG ? PrimitiveTypeName.BOOLEAN : PrimitiveTypeName.DOUBLE)
          .named(name);
    }
    Type element =
        shape == Shape.SCORES
            ? Types.optional(PrimitiveTypeName.DOUBLE).named("element")
            : text(Type.Repetition.OPTIONAL, "element");
    return Types.optionalList().element(element).named(name);
  }

  private static Type text(Type.Repetition repetition, String name) {
    return Types.primitive(PrimitiveTypeName.BINARY, repetition)
        .as(LogicalTypeAnnotation.stringType())
        .named(name);
  }

  void write(StoredRow row) throws IOException {
    Group record = new SimpleGroup(schema);
    record.add(0, row.id());
    for (int i = 0; i < fields.size(); i++) {
      Shape shape = fields.get(i).shape();
      Optional<String> cell = row.value(fields.get(i).column());
      if (cell.isPresent() && shape == Shape.TEXT) {
        record.add(i + 1, cell.get());
      } else if (cell.isPresent() && shape == Shape.FLAG) {
        record.add(i + 1, Boolean.parseBoolean(cell.get()));
      } else if (cell.isPresent() && shape == Shape.NUMBER) {
        Double number = Doubles.tryParse(cell.get());
        if (number == null) {
          throw new IOException(
              "row "
                  + row.id()
                  + " has "
                  + cell.get()
                  + " in the numeric column "
                  + fields.get(i).column().name());
        }
        record.add(i + 1, number);
      } else if (cell.isPresent()) {
        addAll(record.addGroup(i + 1), shape, cell.get(), row);
      }
    }
    writer.write(record);
  }

  private static void addAll(Group list, Shape shape, String cell, StoredRow row)
      throws IOException {
    for (String entry :
        shape == Shape.WORDS ? List.of(cell.split(Pattern.quote("|"))) : ListCell.split(cell)) {
      try {
        if (shape == Shape.SCORES) {
          list.addGroup(0).add(0, Double.parseDouble(entry));
        } else if (!entry.isEmpty()) {
          list.addGroup(0).add(0, entry);
        }
      } catch (NumberFormatException e) {
        throw new IOException("row " + row.id() + " has " + entry + " among a list's scores", e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
