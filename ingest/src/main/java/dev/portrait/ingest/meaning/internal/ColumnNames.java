package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.mapping.internal.Header;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds an input's fields among the names of a header, with the user's word before the usual. */
public final class ColumnNames {
  private final InputKind kind;
  private final List<Field> fields;
  private final Map<Field, String> overrides;
  private final boolean oneAction;
  private final UsualNames usual;
  private final Mapping mapping;

  public ColumnNames(ReadRules options) {
    this.mapping = options.mapping();
    this.kind = options.kind();
    this.fields = kind.allFields();
    this.overrides = options.columns();
    this.oneAction =
        options.action().isPresent()
            || (mapping.keys().contains(Field.BTAG.key()) && !mapping.omits(Field.BTAG.key()));
    this.usual = UsualNames.of(kind);
  }

  /** The column of each field that is found. With no names, only positions are. */
  public Map<Field, Integer> match(List<String> names) {
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Map.Entry<Field, String> override : overrides.entrySet()) {
      int column = find(override.getValue(), names);
      if (column >= 0) {
        columns.put(override.getKey(), column);
      }
    }
    Mapping bound = mapping.bind(kind, names, false);
    Header header = bound.header(names);
    List<Field> open = new ArrayList<>(bound.guesses() ? fields : List.of());
    open.removeIf(field -> overrides.containsKey(field) || bound.keys().contains(field.key()));
    Set<Integer> overridden = Set.copyOf(columns.values());
    for (Field field : fields) {
      // A computed field stands at the first of its columns, until the layout is settled.
      bound.columns(field.key()).stream()
          .map(header::holderOf)
          .filter(
              column ->
                  column >= 0 && !overrides.containsKey(field) && !overridden.contains(column))
          .findFirst()
          .ifPresent(column -> columns.put(field, column));
    }
    List<String> readable =
        names.stream().map(name -> header.isUnread(name) ? "" : header.bare(name)).toList();
    // A name that only hints at one field must not take the column that names another.
    matchUpTo(UsualNames.HINT, open, readable, columns);
    matchUpTo(UsualNames.NO_MATCH, open, readable, columns);
    if (kind == InputKind.ORDERS && open.contains(Field.PRODUCT)) {
      settleProduct(names, columns, !open.contains(Field.NAME));
    }
    return columns;
  }

  private void matchUpTo(
      int limit, List<Field> open, List<String> names, Map<Field, Integer> columns) {
    for (Field field : open) {
      if (columns.containsKey(field)) {
        continue;
      }
      int best = limit;
      for (int i = 0; i < names.size(); i++) {
        int rank = usual.rank(field, names.get(i));
        if (rank < best && !columns.containsValue(i)) {
          best = rank;
          columns.put(field, i);
        }
      }
    }
  }

  // Lines without a product's id go by its name. A mere description may be a remark on the order.
  private void settleProduct(List<String> names, Map<Field, Integer> columns, boolean told) {
    Integer name = columns.get(Field.NAME);
    if (name == null || columns.containsKey(Field.PRODUCT)) {
      return;
    }
    if (told || columns.containsKey(Field.QUANTITY) || suggests(Field.NAME, names.get(name))) {
      columns.put(Field.PRODUCT, name);
    } else {
      columns.remove(Field.NAME);
    }
  }

  /** The fields that must be among these columns and are not. */
  public List<String> lacking(Map<Field, Integer> columns) {
    List<String> lacking = new ArrayList<>();
    for (Field field : fields) {
      boolean asked =
          !overrides.getOrDefault(field, ReadRules.NO_COLUMN).equals(ReadRules.NO_COLUMN);
      if (!columns.containsKey(field)
          && (asked || (isNeeded(field, columns) && !isConstant(field)))) {
        lacking.add(asked ? field.key() + "=" + overrides.get(field) : field.key());
      }
    }
    if (kind == InputKind.BEHAVIOR
        && !columns.containsKey(Field.CATE)
        && !columns.containsKey(Field.BRAND)
        && !columns.containsKey(Field.ITEM)) {
      lacking.add("any of cate, brand and item");
    }
    return lacking;
  }

  private boolean isConstant(Field field) {
    return mapping.keys().contains(field.key())
        && !mapping.omits(field.key())
        && mapping.columns(field.key()).isEmpty();
  }

  private boolean isNeeded(Field field, Map<Field, Integer> columns) {
    return switch (field) {
      case BTAG -> !oneAction;
      case NAME ->
          kind == InputKind.PRODUCTS
              && !columns.containsKey(Field.CATEGORIES)
              && !columns.containsKey(Field.TAGS);
      case AMOUNT ->
          Stream.of(Field.PRICE, Field.PRODUCT, Field.TIME).noneMatch(columns::containsKey);
      default -> kind.required().contains(field);
    };
  }

  /** How many of these cells are names of columns, rather than data. */
  public int recognised(List<String> cells) {
    Mapping bound = mapping.bind(kind, cells, false);
    List<String> mapped =
        bound.columns().stream().filter(name -> !Texts.isDigits(name)).map(Texts::fold).toList();
    int count = 0;
    for (String cell : cells) {
      boolean named = mapped.contains(Texts.fold(cell));
      for (Field field : fields) {
        String override = overrides.getOrDefault(field, ReadRules.NO_COLUMN);
        named |= usual.isOwn(field, cell) || usual.isHint(field, cell);
        named |= !Texts.isDigits(override) && find(override, List.of(cell)) == 0;
      }
      count += named ? 1 : 0;
    }
    return count;
  }

  /** Whether the name is one that would be taken for the field, unasked. */
  public boolean suggests(Field field, String name) {
    return isOpen(field, name) && usual.isOwn(field, name);
  }

  private boolean isOpen(Field field, String name) {
    return !overrides.containsKey(field)
        && mapping.guesses()
        && !mapping.keys().contains(field.key())
        && !mapping.header(List.of()).isUnread(name);
  }

  /** Whether the name would be taken for the field only for want of a better one. */
  public boolean hints(Field field, String name) {
    int rank = usual.rank(field, name);
    return isOpen(field, name) && rank >= UsualNames.HINT && rank < UsualNames.NO_MATCH;
  }

  /** The column, from 0, that a name or a position in the setting stands for; -1 for none. */
  static int find(String column, List<String> names) {
    if (column.equals(ReadRules.NO_COLUMN)) {
      return -1;
    }
    return new Header(Texts.isDigits(column) ? List.of() : names, "", List.of()).indexOf(column);
  }
}
