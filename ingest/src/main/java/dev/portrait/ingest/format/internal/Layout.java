package dev.portrait.ingest.format.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.meaning.internal.FieldType;
import java.util.List;
import java.util.Map;

/**
 * Where a file's data starts, and which column is which.
 *
 * @param dataStart the offset in the text before which all lines are title or header
 * @param headerText the header line; empty if there is none
 * @param names from the header, or the keys of JSON; empty if there are none
 * @param width the cells of a usual row
 * @param columns each field's cell, from 0; a computed one lies beyond the width
 */
public record Layout(
    long dataStart, String headerText, List<String> names, int width, Map<Field, Integer> columns) {

  /** The column's name; one made from its position if it has none. */
  public String nameOf(int column) {
    return column < names.size() ? names.get(column) : "column" + (column + 1);
  }

  /** A bit for each column in which several lines of prose would be a surprise. */
  long shortColumns() {
    long bits = 0;
    for (Map.Entry<Field, Integer> column : columns.entrySet()) {
      if (FieldType.of(column.getKey()) != FieldType.TEXT
          && column.getValue() < Math.min(width, Long.SIZE)) {
        bits |= 1L << column.getValue();
      }
    }
    return bits;
  }
}
