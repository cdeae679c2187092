package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.FolderColumns;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.mapping.internal.Header;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.meaning.internal.UsualNames;
import dev.portrait.ingest.records.internal.DocumentRows;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the columns in a sample of documents, and the list whose elements are the rows. */
public final class DocumentLayout {

  private static final int MAX_LISTS = 20;
  private static final int MAX_ROWS = 100_000;

  private final String file;
  private final ReadRules options;
  private final ColumnNames names;
  private final List<Document> sample;
  private final List<String> notes;
  private final List<String> declared;
  private final Set<String> paths = new LinkedHashSet<>();

  DocumentLayout(
      String file,
      ReadRules options,
      List<Document> sample,
      List<String> declared,
      List<String> notes) {
    this.file = file;
    sample.forEach(document -> document.addPaths(paths));
    paths.addAll(declared);
    this.declared = declared;
    this.options = options.bind(paths.stream().limit(DocumentRows.MAX_KEYS).toList(), true);
    this.names = new ColumnNames(this.options);
    this.sample = sample;
    this.notes = notes;
  }

  /**
   * Takes the paths that a schema declares, whether or not the sample has them.
   *
   * @throws InputException if a field is lacking
   */
  public FoundLayout find(Container container) {
    String list = chooseList();
    Set<String> keys = new LinkedHashSet<>(declared);
    keys.addAll(keys(sample, list));
    addUnseenKeys(keys);
    if (!list.isEmpty()) {
      dropRepeatsOutside(keys, list);
    }
    List<String> own = List.copyOf(keys);
    FolderColumns folders = FolderColumns.of(file).usefulFor(own, names, options.kind());
    Map<Field, Integer> fields =
        NamedColumns.of(file, options, folders.namesToMatch(own, names), notes);
    List<String> columns = FolderColumns.joined(own, folders.names());
    NamedColumns.checkPositions(file, options, fields, columns.size());
    Layout layout = new Layout(0, "", columns, columns.size(), fields);
    Container found = container.with(list, folders.values());
    noteCategories(layout);
    List<List<String>> rows = new ArrayList<>();
    DocumentRows reader = new DocumentRows(options, layout, found);
    for (Document document : sample) {
      for (reader.load(document); rows.size() < MAX_ROWS && reader.next(); ) {
        rows.add(reader.values().stream().map(Texts::tidy).toList());
      }
    }
    boolean keyless =
        fields.containsKey(Field.USER)
            && !paths.contains(layout.nameOf(fields.getOrDefault(Field.USER, 0)));
    return new FoundLayout(
        keyless ? options.with(ReadRules.SETTLED + ReadRules.NO_USER_KEY, "true") : options,
        layout,
        found,
        rows);
  }

  private String chooseList() {
    String told = options.list().orElse("");
    if (told.equals(DocumentRows.NO_LIST)) {
      return "";
    }
    Set<String> lists = new LinkedHashSet<>();
    sample.forEach(document -> document.addLists(lists));
    if (!told.isEmpty()) {
      String inside = options.mapping().value("within") + told;
      return Stream.concat(
              Stream.of(inside, told).filter(lists::contains),
              lists.stream().filter(list -> Document.leaf(list).equals(told)))
          .findFirst()
          .orElse(told);
    }
    String best = "";
    int most = 0;
    lists.removeIf(options.mapping().header(List.of())::isUnread);
    for (String list : lists.stream().limit(MAX_LISTS).toList()) {
      int gain = gain(list);
      if (gain > most) {
        most = gain;
        best = list;
      }
    }
    if (!best.isEmpty()) {
      notes.add(
          "each element of "
              + Texts.quote(best)
              + " is a row; "
              + options.kind().setting(ReadSettings.LIST)
              + " overrides that");
    }
    return best;
  }

  /** How many fields the list adds to the records that have it; 0 if they are whole without it. */
  private int gain(String list) {
    List<Document> holders = new ArrayList<>();
    for (Document document : sample) {
      Set<String> lists = new HashSet<>();
      document.addLists(lists);
      if (lists.contains(list)) {
        holders.add(document);
      }
    }
    List<String> around = FolderColumns.of(file).names();
    Set<String> plain = keys(holders, "");
    plain.removeIf(
        key ->
            Document.related(key, list)
                || (!isUser(key)
                    && holders.stream().allMatch(record -> record.text(key).isEmpty())));
    Map<Field, Integer> without = names.match(FolderColumns.joined(List.copyOf(plain), around));
    Map<Field, Integer> with =
        names.match(FolderColumns.joined(List.copyOf(keys(holders, list)), around));
    boolean completes =
        names.lacking(with).size() < names.lacking(without).size()
            || (hasMoney(with) && !hasMoney(without));
    boolean namesProducts =
        DocumentRows.unfolds(options, with)
            && List.of(Field.ITEM, Field.PRODUCT).stream()
                .anyMatch(field -> with.containsKey(field) && !without.containsKey(field));
    int met = names.lacking(without).size() - names.lacking(with).size();
    return completes || namesProducts ? 100 * (met + 1) + with.size() - without.size() : 0;
  }

  private boolean hasMoney(Map<Field, Integer> columns) {
    return options.kind() == InputKind.ORDERS
        && (columns.containsKey(Field.AMOUNT) || columns.containsKey(Field.PRICE));
  }

  private boolean isUser(String key) {
    return UsualNames.of(options.kind()).isOwn(Field.USER, key);
  }

  private static Set<String> keys(Collection<Document> documents, String list) {
    Set<String> keys = new LinkedHashSet<>();
    Set<String> filled = new HashSet<>();
    for (Document document : documents) {
      for (Document row : list.isEmpty() ? List.of(document) : document.expand(list)) {
        for (String path : row.paths()) {
          if (keys.size() < DocumentRows.MAX_KEYS) {
            keys.add(path);
          }
          if (keys.contains(path) && !filled.contains(path) && !row.text(path).isEmpty()) {
            filled.add(path);
          }
        }
      }
    }
    // A null or an empty list stands where other records have values inside.
    List<String> all = List.copyOf(keys);
    keys.removeIf(
        key -> !filled.contains(key) && all.stream().anyMatch(path -> Document.inside(path, key)));
    return keys;
  }

  /** A value that some records hold in the list and the others in its place is one column. */
  private void dropRepeatsOutside(Set<String> keys, String list) {
    List<Document> rows =
        sample.stream().flatMap(record -> record.expand(list).stream()).limit(MAX_ROWS).toList();
    for (String key : List.copyOf(keys)) {
      if (Document.inside(key, list) && names.recognised(List.of(key)) > 0) {
        String other = Document.outside(key, list);
        if (keys.contains(other)
            && !options.columns().containsValue(other)
            && rows.stream().anyMatch(row -> !row.text(key).isEmpty())
            && rows.stream()
                .allMatch(row -> row.text(key).isEmpty() || row.text(other).isEmpty())) {
          keys.remove(other);
        }
      }
    }
  }

  // JSON leaves out what is missing, so a rare field can be absent from the whole sample.
  private void addUnseenKeys(Set<String> keys) {
    Mapping mapping = options.mapping();
    Header header =
        mapping.header(FolderColumns.joined(List.copyOf(paths), FolderColumns.of(file).names()));
    Set<String> wanted = new LinkedHashSet<>(mapping.columns());
    for (Field field : options.kind().allFields()) {
      List<String> columns = mapping.columns(field.key());
      if (mapping.place(field.key()).isEmpty()
          || columns.isEmpty()
          || columns.stream().anyMatch(column -> header.holderOf(column) >= 0)) {
        continue;
      }
      boolean guest = field == Field.USER && options.settled(ReadRules.ALONE).isPresent();
      if (!guest
          && (options.kind().required().contains(field)
              || field == Field.TIME
              || field == Field.ORDER)) {
        columns.forEach(wanted::remove);
      } else {
        notes.add("no line in the sample has the key " + Texts.quote(columns.get(0)));
      }
    }
    if (!mapping.place("where").isEmpty()) {
      mapping.filtered().stream()
          .filter(column -> header.holderOf(column) < 0)
          .distinct()
          .forEach(column -> notes.add("no line in the sample has the key " + Texts.quote(column)));
    }
    wanted.stream()
        .filter(column -> header.indexOf(column) < paths.size())
        .map(header::pathOf)
        .forEach(keys::add);
    Map<Field, Integer> found =
        names.match(FolderColumns.joined(List.copyOf(keys), FolderColumns.of(file).names()));
    for (Map.Entry<Field, String> column : options.columns().entrySet()) {
      String key = column.getValue();
      if (!found.containsKey(column.getKey())
          && !options.kind().required().contains(column.getKey())
          && !key.equals(ReadRules.NO_COLUMN)) {
        keys.add(key);
        notes.add("no line in the sample has the key " + Texts.quote(key));
      }
    }
  }

  private void noteCategories(Layout layout) {
    Integer cate = layout.columns().get(Field.CATE);
    Integer item = layout.columns().get(Field.ITEM);
    if (cate == null || item == null || !DocumentRows.hasEvents(options)) {
      return;
    }
    String list = layout.nameOf(cate);
    if (sample.stream()
        .anyMatch(record -> size(record, list) > 1 && size(record, layout.nameOf(item)) <= 1)) {
      notes.add("where one item has several values in " + Texts.quote(list) + ", took the first");
    }
  }

  private static int size(Document record, String path) {
    return Optional.ofNullable(record.texts(path)).map(List::size).orElse(0);
  }
}
