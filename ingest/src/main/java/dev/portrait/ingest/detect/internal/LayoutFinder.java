package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.detect.internal.Sample.Line;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Reads a file's first lines, cut by one separator, as a title, a header and rows. */
public final class LayoutFinder {
  /** The lines that are looked at; a header must be among them. */
  public static final int LINES = 50;

  private final String file;
  private final ReadRules options;
  private final ColumnNames names;
  private final Separator separator;
  private final List<Line> lines;
  private final int header;
  private final int width;

  LayoutFinder(
      String file, ReadRules options, ColumnNames names, Separator separator, List<Line> lines) {
    this.file = file;
    this.options = options;
    this.names = names;
    this.separator = separator;
    this.lines = lines;
    this.header = options.header().orElse(true) ? findHeader() : -1;
    this.width = usualWidth(lines.subList(header + 1, lines.size()));
  }

  public Separator separator() {
    return separator;
  }

  /** Whether a header names all that is needed, which leaves no doubt about the separator. */
  boolean certain() {
    return header >= 0
        && lines.get(header).cells().size() > 1
        && Math.abs(width - lines.get(header).cells().size()) <= 1
        && names.recognised(lines.get(header).cells()) > 1;
  }

  /** How well the separator explains the lines; the highest is taken. */
  double plausibility() {
    List<List<String>> rows = rows(header + 1);
    double regular = (double) rows.size() / Math.max(1, lines.size() - header - 1);
    if (header >= 0) {
      int named = lines.get(header).cells().size();
      if (named > 1) {
        return 5 + (Math.abs(width - named) <= 1 ? regular : 0);
      }
      // A single column looks the same under every separator.
      return separator.isComma() ? 4 : 3;
    }
    if (width < 2) {
      return 0;
    }
    boolean usual = new UsualLayouts(options).recognise(rows).isPresent();
    return regular * (separator.isSpaces() ? 0.5 : 1) + (usual ? Math.min(width, 9) / 10.0 : 0);
  }

  /** The layout, or an {@link InputException} that says what is missing. */
  public Layout layout(List<String> notes) {
    if (header >= 0) {
      return headed(header, notes);
    }
    int first = 0;
    while (first < lines.size() - 1 && !isFull(lines.get(first))) {
      first++;
    }
    boolean unknownHeader = options.header().orElse(looksLikeHeader(first));
    return unknownHeader ? headed(first, notes) : headless(notes);
  }

  private boolean isFull(Line line) {
    int filled = 0;
    for (String cell : line.cells()) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return line.cells().size() >= width - 1 && filled >= Math.min(width, 2);
  }

  private int findHeader() {
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = lines.get(i).cells();
      // A title such as "User report" names a column too, but the rows below it are wider.
      if (!isData(cells)
          && names.recognised(cells) > 0
          && names.lacking(names.match(cells)).isEmpty()
          && (names.recognised(cells) > 1 || isAloneBelievable(i))) {
        return i;
      }
    }
    return -1;
  }

  // One known name is weak evidence: it can be a word of a title, or a value such as "member".
  private boolean isAloneBelievable(int index) {
    List<String> cells = lines.get(index).cells();
    int below = usualWidth(lines.subList(index + 1, lines.size()));
    for (int i = 0; i < index; i++) {
      if (lines.get(i).cells().size() == cells.size() && isData(lines.get(i).cells())) {
        return false;
      }
    }
    return below == 0
        || (below >= cells.size() - 1
            && below <= cells.size() + 1
            && (below == 1) == (cells.size() == 1));
  }

  private static boolean isData(List<String> cells) {
    return !cells.isEmpty()
        && Texts.isDigits(cells.get(0))
        && (cells.size() == 1 || Texts.hasDigit(cells.get(1)) || cells.get(0).length() > 1);
  }

  private static boolean isRow(List<String> cells, int rowWidth) {
    int filled = 0;
    boolean digits = false;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
      digits |= Texts.hasDigit(cell);
    }
    return cells.size() == rowWidth
        && (isData(cells) || (digits && filled >= 3 && filled >= rowWidth - 1));
  }

  // Names have no digits where the rows below them do.
  private boolean looksLikeHeader(int index) {
    List<String> cells = lines.get(index).cells();
    if (cells.isEmpty() || isData(cells)) {
      return false;
    }
    List<List<String>> below = rows(index + 1);
    int wordsAboveNumbers = 0;
    for (int column = 0; column < Math.min(cells.size(), width); column++) {
      String cell = cells.get(column);
      if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
        return false;
      }
      int numbers = 0;
      for (List<String> row : below) {
        String value = row.get(column);
        numbers += !value.isEmpty() && Character.isDigit(value.charAt(0)) ? 1 : 0;
      }
      wordsAboveNumbers += !Texts.isMissing(cell) && numbers * 10 > below.size() * 9 ? 1 : 0;
    }
    return wordsAboveNumbers > 0 || names.recognised(cells) > 1;
  }

  private Layout headed(int index, List<String> notes) {
    Line line = lines.get(index);
    List<String> cells = new ArrayList<>(line.cells());
    List<List<String>> rows = rows(index + 1);
    int rowWidth = cells.size();
    if (width == cells.size() + 1 && !rows.isEmpty()) {
      if (lastIsEmpty(rows)) {
        rowWidth = width;
      } else if (firstIsIndex(rows) && !names.match(cells).isEmpty()) {
        notes.add("the rows have one field more than the header; took the first for a row number");
        cells.add(0, "");
        rowWidth = width;
      }
    } else if (width == cells.size() - 1 && cells.get(width).isEmpty()) {
      cells.remove(width);
      rowWidth = width;
    }
    long dataStart = line.end();
    int title = 0;
    // Rows above the header are data all the same, as in a sorted file.
    while (title < index && !isRow(lines.get(title).cells(), rowWidth)) {
      title++;
    }
    if (title < index) {
      dataStart = lines.get(title).start();
    } else if (index == lines.size() - 1) {
      throw new NoRowsException(file + ": has a header but no rows");
    }
    if (title > 0) {
      notes.add("skipped " + title + (title == 1 ? " line" : " lines") + " above the header");
    }
    Map<Field, Integer> columns = NamedColumns.of(file, options.bind(cells, false), cells, notes);
    if (options.kind() == InputKind.ORDERS
        && title == index
        && index + 2 < lines.size()
        && holdsUnits(lines.get(index + 1), columns)) {
      notes.add("skipped a row of units under the header");
      dataStart = lines.get(index + 1).end();
    }
    NamedColumns.checkPositions(file, options, columns, rowWidth);
    return new Layout(dataStart, line.text(), List.copyOf(cells), rowWidth, columns);
  }

  private static boolean holdsUnits(Line line, Map<Field, Integer> columns) {
    List<String> cells = line.cells();
    return cells.size() > 3
        && !Texts.hasDigit(line.text())
        && columns.entrySet().stream()
            .anyMatch(
                column ->
                    FieldType.of(column.getKey()) == FieldType.NUMBER
                        && column.getValue() < cells.size()
                        && !Texts.isMissing(cells.get(column.getValue())));
  }

  private Layout headless(List<String> notes) {
    String setting = options.kind().setting(ReadSettings.COLUMNS);
    Map<Field, Integer> columns = names.match(List.of());
    List<String> lacking = names.lacking(columns);
    if (!lacking.isEmpty() && !options.isDraft()) {
      Optional<Map<Field, Integer>> usual = new UsualLayouts(options).recognise(rows(0));
      if (!columns.isEmpty() || usual.isEmpty() || !options.columns().isEmpty()) {
        throw new InputException(
            file
                + ": found no header, and no column for "
                + String.join(", ", lacking)
                + " in lines like "
                + Texts.quote(lines.get(0).text())
                + "; give positions in "
                + setting
                + ", as field=1,..."
                + (width < 2 ? ", or set " + options.kind().setting(ReadSettings.SEPARATOR) : ""));
      }
      columns = usual.get();
      StringJoiner layout = new StringJoiner(",");
      for (int i = 0; i < width; i++) {
        for (Map.Entry<Field, Integer> column : columns.entrySet()) {
          if (column.getValue() == i) {
            layout.add(column.getKey().key() + "=" + (i + 1));
          }
        }
      }
      notes.add("no header; took the columns for " + layout + "; " + setting + " overrides that");
    } else if (options.header().isEmpty()) {
      notes.add(
          "took the first line for a row; "
              + options.kind().setting(ReadSettings.HEADER)
              + "=true makes it the header");
    }
    NamedColumns.checkPositions(file, options, columns, width);
    // Excel's first line, "sep=;", is no row.
    boolean hint = lines.get(0).text().equals("sep=" + separator.text());
    return new Layout(hint ? lines.get(0).end() : 0, "", List.of(), width, columns);
  }

  private List<List<String>> rows(int from) {
    List<List<String>> rows = new ArrayList<>();
    for (Line line : lines.subList(from, lines.size())) {
      if (line.cells().size() == width) {
        rows.add(line.cells());
      }
    }
    return rows;
  }

  private static boolean lastIsEmpty(List<List<String>> rows) {
    for (List<String> row : rows) {
      if (!row.get(row.size() - 1).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  // R writes row numbers, from 1, under no name; pandas prints them from 0. Users numbered 1, 2, 3
  // look the same, so a file with commas must quote them, as R does.
  private boolean firstIsIndex(List<List<String>> rows) {
    Set<String> seen = new HashSet<>();
    for (List<String> row : rows) {
      if (!Texts.isDigits(row.get(0)) || !seen.add(row.get(0))) {
        return false;
      }
    }
    return (seen.contains("0") || seen.contains("1"))
        && (separator.isSpaces() || lines.get(lines.size() - 1).text().startsWith("\""));
  }

  private static int usualWidth(List<Line> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    int most = 0;
    for (Line line : lines) {
      int width = line.cells().size();
      int count = counts.getOrDefault(width, 0) + 1;
      counts.put(width, count);
      if (width > 0 && (count > most || (count == most && width > usual))) {
        most = count;
        usual = width;
      }
    }
    return usual;
  }
}
