package dev.portrait.ingest.meaning.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.value.Texts;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The row of sums under a spreadsheet's rows. */
public final class Totals {
  private static final List<String> LABELS = MappingFiles.words("totals");

  private Totals() {}

  public static boolean isLabel(String cell) {
    return cell.length() < 20 && LABELS.contains(Texts.fold(cell));
  }

  /** The same for a row's field. Most are told by their first byte, and never become a string. */
  public static boolean isLabel(Row row, Field field) {
    if (!row.has(field)) {
      return false;
    }
    byte first = row.bytes(field)[row.offset(field)];
    return (first < 0 || "TtGgSs".indexOf(first) >= 0) && isLabel(row.text(field));
  }

  /**
   * Whether these tidy cells sum up orders. A guest's line would have an order, a time or a
   * product.
   */
  public static boolean sumUpOrders(List<String> cells, Map<Field, Integer> columns) {
    Function<Field, String> cell =
        field ->
            columns.getOrDefault(field, cells.size()) < cells.size()
                ? cells.get(requireNonNull(columns.get(field)))
                : "";
    boolean bare =
        Stream.of(Field.USER, Field.ORDER, Field.TIME)
            .map(cell)
            .allMatch(text -> Texts.isMissing(text) || isLabel(text));
    boolean unlabelled =
        (columns.containsKey(Field.ORDER) || columns.containsKey(Field.TIME))
            && cells.stream().allMatch(text -> text.codePoints().noneMatch(Character::isLetter))
            && cell.apply(Field.PRODUCT).isEmpty()
            && Texts.hasDigit(cell.apply(Field.AMOUNT) + cell.apply(Field.PRICE));
    return isLabel(cell.apply(Field.USER))
        || (bare && (unlabelled || cells.stream().anyMatch(Totals::isLabel)));
  }
}
