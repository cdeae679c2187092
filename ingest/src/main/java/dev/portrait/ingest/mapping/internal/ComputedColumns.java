package dev.portrait.ingest.mapping.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.document.internal.JsonDocuments;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Applies a mapping to rows: its filter, and the fields that are more than one column. Those get
 * columns after the row's own, each at its field's ordinal. Not thread-safe.
 */
public final class ComputedColumns {
  /** A column, and the path in its JSON if that is meant. */
  private record Cell(int column, String path) {}

  private final Mapping mapping;
  private final DecimalMark mark;
  private final Map<String, Cell> cells = new HashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private String json = "";
  private Document parsed = new Document();

  public ComputedColumns(Mapping mapping, InputKind kind, List<String> names, DecimalMark mark) {
    this.mapping = mapping;
    this.mark = mark;
    Header header = mapping.header(names);
    for (String column : mapping.columns()) {
      int holder = header.holderOf(column);
      String path = "";
      for (int dot = column.indexOf('.');
          dot > 0 && header.indexOf(column) < 0;
          dot = column.indexOf('.', dot + 1)) {
        path =
            header.indexOf(column.substring(0, dot)) == holder ? column.substring(dot + 1) : path;
      }
      cells.put(column, new Cell(holder, path));
    }
    // In the order of their ordinals, which is that of their columns.
    for (Field field : EnumSet.copyOf(kind.allFields())) {
      List<Term> terms = mapping.terms(field.key());
      if (terms.size() > 1
          || terms.stream()
              .anyMatch(
                  term ->
                      !term.isPlain()
                          || term.columns()
                              .map(cells::get)
                              .anyMatch(cell -> !cell.path().isEmpty()))) {
        fields.add(field);
      }
    }
  }

  /** The fields that are computed. */
  public List<Field> fields() {
    return fields;
  }

  /** Whether a row can be read as it stands. */
  public boolean isIdle() {
    return fields.isEmpty() && mapping.filtered().isEmpty();
  }

  /** Whether the mapping reads this column. */
  public boolean reads(int column) {
    return cells.values().stream().anyMatch(cell -> cell.column() == column);
  }

  /** What messages call a computed field's column. */
  public static String label(Mapping mapping, Field field) {
    List<String> sources = mapping.terms(field.key()).stream().flatMap(Term::sources).toList();
    List<String> columns = sources.isEmpty() ? mapping.columns(field.key()) : sources;
    return columns.isEmpty()
        ? "a constant"
        : columns.stream().distinct().collect(Collectors.joining(" or "));
  }

  public boolean keeps(IntFunction<String> row) {
    return mapping.keeps(column -> text(row, column));
  }

  /** The values to put after the row's own. */
  public List<String> of(IntFunction<String> row) {
    List<String> values = new ArrayList<>();
    for (Field field : fields) {
      while (values.size() < field.ordinal()) {
        values.add("");
      }
      Stream<String> found =
          mapping.terms(field.key()).stream()
              .map(term -> term.value(column -> text(row, column), mark))
              .filter(value -> !value.isEmpty());
      values.add(
          field == Field.ALIASES
              ? found.collect(Collectors.joining("|"))
              : found.findFirst().orElse(""));
    }
    return values;
  }

  private String text(IntFunction<String> row, String column) {
    Cell cell = requireNonNull(cells.get(column));
    String text = cell.column() < 0 ? "" : Texts.tidy(row.apply(cell.column()));
    if (!cell.path().isEmpty()) {
      if (!text.equals(json)) {
        json = text;
        parsed = JsonDocuments.parse("{\"cell\":" + text + "}").orElseGet(Document::new);
      }
      String path = "cell." + cell.path();
      text =
          Texts.tidy(
              parsed.gather(new Header(List.copyOf(parsed.paths()), "", List.of()).pathOf(path)));
    }
    return Texts.isMissing(text) ? "" : text;
  }
}
