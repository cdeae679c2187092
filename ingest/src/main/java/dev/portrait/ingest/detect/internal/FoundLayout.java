package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.guess.internal.Interpretation;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.value.DecimalMark;
import java.util.List;
import java.util.Map;

/**
 * The layout that a file's names give, what its container gains by it, and the sample as its rows.
 */
record FoundLayout(ReadRules options, Layout layout, Container container, List<List<String>> rows) {
  /** Completes the layout by what its sampled values show. */
  Format settle(String file, Compression compression, Dialect dialect, List<String> notes) {
    Interpretation meant =
        Interpretation.of(
            file, options, layout, rows, dialect.separator(), container.list(), notes);
    Layout settled =
        new Layout(
            layout.dataStart(),
            layout.headerText(),
            layout.names(),
            layout.width(),
            meant.columns());
    // A typed number has a point, even if the first with three decimals comes after the sample.
    boolean typed = container.kind().isTable() || container.kind() == Container.Kind.WORKBOOK;
    boolean open = meant.decimalMark() == DecimalMark.AUTO && !hasCommas(settled, rows);
    return new Format(
        meant.options(),
        container,
        compression,
        Format.dialect(
            dialect.encoding(), dialect.lineEnd(), dialect.separator(), settled, container),
        settled,
        meant.timeStyle(),
        typed && open && FieldType.NUMBER.isIn(options.kind())
            ? DecimalMark.POINT
            : meant.decimalMark(),
        notes);
  }

  private static boolean hasCommas(Layout settled, List<List<String>> rows) {
    for (Map.Entry<Field, Integer> column : settled.columns().entrySet()) {
      if (FieldType.of(column.getKey()) == FieldType.NUMBER
          && column.getValue() < settled.width()
          && rows.stream().anyMatch(row -> row.get(column.getValue()).contains(","))) {
        return true;
      }
    }
    return false;
  }
}
