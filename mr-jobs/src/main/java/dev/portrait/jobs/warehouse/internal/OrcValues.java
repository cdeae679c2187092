package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.table.internal.TextRow;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.orc.TypeDescription;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.ListColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.MapColumnVector;
import org.apache.orc.storage.ql.exec.vector.StructColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.UnionColumnVector;

/**
 * Takes values out of ORC's vectors.
 *
 * <p>A plain timestamp is stored as the clock of the writer's zone. Spark means the instant, and so
 * does whoever names a zone other than UTC. Hive names UTC for what is a local time.
 */
final class OrcValues {
  private final boolean[] included;
  private final ZoneRules writerZone;
  private final boolean instants;

  OrcValues(boolean[] included, String zone, boolean bySpark) {
    this.included = included;
    this.writerZone =
        (zone.isEmpty() ? ZoneOffset.UTC : ZoneId.of(zone, ZoneId.SHORT_IDS)).getRules();
    this.instants = bySpark || !writerZone.equals(ZoneOffset.UTC.getRules());
  }

  static boolean isNull(ColumnVector vector, int row) {
    return !vector.noNulls && vector.isNull[vector.isRepeating ? 0 : row];
  }

  /** Adds the cell of a primitive type, or of a null. */
  void add(TextRow text, TypeDescription type, ColumnVector vector, int row) {
    int at = vector.isRepeating ? 0 : row;
    if (isNull(vector, row)) {
      text.addMissing();
    } else if (vector instanceof LongColumnVector longs) {
      addLong(text, type, longs.vector[at]);
    } else if (vector instanceof BytesColumnVector bytes) {
      byte[] array = bytes.vector[at] == null ? new byte[0] : bytes.vector[at];
      if (type.getCategory() == TypeDescription.Category.BINARY) {
        text.addBinary(array, bytes.start[at], bytes.length[at]);
      } else {
        text.add(array, bytes.start[at], bytes.length[at]);
      }
    } else if (vector instanceof TimestampColumnVector times) {
      addTimestamp(text, type, times.time[at], times.nanos[at]);
    } else if (vector instanceof DecimalColumnVector decimals) {
      text.add(
          decimals
              .vector[at]
              .getHiveDecimal()
              .bigDecimalValue()
              .setScale(type.getScale(), RoundingMode.HALF_UP));
    } else if (type.getCategory() == TypeDescription.Category.FLOAT) {
      text.addFloat((float) ((DoubleColumnVector) vector).vector[at]);
    } else {
      text.addDouble(((DoubleColumnVector) vector).vector[at]);
    }
  }

  private static void addLong(TextRow text, TypeDescription type, long value) {
    if (type.getCategory() == TypeDescription.Category.DATE) {
      text.addDate(value);
    } else if (type.getCategory() == TypeDescription.Category.BOOLEAN) {
      text.add(Boolean.toString(value != 0));
    } else if ("timestamp_ntz".equals(type.getAttributeValue("spark.sql.catalyst.type"))) {
      text.addTimestamp(Math.floorDiv(value, 1000), false);
    } else {
      text.add(value);
    }
  }

  private void addTimestamp(TextRow text, TypeDescription type, long time, int nanos) {
    long second = Math.floorDiv(time, 1000);
    boolean plain = type.getCategory() == TypeDescription.Category.TIMESTAMP;
    if (plain && instants) {
      second -=
          writerZone
              .getOffset(LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC))
              .getTotalSeconds();
    }
    text.addTimestamp(1000 * second + nanos / 1_000_000, instants || !plain);
  }

  /** The fields that are read, as texts, lists and maps. */
  Map<String, Object> struct(TextRow text, TypeDescription type, ColumnVector[] fields, int row) {
    Map<String, Object> struct = new LinkedHashMap<>();
    for (int i = 0; i < fields.length; i++) {
      TypeDescription field = type.getChildren().get(i);
      if (included[field.getId()]) {
        struct.put(type.getFieldNames().get(i), value(text, field, fields[i], row));
      }
    }
    return struct;
  }

  private Object value(TextRow text, TypeDescription type, ColumnVector vector, int row) {
    int at = vector.isRepeating ? 0 : row;
    List<TypeDescription> inner = type.getChildren();
    if (type.getCategory().isPrimitive() || isNull(vector, row)) {
      add(text, type, vector, row);
      return text.pop();
    } else if (vector instanceof StructColumnVector struct) {
      return struct(text, type, struct.fields, row);
    } else if (vector instanceof ListColumnVector list) {
      List<Object> elements = new ArrayList<>();
      for (int i = 0; i < list.lengths[at]; i++) {
        elements.add(value(text, inner.get(0), list.child, (int) list.offsets[at] + i));
      }
      return elements;
    } else if (vector instanceof MapColumnVector map) {
      Map<String, Object> entries = new LinkedHashMap<>();
      for (int i = 0; i < map.lengths[at]; i++) {
        int entry = (int) map.offsets[at] + i;
        entries.put(
            value(text, inner.get(0), map.keys, entry).toString(),
            value(text, inner.get(1), map.values, entry));
      }
      return entries;
    }
    UnionColumnVector union = (UnionColumnVector) vector;
    return value(text, inner.get(union.tags[at]), union.fields[union.tags[at]], row);
  }
}
