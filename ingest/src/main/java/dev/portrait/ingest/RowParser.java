package dev.portrait.ingest;

import dev.portrait.ingest.format.internal.Extras;
import dev.portrait.ingest.format.internal.FolderColumns;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.mapping.internal.ComputedColumns;
import dev.portrait.ingest.meaning.internal.BtagWords;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.meaning.internal.Guests;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.meaning.internal.RejectMessages;
import dev.portrait.ingest.meaning.internal.TimeParts;
import dev.portrait.ingest.meaning.internal.Totals;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeParser;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fills a row from cells. Each cell is first tried where it lies, as bytes; only one that is not in
 * its usual spelling becomes a string.
 */
final class RowParser {
  static final int ACCEPTED = 0;
  static final int IGNORED = 1;
  static final int REFUSED = 2;

  /** A guest's row: all of it was read, and it has no user. */
  static final int ANONYMOUS = 3;

  private static final Field[] FIELDS = Field.values();

  private final Format format;
  private final Layout layout;
  private final Cells own;

  /** The record's own cells, and after them those that the mapping computes. */
  private final Cells cells;

  private final @Nullable ComputedColumns computed;
  private final Row row;
  private final BtagWords btags;
  private final TimeParser times;
  private final NumberParser[] numbers = new NumberParser[FIELDS.length];
  private final int[] columns = new int[FIELDS.length];
  private final int[] textFields;
  private final int[] numberFields;
  private final int[] detailFields;
  private final int[] extraColumns;
  private final Map<Integer, String> extraNames;
  private final @Nullable ProductCells products;
  private final @Nullable Guests guests;
  private final @Nullable OrderCells orders;
  private final @Nullable TimeParts timeParts;
  private final int action;
  private final int btagColumn;
  private final int timeColumn;
  private final int birthColumn;
  private final int width;
  private final boolean summed;
  private final long required;
  private final long earliest;
  private final long latest;
  private Map<String, String> unlisted = Map.of();
  private String reason = "";

  RowParser(Format format, Cells own, Supplier<String> raw) {
    this.format = format;
    this.layout = format.layout();
    this.own = own;
    ComputedColumns mapped = format.computed();
    this.computed = mapped.isIdle() ? null : mapped;
    this.cells = mapped.fields().isEmpty() ? own : own.extendedBy(List.of());
    this.row = new Row(numbers, raw, this::extras);
    ReadRules options = format.options();
    InputKind kind = format.kind();
    this.btags = new BtagWords(options);
    this.times = new TimeParser(format.timeStyle());
    this.btagColumn = layout.columns().getOrDefault(Field.BTAG, -1);
    this.action = options.action().map(Btag::ordinal).orElse(-1);
    this.birthColumn = layout.columns().getOrDefault(Field.BIRTH, -1);
    this.timeColumn = layout.columns().getOrDefault(Field.TIME, -1);
    this.timeParts = TimeParts.of(layout.columns(), format.timeStyle());
    this.width = layout.width();
    this.guests = kind.fields().contains(Field.USER) ? Guests.of(options) : null;
    this.orders = kind == InputKind.ORDERS ? new OrderCells(options, layout, cells, row) : null;
    this.products = kind == InputKind.PRODUCTS ? new ProductCells(options, row) : null;
    this.summed = kind == InputKind.ORDERS || kind == InputKind.USERS;
    this.earliest = options.earliest();
    this.latest = options.latest();
    List<Integer> texts = new ArrayList<>();
    List<Integer> amounts = new ArrayList<>();
    List<Integer> details = new ArrayList<>();
    long requiredBits = 0;
    for (Map.Entry<Field, Integer> column : layout.columns().entrySet()) {
      Field field = column.getKey();
      columns[field.ordinal()] = column.getValue();
      boolean excused =
          field == Field.USER
              || field == Field.AMOUNT
              || (field == Field.NAME && options.mapping().value("variant-rows").equals("true"));
      requiredBits |= kind.required().contains(field) && !excused ? 1L << field.ordinal() : 0;
      if (FieldType.of(field) == FieldType.NUMBER) {
        numbers[field.ordinal()] = new NumberParser(format.decimalMark());
      }
      if (!kind.fields().contains(field)) {
        details.add(field.ordinal());
      } else if (FieldType.of(field) == FieldType.NUMBER) {
        amounts.add(field.ordinal());
      } else if (FieldType.of(field) == FieldType.ID || FieldType.of(field) == FieldType.TEXT) {
        texts.add(field.ordinal());
      }
    }
    this.required = requiredBits;
    this.textFields = toArray(texts);
    this.numberFields = toArray(amounts);
    this.detailFields = toArray(orders == null && products == null ? List.of() : details);
    this.extraNames = Extras.of(options, layout);
    extraNames.values().removeIf(String::isEmpty);
    this.extraColumns = toArray(List.copyOf(extraNames.keySet()));
  }

  Row row() {
    return row;
  }

  boolean filters() {
    return computed != null;
  }

  /** Why the latest record was refused. */
  String reason() {
    return reason;
  }

  /** Adds to the extras the values of JSON keys that the layout does not list. */
  void setUnlisted(Map<String, String> values) {
    unlisted = values;
  }

  int parse() {
    row.clear();
    if ((own.count() != width || width > layout.names().size()) && !checkWidth()) {
      return REFUSED;
    }
    if (computed != null && !compute(computed)) {
      return IGNORED;
    }
    int verdict = parseCells();
    // It would pass for the best customer of all, or for the best seller.
    if (summed && (verdict != ACCEPTED || Totals.isLabel(row, Field.USER))) {
      if (orders == null && Totals.isLabel(row, Field.USER)) {
        reason = "a row of totals, not a user";
        return REFUSED;
      }
      boolean dated = verdict == ANONYMOUS && row.has(Field.TIME);
      if (orders != null
          && !dated
          && Totals.sumUpOrders(
              cells.texts().stream().map(Texts::tidy).toList(), layout.columns())) {
        return IGNORED;
      }
    }
    return verdict;
  }

  /** False if the mapping's filter leaves the record out. */
  private boolean compute(ComputedColumns mapped) {
    IntFunction<String> cell = column -> column < own.count() ? own.text(column) : "";
    if (!mapped.keeps(cell)) {
      return false;
    }
    if (!mapped.fields().isEmpty()) {
      cells.copy(
          own, FolderColumns.joined(Collections.nCopies(width - own.count(), ""), mapped.of(cell)));
    }
    return true;
  }

  private int parseCells() {
    if (btagColumn >= 0) {
      int meaning = btags.meaning(cells, btagColumn);
      if (meaning < 0) {
        return meaning == BtagWords.IGNORED ? IGNORED : refuseBtag();
      }
      row.setBtag(meaning);
    } else if (action >= 0) {
      row.setBtag(action);
    }
    byte[] b = cells.bytes();
    for (int field : textFields) {
      int from = cells.start(columns[field]);
      int to = cells.end(columns[field]);
      if (Ids.isNumber(b, from, to)) {
        row.setBytes(field, b, from, to);
      } else if (!parseText(field, b, from, to)) {
        return REFUSED;
      }
    }
    if (timeColumn >= 0 && !parseTime(b)) {
      return REFUSED;
    }
    for (int field : numberFields) {
      if (!parseNumber(field, b)) {
        return REFUSED;
      }
    }
    for (int column : extraColumns) {
      if (column < cells.count() && cells.strictText(column) == null) {
        reason = format.undecodable();
        return REFUSED;
      }
    }

    if (orders != null && !parseOrderLine(orders, b)) {
      return REFUSED;
    }

    if (products != null) {
      parseProductDetails(b);
      products.complete();
      if (products.isLeftOut() && !format.options().keepsHidden()) {
        return IGNORED;
      }
    }
    if (birthColumn >= 0) {
      parseBirth();
    }
    if (guests != null && guests.include(row)) {
      row.setMissing(Field.USER.ordinal());
      reason = "user is missing";
      return ANONYMOUS;
    }
    return ACCEPTED;
  }

  private void parseBirth() {
    String text = Texts.tidy(cells.text(birthColumn));
    // Of a year alone, the middle is nearest to the truth.
    if (times.parse(text.replaceFirst("^((?:19|20)\\d\\d)(\\.0)?$", "$1-07-01")) == Problem.NONE) {
      row.setText(
          Field.BIRTH,
          LocalDate.ofInstant(Instant.ofEpochMilli(times.millis()), format.timeStyle().zone())
              .toString());
    } else {
      row.setMissing(Field.BIRTH.ordinal());
    }
  }

  private boolean parseTime(byte[] b) {
    if (timeParts != null) {
      return parseValue(Field.TIME, timeParts.join(column -> Texts.tidy(cells.text(column))));
    }
    if (times.parse(b, cells.start(timeColumn), cells.end(timeColumn)) == Problem.NONE) {
      setTime();
      return true;
    }
    return parseSlowly(Field.TIME);
  }

  private boolean parseNumber(int field, byte[] b) {
    if (numbers[field].parsePlain(b, cells.start(columns[field]), cells.end(columns[field]))) {
      row.setPresent(field);
      return true;
    }
    return parseSlowly(FIELDS[field]);
  }

  private void parseProductDetails(byte[] b) {
    for (int field : detailFields) {
      if (!parseText(field, b, cells.start(columns[field]), cells.end(columns[field]))) {
        row.setMissing(field);
      }
    }
  }

  // A detail that cannot be read costs the row only if its money depends on it.
  private boolean parseOrderLine(OrderCells orderCells, byte[] b) {
    for (int field : detailFields) {
      boolean read =
          FieldType.of(FIELDS[field]) == FieldType.NUMBER
              ? parseNumber(field, b)
              : parseText(field, b, cells.start(columns[field]), cells.end(columns[field]));
      if (!read) {
        if (orderCells.needs(FIELDS[field])) {
          return false;
        }
        row.setMissing(field);
      }
    }
    reason = orderCells.complete();
    return reason.isEmpty();
  }

  // A row with a field too many or too few has its values under the wrong names. The one exception
  // is the separator at the end of a line, in a file where that is the habit.
  private boolean checkWidth() {
    int count = own.count();
    int named = layout.names().size();
    boolean fits = count == width;
    if (named > 0 && named < width) {
      fits = count == named || (fits && own.text(named).isBlank());
      fits &= !layout.columns().containsValue(named);
    }
    if (!fits) {
      reason =
          count
              + (count == 1 ? " field" : " fields")
              + " where "
              + (named > 0 ? named : width)
              + " are expected";
    }
    return fits;
  }

  private int refuseBtag() {
    String word = Texts.tidy(cells.text(btagColumn));
    // Segment's calls other than track, such as identify, have a type and no event.
    Integer type = layout.columns().get(Field.TYPE);
    if (Texts.isMissing(word) && type != null && btags.meaning(cells, type) == BtagWords.IGNORED) {
      return IGNORED;
    }
    reason =
        Texts.isMissing(word)
            ? "btag is missing"
            : "btag "
                + Texts.quote(word)
                + " is unknown; map or ignore it in "
                + ReadSettings.BTAGS;
    return REFUSED;
  }

  private boolean parseText(int field, byte[] b, int from, int to) {
    if (Ids.isPlainlyMissing(b, from, to)) {
      return missing(field);
    }
    int whole = Ids.endOfWholeNumber(b, from, to);
    if (whole >= 0 && FieldType.of(FIELDS[field]) == FieldType.ID) {
      row.setBytes(field, b, from, whole);
      return true;
    }
    if (!cells.isEscaped(columns[field]) && Ids.isClean(b, from, to, cells.isUtf8())) {
      row.setBytes(field, b, from, to);
      return true;
    }
    return parseSlowly(FIELDS[field]);
  }

  private boolean parseSlowly(Field field) {
    String text = cells.strictText(columns[field.ordinal()]);
    if (text == null) {
      reason = format.undecodable();
      return false;
    }
    return parseValue(field, Texts.tidy(text));
  }

  private boolean parseValue(Field field, String tidy) {
    int ordinal = field.ordinal();
    String text = tidy;
    // Python's None is a fine answer in a survey's column, but no id, time or amount.
    if (Texts.isMissing(text) || (text.equals("None") && FieldType.of(field) != FieldType.TEXT)) {
      return missing(ordinal);
    }
    Problem problem = Problem.NONE;
    switch (FieldType.of(field)) {
      case TIME -> {
        problem = times.parse(text);
        setTime();
      }
      case NUMBER -> {
        boolean percent = field == Field.DISCOUNT && text.endsWith("%");
        if (percent) {
          row.setPercent(ordinal);
        }
        problem =
            numbers[ordinal].parse(
                percent ? Texts.tidy(text.substring(0, text.length() - 1)) : text);
        row.setPresent(ordinal);
      }
      default -> {
        if (FieldType.of(field) == FieldType.ID) {
          // An order number names no profile, so R's word for its 15 digits is good enough.
          text =
              Ids.expand(
                  Ids.normalise(text),
                  field == Field.ORDER ? Ids.DOUBLE_DIGITS : Ids.PRINTF_DIGITS);
          problem = Ids.check(text);
        }
        row.setText(field, text);
      }
    }
    if (problem != Problem.NONE) {
      reason = RejectMessages.of(format.kind(), field.key(), text, problem);
    }
    return problem == Problem.NONE;
  }

  private void setTime() {
    long millis = times.millis();
    row.setTime(millis, millis < earliest || millis > latest);
  }

  private boolean missing(int field) {
    if ((required & (1L << field)) != 0) {
      reason = FIELDS[field].key() + " is missing";
      return false;
    }
    row.setMissing(field);
    return true;
  }

  private Map<String, String> extras() {
    Map<String, String> extras = new LinkedHashMap<>();
    for (Map.Entry<Integer, String> column : extraNames.entrySet()) {
      if (column.getKey() < cells.count()) {
        putExtra(extras, column.getValue(), cells.text(column.getKey()));
      }
    }
    if (format.kind().keepsExtras()) {
      unlisted.forEach((name, value) -> putExtra(extras, name, value));
    }
    return extras;
  }

  private static void putExtra(Map<String, String> extras, String name, String value) {
    String tidy = Texts.tidy(value);
    if (!Texts.isMissing(tidy)) {
      extras.putIfAbsent(name, tidy);
    }
  }

  private static int[] toArray(List<Integer> list) {
    return list.stream().mapToInt(Integer::intValue).toArray();
  }
}
