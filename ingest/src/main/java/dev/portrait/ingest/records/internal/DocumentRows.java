package dev.portrait.ingest.records.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.mapping.internal.Header;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lays documents out as the columns that the sample showed. One that holds a list of items or
 * events, or lists of their ids, becomes a row for each.
 */
public final class DocumentRows {

  public static final int MAX_KEYS = 1000;

  public static final String NO_LIST = "none";
  private static final int MAX_ROWS = 100_000;
  private static final String TOO_LARGE = "the record's list is too long to become rows";

  private final ReadRules options;
  private final Layout layout;
  private final Container container;
  private final ColumnNames names;
  private final Set<String> listed;
  private final int ownWidth;
  private final int productColumn;
  private final Set<String> mapped = new HashSet<>();
  private final Cells cells = new Cells(Encoding.UTF8);
  private final List<String> values = new ArrayList<>();
  private final List<Document> rows = new ArrayList<>();
  private final Map<String, List<Field>> suggested = new HashMap<>();
  private Document current = new Document();
  private int next;

  public DocumentRows(ReadRules options, Layout layout, Container container) {
    this.options = options;
    this.layout = layout;
    this.container = container;
    this.names = new ColumnNames(options);
    this.listed = new HashSet<>(layout.names());
    Header header = options.mapping().header(layout.names());
    options.mapping().columns().forEach(column -> mapped.add(header.pathOf(column)));
    this.ownWidth = layout.width() - container.folderValues().size();
    Map<Field, Integer> columns = layout.columns();
    boolean unfolds = unfolds(options, columns);
    this.productColumn =
        unfolds ? columns.getOrDefault(Field.ITEM, columns.getOrDefault(Field.PRODUCT, -1)) : -1;
  }

  public Cells cells() {
    return cells;
  }

  /** The current row's cells. */
  public List<String> values() {
    return values;
  }

  /** The current row, with the values of the file's folders. */
  Document current() {
    for (int column = ownWidth; column < layout.width(); column++) {
      current.put(layout.nameOf(column), values.get(column));
    }
    return current;
  }

  /** Whether the row is all of its record, and no more. */
  boolean isWholeRecord() {
    return rows.size() == 1 && ownWidth == layout.width();
  }

  public Map<String, String> unlisted() {
    Map<String, String> unlisted = new LinkedHashMap<>();
    for (String path : current.paths()) {
      if (!listed.contains(path)) {
        unlisted.put(path, current.text(path));
      }
    }
    return unlisted;
  }

  /** Takes a record, whose rows {@link #next} then steps through; the reason if it has none. */
  public @Nullable String load(Document document) {
    rows.clear();
    next = 0;
    String flaw =
        container.list().isEmpty() ? addRecord(document) : addElements(document, container.list());
    if (flaw != null) {
      rows.clear();
    }
    return flaw;
  }

  /** Fills the cells with the record's next row; false if it has no more. */
  public boolean next() {
    if (next >= rows.size()) {
      return false;
    }
    current = rows.get(next++);
    values.clear();
    for (int column = 0; column < ownWidth; column++) {
      String name = layout.nameOf(column);
      values.add(mapped.contains(name) ? current.gather(name) : current.text(name));
    }
    values.addAll(container.folderValues());
    cells.set(values);
    return true;
  }

  private @Nullable String addElements(Document record, String list) {
    List<Document> elements = record.expand(list);
    String flaw = elements.isEmpty() ? TOO_LARGE : null;
    for (int i = 0; i < elements.size() && flaw == null; i++) {
      shareValues(elements.get(i), list);
      flaw = list.equals(container.list()) ? addRecord(elements.get(i)) : addRows(elements.get(i));
    }
    return flaw;
  }

  // Where purchases are rare, the sample may have shown none with its list of products.
  private @Nullable String addRecord(Document record) {
    if (productColumn >= 0 && record.text(layout.nameOf(productColumn)).isEmpty()) {
      Set<String> lists = new LinkedHashSet<>();
      Set<String> paths = new HashSet<>();
      record.addLists(lists);
      record.addPaths(paths);
      String leaf = Document.leaf(layout.nameOf(productColumn));
      for (String list : lists) {
        if (paths.contains(list + "." + leaf) && !list.equals(container.list())) {
          return addElements(record, list);
        }
      }
    }
    return addRows(record);
  }

  // Segment has properties.product_id in a view, and properties.products.product_id in an order.
  private void shareValues(Document row, String list) {
    boolean hasElement = row.paths().stream().anyMatch(path -> Document.inside(path, list));
    for (int column : layout.columns().values()) {
      String name = layout.nameOf(column);
      String leaf = Document.leaf(name);
      boolean inList = Document.inside(name, list);
      if (!row.text(name).isEmpty() || inList == hasElement) {
        continue;
      }
      if (inList) {
        row.move(Document.outside(name, list), name);
      } else if (!list.equals(container.list())
          && (column == productColumn || !leaf.equals("id"))) {
        row.move(list + "." + leaf, name);
      }
    }
  }

  // A field that first appears after the sample must not be dropped in silence.
  private @Nullable String unsampledKey(Document row) {
    for (String path : row.paths()) {
      for (Field field : listed.contains(path) ? List.<Field>of() : fieldsNamedBy(path)) {
        Integer column = layout.columns().get(field);
        if ((column == null || (column < ownWidth && row.text(layout.nameOf(column)).isEmpty()))
            && !row.text(path).isEmpty()) {
          return "the key "
              + Texts.quote(path)
              + " is not in the lines that were sampled; name it in "
              + options.kind().setting(ReadSettings.COLUMNS);
        }
      }
    }
    return null;
  }

  private List<Field> fieldsNamedBy(String path) {
    if (suggested.size() > MAX_KEYS) {
      suggested.clear();
    }
    return suggested.computeIfAbsent(
        path,
        key ->
            options.kind().fields().stream().filter(field -> names.suggests(field, key)).toList());
  }

  /** Lists of ids, and those of times, actions or numbers beside them, go together by position. */
  private @Nullable String addRows(Document row) {
    String unsampled = unsampledKey(row);
    if (unsampled != null) {
      return unsampled;
    }
    Map<String, List<String>> lists = new HashMap<>();
    int count = 1;
    for (Map.Entry<Field, Integer> column : layout.columns().entrySet()) {
      String name = layout.nameOf(column.getValue());
      List<String> texts = row.texts(name);
      if (texts != null && !texts.isEmpty() && hasEvents(options)) {
        lists.put(name, texts);
        count = countsRows(column.getKey()) ? Math.max(count, texts.size()) : count;
      }
    }
    for (Map.Entry<String, List<String>> list : lists.entrySet()) {
      int size = list.getValue().size();
      if (count > 1 && size > 1 && size != count) {
        return Texts.quote(list.getKey())
            + " has "
            + size
            + " values where another list has "
            + count;
      }
    }
    List<Document> zipped = lists.isEmpty() ? List.of(row) : row.zip(lists, count);
    rows.addAll(zipped);
    return zipped.isEmpty() || rows.size() > MAX_ROWS ? TOO_LARGE : null;
  }

  /** One item in several categories is one event, in the first of them. */
  private boolean countsRows(Field field) {
    return switch (field) {
      case CATE, BRAND -> productColumn < 0;
      case NAME, STATUS, TYPE -> false;
      // Without an order's number, its lines would pass for as many orders.
      case PRODUCT, QUANTITY -> productColumn >= 0 || !layout.columns().containsKey(Field.AMOUNT);
      default -> true;
    };
  }

  /** Whether the input's rows are things that happened, of which a record may hold several. */
  public static boolean hasEvents(ReadRules options) {
    return options.kind().fields().contains(Field.TIME)
        && !options.list().orElse("").equals(NO_LIST);
  }

  /** Whether a record with these columns may become a row for each of its products. */
  public static boolean unfolds(ReadRules options, Map<Field, Integer> columns) {
    return hasEvents(options)
        && (options.kind() != InputKind.ORDERS || columns.containsKey(Field.ORDER));
  }
}
