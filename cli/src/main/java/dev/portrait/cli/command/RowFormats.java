package dev.portrait.cli.command;

import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.LiveColumns;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stored row for people to read. */
final class RowFormats {
  private static final int SHOWN = 20;

  private RowFormats() {}

  /** One line per column, and each list with its scores beside its ids. */
  static void print(Terminal terminal, StoredRow row) throws IOException {
    terminal.println((row.families().containsKey("tag") ? "User " : "Item ") + row.id());
    for (Map.Entry<String, SortedMap<String, String>> family : row.families().entrySet()) {
      SortedMap<String, String> cells = family.getValue();
      for (Map.Entry<String, String> cell : cells.entrySet()) {
        String name = cell.getKey();
        if (!name.endsWith(ListCell.SCORES_SUFFIX)
            || !cells.containsKey(
                name.substring(0, name.length() - ListCell.SCORES_SUFFIX.length()))) {
          Column column =
              new Column(
                  row.families().containsKey("tag") ? TableKind.PROFILE : TableKind.ITEM,
                  family.getKey(),
                  name);
          printCell(
              terminal,
              row,
              column,
              withScores(cell.getValue(), cells.get(name + ListCell.SCORES_SUFFIX)));
        }
      }
    }
  }

  private static void printCell(Terminal terminal, StoredRow row, Column column, String text)
      throws IOException {
    if (!column.equals(LiveColumns.BEHAVIOR_BASIS)
        && !column.equals(LiveColumns.RATINGS_BASIS)
        && !Columns.isReasons(column)) {
      boolean stale = LiveColumns.isStale(row, column);
      terminal.printf(
          "  %-15s %s",
          column.name(), stale ? "out of date: a newer batch has been published" : text);
    }
  }

  private static String withScores(String value, @Nullable String scoresCell) {
    List<String> ids = ListCell.split(value);
    List<String> scores = scoresCell == null ? List.of() : ListCell.split(scoresCell);
    if (scores.size() != ids.size()
        || !scores.stream().allMatch(score -> score.matches("-?[0-9]+\\.?[0-9]*(E-?[0-9]+)?"))) {
      return value;
    }
    return IntStream.range(0, Math.min(SHOWN, ids.size()))
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "%s (%.2f)",
                    ListCell.quote(ids.get(i)),
                    Double.parseDouble(scores.get(i))))
        .collect(
            Collectors.joining(
                ", ",
                "",
                ids.size() > SHOWN
                    ? " and " + (ids.size() - SHOWN) + " more, which --json shows"
                    : ""));
  }
}
