package dev.portrait.ingest;

import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.StatusWords;
import dev.portrait.ingest.meaning.internal.StatusWords.Meaning;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Completes an order line whose fields are read: what it stands for, and whether it can stand. */
final class OrderCells {
  private static final List<String> YES = MappingFiles.words("affirmative");

  private final Cells cells;
  private final Row row;
  private final Map<Field, Integer> columns;
  private final StatusWords words;
  private final boolean typesAreEvents;
  private final boolean readsStatus;
  private final List<Integer> otherStatuses;
  private final List<Integer> refundStatuses;
  private final List<Integer> cancelledFlags;
  private final List<Integer> returnedFlags;

  OrderCells(ReadRules options, Layout layout, Cells cells, Row row) {
    this.cells = cells;
    this.row = row;
    this.columns = layout.columns();
    this.words = new StatusWords(options);
    Integer type = columns.get(Field.TYPE);
    this.typesAreEvents =
        type != null && Texts.fold(layout.nameOf(type)).matches(".*(event|behavio).*|action.*");
    this.readsStatus =
        columns.containsKey(Field.STATUS)
            || !(options.columns().containsKey(Field.STATUS)
                || options.mapping().omits(Field.STATUS.key()));
    List<String> names =
        readsStatus
            ? layout.names().stream()
                .map(options.mapping().header(layout.names())::bare)
                .map(Texts::fold)
                .toList()
            : List.of();
    this.otherStatuses = free(names, "statuses");
    this.refundStatuses = free(names, "refund-statuses");
    this.cancelledFlags = free(names, "cancelled");
    this.returnedFlags = free(names, "returned");
  }

  /** Whether the line's money cannot be worked out without this detail. */
  boolean needs(Field detail) {
    return (detail == Field.QUANTITY || detail == Field.PRICE) && !row.has(Field.AMOUNT);
  }

  /** Sets the row's standing. Returns why the row is no order line, or nothing. */
  String complete() {
    if (!row.has(Field.PRODUCT) && row.has(Field.NAME) && columns.containsKey(Field.PRODUCT)) {
      String id = Ids.normalise(row.text(Field.NAME));
      if (Ids.check(id) == Problem.NONE) {
        row.setText(Field.PRODUCT, id);
      }
    }
    Meaning status =
        row.has(Field.STATUS) ? words.ofStatus(row.text(Field.STATUS)) : Meaning.PURCHASE;
    Meaning type =
        row.has(Field.TYPE) ? words.ofType(row.text(Field.TYPE), typesAreEvents) : Meaning.PURCHASE;
    // An event that names only its order refunds all of it.
    if (typesAreEvents
        && type == Meaning.RETURN
        && row.has(Field.ORDER)
        && !row.has(Field.AMOUNT)
        && !row.has(Field.PRICE)
        && !row.has(Field.PRODUCT)) {
      type = Meaning.VOID;
    }
    boolean negative =
        isNegative(Field.QUANTITY)
            || isNegative(row.has(Field.AMOUNT) ? Field.AMOUNT : Field.PRICE);
    String voiding = status == Meaning.VOID ? row.text(Field.STATUS) : voiding(type);
    // A refund with a minus sign is a record of its own, and the sale that it undoes still stands.
    // A voucher's line has that sign too, but goes with its order.
    boolean reverses =
        isNegative(Field.QUANTITY)
            || type == Meaning.RETURN
            || (negative && !row.has(Field.PRODUCT));
    boolean voided = !voiding.isEmpty() && !(reverses && StatusWords.undoes(voiding));
    // Among events, a later one cancels the order, and a step of the checkout says nothing of it.
    boolean continued =
        !voided
            && (typesAreEvents
                || ((isBlank(Field.STATUS) || isBlank(Field.AMOUNT)) && !row.has(Field.STATUS)));
    if (voided && typesAreEvents && type == Meaning.VOID && !StatusWords.undoes(voiding)) {
      row.setMissing(Field.ORDER.ordinal());
    }
    row.setStanding(
        voided,
        !voided && (negative || status == Meaning.RETURN || type == Meaning.RETURN),
        continued);
    if (voided) {
      row.setText(Field.STATUS, voiding);
    }
    return voided ? "" : lackingMoney();
  }

  private String lackingMoney() {
    if (row.has(Field.AMOUNT)) {
      return "";
    }
    if (row.has(Field.PRICE)) {
      return isBlank(Field.QUANTITY) ? "quantity is missing" : "";
    }
    if (!columns.containsKey(Field.AMOUNT)) {
      return isBlank(Field.PRICE) ? "price is missing" : "";
    }
    // Another line of its order may have the total.
    boolean line = row.has(Field.PRODUCT) || row.has(Field.QUANTITY);
    return line && row.has(Field.ORDER) ? "" : "amount is missing";
  }

  /** The word by which a column other than the status makes the line void, or nothing. */
  private String voiding(Meaning type) {
    if (type == Meaning.VOID) {
      return row.text(Field.TYPE);
    }
    if (!readsStatus || (row.has(Field.STATUS) && words.isKept(row.text(Field.STATUS)))) {
      return "";
    }
    for (int column : otherStatuses) {
      String word = text(column);
      if (words.voidsBesides(word)) {
        return word;
      }
    }
    for (int column : refundStatuses) {
      if (StatusWords.isPaidBack(text(column))) {
        return text(column);
      }
    }
    for (int column : cancelledFlags) {
      if (isYes(text(column)) || isDate(text(column))) {
        return "cancelled";
      }
    }
    for (int column : returnedFlags) {
      if (isYes(text(column))) {
        return "returned";
      }
    }
    return isWhollyRefunded() ? "refunded" : "";
  }

  private boolean isWhollyRefunded() {
    return row.has(Field.REFUND)
        && row.has(Field.AMOUNT)
        && row.decimal(Field.AMOUNT).signum() > 0
        && row.decimal(Field.REFUND).abs().compareTo(row.decimal(Field.AMOUNT)) == 0;
  }

  private boolean isNegative(Field field) {
    return row.has(field) && row.number(field) < 0;
  }

  private boolean isBlank(Field field) {
    return columns.containsKey(field) && !row.has(field);
  }

  private static boolean isYes(String cell) {
    return YES.contains(cell.toLowerCase(Locale.ROOT));
  }

  // Databases write "never" as 0, 0000-00-00 or the first day of 1970.
  private static boolean isDate(String cell) {
    return cell.length() >= 5
        && cell.chars().anyMatch(c -> c >= '1' && c <= '9')
        && !cell.startsWith("1970-01-01")
        && !cell.startsWith("1900-01-01")
        && !cell.startsWith("0001-01-01")
        && !cell.startsWith("9999-");
  }

  private String text(int column) {
    return column < cells.count() ? Texts.tidy(cells.text(column)) : "";
  }

  private List<Integer> free(List<String> names, String list) {
    List<Integer> found = new ArrayList<>();
    for (String name : MappingFiles.words("voiding." + list)) {
      int column = names.indexOf(name);
      if (column >= 0 && !columns.containsValue(column)) {
        found.add(column);
      }
    }
    return found;
  }
}
