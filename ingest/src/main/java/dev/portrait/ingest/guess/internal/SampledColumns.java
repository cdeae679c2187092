package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.format.internal.FolderColumns;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.mapping.internal.ComputedColumns;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A file's sample, column by column, while its values correct what its names suggested. */
final class SampledColumns {
  private final String file;
  private final List<String> names;
  private final int width;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> notes;
  private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
  private ReadRules options;

  SampledColumns(
      String file, ReadRules options, Layout layout, List<List<String>> rows, List<String> notes) {
    this.file = file;
    this.options = options;
    this.names = new ArrayList<>(layout.names());
    this.width = layout.width();
    this.notes = notes;
    this.columns.putAll(layout.columns());
    int header = rows.indexOf(layout.names());
    for (int i = 0; i < rows.size(); i++) {
      List<String> row = rows.get(i);
      boolean title =
          i < header && row.stream().filter(cell -> !cell.isEmpty()).count() * 2 < row.size();
      if (!title && !row.equals(layout.names())) {
        this.rows.add(row);
      }
    }
  }

  ReadRules options() {
    return options;
  }

  /** Makes a choice known to the readers, under a setting's key or a settled one. */
  void settle(String key, String value) {
    options = options.with(key, value);
  }

  /** Makes a choice known to the readers, under a mapping's key. */
  void propose(String key, String value) {
    propose(options.mapping().with(key, value));
  }

  void propose(Mapping mapping) {
    options = options.with(mapping);
  }

  /** Drops the rows that the mapping filters out, and gives the others its computed columns. */
  void compute() {
    ComputedColumns computed =
        new ComputedColumns(options.mapping(), options.kind(), names, options.decimalMark());
    Function<List<String>, IntFunction<String>> cells =
        row -> column -> column < width ? row.get(column) : "";
    rows.removeIf(row -> !computed.keeps(cells.apply(row)));
    rows.replaceAll(row -> FolderColumns.joined(row, computed.of(cells.apply(row))));
    for (Field field : computed.fields()) {
      if (!options.columns().containsKey(field)) {
        columns.put(field, width + field.ordinal());
      }
    }
  }

  /** Each field's column; changes to it count. */
  Map<Field, Integer> columns() {
    return columns;
  }

  /** The field's column, or -1. */
  int of(Field field) {
    return columns.getOrDefault(field, -1);
  }

  /** Whether the user has said where the field is, or that it is not to be read. */
  boolean isGiven(Field field) {
    return options.columns().containsKey(field)
        || options.mapping().keys().contains(field.key())
        || !options.mapping().guesses();
  }

  List<String> names() {
    return names;
  }

  String name(int column) {
    if (column >= width) {
      return ComputedColumns.label(options.mapping(), Field.values()[column - width]);
    }
    return column < names.size() ? names.get(column) : "column" + (column + 1);
  }

  /** The column's name as a message shows it. */
  String quoted(int column) {
    return Texts.quote(name(column));
  }

  /** The named columns that are no field's, and whose folded name passes the test. */
  List<Integer> free(Predicate<String> name) {
    return IntStream.range(0, Math.min(width, names.size()))
        .filter(
            column ->
                !columns.containsValue(column)
                    && !options.mapping().header(names).isUnread(name(column))
                    && name.test(Texts.fold(name(column))))
        .boxed()
        .toList();
  }

  /** The same for names that match a list of usual-words.yaml. */
  List<Integer> free(String list) {
    return free(name -> MappingFiles.matches(list, name));
  }

  List<List<String>> rows() {
    return rows;
  }

  /** The column's cells that are not missing. */
  List<String> values(int column) {
    List<String> values = new ArrayList<>();
    for (List<String> row : rows) {
      String value = row.get(column);
      if (!Texts.isMissing(value) && !value.equals(name(column))) {
        values.add(value);
      }
    }
    return values;
  }

  /**
   * Whether nine in ten of the column's values pass the test, or most of a few, and all but one.
   */
  boolean mostly(int column, Predicate<String> test) {
    List<String> values = values(column);
    long failing = values.stream().filter(test.negate()).count();
    return failing * 2 < values.size() && failing <= Math.max(1, values.size() / 10);
  }

  /** The key of the setting that says which column is which. */
  String setting() {
    return options.kind().setting(ReadSettings.COLUMNS);
  }

  void note(String note) {
    notes.add(note);
  }

  /** Notes a choice among the columns, and how to undo it. */
  void noteChoice(String choice) {
    note(choice + "; " + setting() + " overrides that");
  }

  /** Takes another column for a field. */
  void replace(Field field, int column, String why) {
    int former = of(field);
    dropNotesOn(column);
    columns.put(field, column);
    noteChoice(
        "took " + quoted(column) + " for " + field.key() + ", not " + quoted(former) + ", " + why);
  }

  /** Takes back the notes on a column that the names had passed over. */
  void dropNotesOn(int column) {
    notes.removeIf(note -> note.startsWith("took ") && note.contains(quoted(column)));
  }

  InputException question(String text) {
    return new InputException(file + ": " + text);
  }
}
