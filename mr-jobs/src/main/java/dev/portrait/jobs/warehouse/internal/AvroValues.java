package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.table.internal.TextRow;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** Writes Avro's generic values as what their logical types mean. */
final class AvroValues {
  private AvroValues() {}

  /** The one type of an optional value; any other schema as it is. */
  static Schema withoutNull(Schema schema) {
    if (!schema.isUnion()) {
      return schema;
    }
    List<Schema> types =
        schema.getTypes().stream().filter(type -> type.getType() != Schema.Type.NULL).toList();
    return types.size() == 1 ? types.get(0) : schema;
  }

  static boolean isScalar(Schema schema) {
    return switch (schema.getType()) {
      case RECORD, ARRAY, MAP -> false;
      case UNION -> schema.getTypes().stream().allMatch(AvroValues::isScalar);
      default -> true;
    };
  }

  static void add(TextRow text, Schema given, @Nullable Object value) {
    if (value == null) {
      text.addMissing();
      return;
    }
    Schema schema = branch(given, value);
    if (value instanceof Utf8 utf8) {
      text.add(utf8.getBytes(), 0, utf8.getByteLength());
    } else if (value instanceof Long || value instanceof Integer) {
      addLong(text, schema.getLogicalType(), ((Number) value).longValue());
    } else if (value instanceof Double number) {
      text.addDouble(number);
    } else if (value instanceof Float number) {
      text.addFloat(number);
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      addBytes(text, schema.getLogicalType(), bytes);
    } else if (value instanceof GenericFixed fixed) {
      addBytes(text, schema.getLogicalType(), fixed.bytes());
    } else {
      text.add(value.toString());
    }
  }

  private static Schema branch(Schema schema, Object value) {
    return schema.isUnion()
        ? schema.getTypes().get(GenericData.get().resolveUnion(schema, value))
        : schema;
  }

  private static void addLong(TextRow text, @Nullable LogicalType logical, long value) {
    String name = logical == null ? "" : logical.getName();
    long perMilli = name.endsWith("nanos") ? 1_000_000 : name.endsWith("micros") ? 1000 : 1;
    if (name.contains("timestamp-")) {
      text.addTimestamp(Math.floorDiv(value, perMilli), !name.startsWith("local"));
    } else if (name.startsWith("time-")) {
      text.addClock(value, 1000 * perMilli);
    } else if (name.equals("date")) {
      text.addDate(value);
    } else {
      text.add(value);
    }
  }

  private static void addBytes(TextRow text, @Nullable LogicalType logical, byte[] bytes) {
    if (logical instanceof LogicalTypes.Decimal decimal) {
      text.add(new BigDecimal(new BigInteger(bytes), decimal.getScale()));
    } else if (logical != null && logical.getName().equals("uuid")) {
      ByteBuffer halves = ByteBuffer.wrap(bytes);
      text.add(new UUID(halves.getLong(), halves.getLong()).toString());
    } else {
      text.addBinary(bytes, 0, bytes.length);
    }
  }

  /** A record's fields, as texts, lists and maps. */
  static Map<String, Object> struct(TextRow text, GenericRecord record) {
    Map<String, Object> struct = new LinkedHashMap<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      struct.put(field.name(), value(text, field.schema(), record.get(field.pos())));
    }
    return struct;
  }

  private static Object value(TextRow text, Schema schema, @Nullable Object value) {
    if (value instanceof GenericRecord record) {
      return struct(text, record);
    } else if (value instanceof Collection<?> list) {
      Schema type = branch(schema, value).getElementType();
      List<Object> elements = new ArrayList<>();
      list.forEach(element -> elements.add(value(text, type, element)));
      return elements;
    } else if (value instanceof Map<?, ?> map) {
      Schema type = branch(schema, value).getValueType();
      Map<String, Object> entries = new LinkedHashMap<>();
      map.forEach((key, entry) -> entries.put(key.toString(), value(text, type, entry)));
      return entries;
    }
    add(text, schema, value);
    return text.pop();
  }
}
