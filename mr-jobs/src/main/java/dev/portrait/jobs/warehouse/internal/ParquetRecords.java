package dev.portrait.jobs.warehouse.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.table.internal.TextRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** The rows of one row group with their lists and maps, as the library assembles them. */
final class ParquetRecords {
  private final ParquetField schema;
  private final RecordReader<Group> reader;
  private final TextRow text;

  ParquetRecords(
      ParquetField schema, Map<List<String>, PageReader> chunks, long rows, TextRow text) {
    this.schema = schema;
    this.text = text;
    MessageType type = new MessageType("row", schema.childTypes());
    PageReadStore store =
        new PageReadStore() {
          @Override
          public PageReader getPageReader(ColumnDescriptor column) {
            return requireNonNull(chunks.get(List.of(column.getPath())));
          }

          @Override
          public long getRowCount() {
            return rows;
          }
        };
    this.reader =
        new ColumnIOFactory()
            .getColumnIO(type)
            .getRecordReader(store, new GroupRecordConverter(type));
  }

  Document next() {
    return Document.of(struct(schema, reader.read()));
  }

  private Map<String, Object> struct(ParquetField struct, Group group) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < struct.children().size(); i++) {
      fields.put(struct.children().get(i).element().getName(), field(struct, group, i));
    }
    return fields;
  }

  private Object field(ParquetField parent, Group group, int index) {
    ParquetField field = parent.children().get(index);
    int count = group.getFieldRepetitionCount(index);
    if (!field.isRepeated()) {
      return count == 0 ? "" : value(field, group, index, 0);
    }
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      elements.add(value(field, group, index, i));
    }
    return elements;
  }

  private Object value(ParquetField field, Group parent, int index, int repetition) {
    return switch (field.role()) {
      case VALUE -> scalar(field, parent, index, repetition);
      case STRUCT -> struct(field, parent.getGroup(index, repetition));
      case LIST, WRAPPER -> field(field, parent.getGroup(index, repetition), 0);
      case MAP -> map(field.children().get(0), parent.getGroup(index, repetition));
    };
  }

  private Map<String, Object> map(ParquetField entry, Group map) {
    Map<String, Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < map.getFieldRepetitionCount(0); i++) {
      Group pair = map.getGroup(0, i);
      entries.put(
          field(entry, pair, 0).toString(),
          entry.children().size() > 1 ? field(entry, pair, 1) : "");
    }
    return entries;
  }

  private String scalar(ParquetField field, Group group, int index, int repetition) {
    ParquetValues values = new ParquetValues(field.element(), text);
    switch (field.element().getType()) {
      case BOOLEAN -> values.addBoolean(group.getBoolean(index, repetition));
      case INT32 -> values.addInt(group.getInteger(index, repetition));
      case INT64 -> values.addLong(group.getLong(index, repetition));
      case FLOAT -> values.addFloat(group.getFloat(index, repetition));
      case DOUBLE -> values.addDouble(group.getDouble(index, repetition));
      case INT96 -> values.addBinary(group.getInt96(index, repetition));
      default -> values.addBinary(group.getBinary(index, repetition));
    }
    return text.pop();
  }
}
