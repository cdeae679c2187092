package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.value.Texts;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Checks that a header has what the settings, the mapping and the input need. */
final class NamedColumns {
  private NamedColumns() {}

  /** The columns that these names give, or an exception if that is not enough or not clear. */
  static Map<Field, Integer> of(
      String file, ReadRules options, List<String> cells, List<String> notes) {
    ColumnNames names = new ColumnNames(options);
    String setting = options.kind().setting(ReadSettings.COLUMNS);
    Map<Field, Integer> columns = names.match(cells);
    if (options.isDraft()) {
      return columns;
    }
    checkMapping(file, options, cells, columns);
    List<String> lacking = names.lacking(columns);
    if (lacking.equals(List.of(Field.BTAG.key()))) {
      throw new InputException(
          file
              + ": no column for btag among "
              + list(cells)
              + "; which action are the rows? Set "
              + ReadSettings.ACTION
              + " to pv, fav, cart or buy; or, if a column says it, name that in "
              + setting
              + ", as btag=column; if each action has a column of its own, list those under `flags` in a mapping");
    }
    if (!lacking.isEmpty()) {
      throw new InputException(
          file
              + ": no column for "
              + String.join(", ", lacking)
              + " among "
              + list(cells)
              + "; say which is which in "
              + setting
              + ", as field=column,...");
    }
    for (Map.Entry<Field, Integer> column : columns.entrySet()) {
      String field = column.getKey().key();
      String taken = cells.get(Math.min(column.getValue(), cells.size() - 1));
      boolean main = options.kind().fields().contains(column.getKey());
      if (main && names.hints(column.getKey(), taken)) {
        notes.add(
            "took " + Texts.quote(taken) + " for " + field + "; " + setting + " overrides that");
      }
      for (int i = 0; main && i < cells.size(); i++) {
        if (columns.containsValue(i) || !names.suggests(column.getKey(), cells.get(i))) {
          continue;
        }
        if (Texts.fold(cells.get(i)).equals(Texts.fold(taken))) {
          throw new InputException(
              file
                  + ": columns "
                  + (column.getValue() + 1)
                  + " and "
                  + (i + 1)
                  + " are both named "
                  + Texts.quote(taken)
                  + "; choose one with "
                  + setting
                  + "="
                  + field
                  + "="
                  + (i + 1));
        }
        notes.add(
            "took "
                + Texts.quote(taken)
                + " for "
                + field
                + ", not "
                + Texts.quote(cells.get(i))
                + "; "
                + setting
                + " overrides that");
      }
    }
    return columns;
  }

  static void checkPositions(
      String file, ReadRules options, Map<Field, Integer> columns, int rowWidth) {
    for (Map.Entry<Field, Integer> column : columns.entrySet()) {
      if (column.getValue() >= rowWidth) {
        throw new InputException(
            file
                + ": "
                + options.kind().setting(ReadSettings.COLUMNS)
                + " puts "
                + column.getKey().key()
                + " in column "
                + (column.getValue() + 1)
                + ", but the rows have "
                + rowWidth);
      }
    }
  }

  private static String list(List<String> cells) {
    StringJoiner list = new StringJoiner(", ", "", cells.size() > 20 ? ", ..." : "");
    for (String cell : cells.subList(0, Math.min(cells.size(), 20))) {
      list.add(Texts.quote(cell));
    }
    return list.toString();
  }

  private static void checkMapping(
      String file, ReadRules options, List<String> cells, Map<Field, Integer> columns) {
    Mapping mapping = options.mapping();
    for (Field field : options.kind().allFields()) {
      List<String> wanted = mapping.columns(field.key());
      String place = mapping.place(field.key());
      if (!place.isEmpty()
          && !wanted.isEmpty()
          && !columns.containsKey(field)
          && !options.columns().containsKey(field)
          && wanted.stream().allMatch(column -> mapping.header(cells).holderOf(column) < 0)) {
        throw new InputException(
            place
                + ": "
                + file
                + " has no column "
                + list(wanted)
                + " for "
                + field.key()
                + "; it has "
                + list(cells));
      }
    }
    for (String column :
        mapping.place("where").isEmpty() ? List.<String>of() : mapping.filtered()) {
      if (mapping.header(cells).holderOf(column) < 0) {
        throw new InputException(
            mapping.place("where")
                + ": "
                + file
                + " has no column "
                + Texts.quote(column)
                + "; it has "
                + list(cells));
      }
    }
  }
}
