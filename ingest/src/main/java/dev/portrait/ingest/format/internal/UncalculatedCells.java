package dev.portrait.ingest.format.internal;

import static dev.portrait.ingest.archive.internal.Workbook.UNCALCULATED;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.value.Texts;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sheet's formulas that have no result. They are missing values, which no field may be left to.
 */
public final class UncalculatedCells {
  public static final String ADVICE =
      "was never calculated; open the workbook in a spreadsheet and save it";

  /** Either of them gives an order line's value. */
  private static final Map<Field, Field> STAND_INS =
      Map.of(Field.AMOUNT, Field.PRICE, Field.PRICE, Field.AMOUNT);

  private UncalculatedCells() {}

  /** Why the row with these cells cannot be read; null if it can. */
  public static @Nullable String flaw(Layout layout, IntFunction<String> cells) {
    for (Map.Entry<Field, Integer> column : layout.columns().entrySet()) {
      if (column.getValue() < layout.width()
          && cells.apply(column.getValue()).equals(UNCALCULATED)) {
        Integer standIn =
            layout.columns().get(STAND_INS.getOrDefault(column.getKey(), column.getKey()));
        if (standIn == null || standIn >= layout.width() || Texts.isMissing(cells.apply(standIn))) {
          return "the formula in " + Texts.quote(layout.nameOf(column.getValue())) + " " + ADVICE;
        }
      }
    }
    return null;
  }

  /** Refuses a sheet that would lose half of its sampled rows, and else notes the columns. */
  public static void check(
      String file, Layout layout, List<List<String>> rows, List<String> notes) {
    List<String> flaws =
        rows.stream().map(row -> flaw(layout, row::get)).filter(Objects::nonNull).toList();
    if (!flaws.isEmpty() && 2 * flaws.size() >= rows.size()) {
      throw new InputException(file + ": " + flaws.get(0));
    }
    String columns =
        IntStream.range(0, layout.width())
            .filter(column -> rows.stream().anyMatch(row -> row.get(column).equals(UNCALCULATED)))
            .limit(10)
            .mapToObj(column -> Texts.quote(layout.nameOf(column)))
            .collect(Collectors.joining(", "));
    if (!columns.isEmpty()) {
      notes.add("formulas in " + columns + " were never calculated, and count as missing values");
    }
  }
}
