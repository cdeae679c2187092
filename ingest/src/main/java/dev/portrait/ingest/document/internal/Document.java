package dev.portrait.ingest.document.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A record's values by path, such as {@code item.brand}. A value is a text, empty for null, or a
 * list of texts and documents. A list's documents have full paths too: {@code items.item_id}.
 */
public final class Document {
  /** The most characters into which one record's lists may be unfolded. */
  private static final long MAX_EXPANSION = 1L << 26;

  private final Map<String, Object> values = new LinkedHashMap<>();

  /** The document of a tree of texts, lists and maps with texts for keys. */
  public static Document of(Map<String, ?> tree) {
    Document document = new Document();
    tree.forEach(document::putTree);
    return document;
  }

  private void putTree(String path, Object tree) {
    if (tree instanceof Map<?, ?> map) {
      map.forEach((key, value) -> putTree(path + "." + key, value));
    } else if (tree instanceof List<?>) {
      List<Object> elements = new ArrayList<>();
      addElements(path, tree, elements);
      putList(path, elements);
    } else {
      put(path, (String) tree);
    }
  }

  private static void addElements(String path, Object tree, List<Object> elements) {
    if (tree instanceof List<?> list) {
      list.forEach(element -> addElements(path, element, elements));
    } else {
      elements.add(tree instanceof Map<?, ?> ? of(Map.of(path, tree)) : tree);
    }
  }

  /** Whether one path is the other, or lies inside it. */
  public static boolean related(String a, String b) {
    return a.equals(b) || inside(a, b) || inside(b, a);
  }

  /** Whether the path lies inside the outer one. */
  public static boolean inside(String path, String outer) {
    return path.startsWith(outer) && path.startsWith(".", outer.length());
  }

  /** Whether a list of structs with these fields is a map, as GA4's parameters are. */
  public static boolean arePairs(List<String> fields) {
    return fields.equals(List.of("key", "value"));
  }

  /** False if the path had a value already. */
  public boolean put(String path, String text) {
    return values.putIfAbsent(path, text) == null;
  }

  /** False if the path had a value already. A list of keys and values becomes a path for each. */
  public boolean putList(String path, List<Object> elements) {
    if (elements.isEmpty() || !elements.stream().allMatch(element -> isPair(path, element))) {
      return values.putIfAbsent(path, elements) == null;
    }
    for (Object element : elements) {
      Document pair = (Document) element;
      String key = pair.text(path + ".key");
      pair.values.remove(path + ".key");
      put(
          path + "." + key,
          pair.paths().stream()
              .map(pair::text)
              .filter(text -> !text.isEmpty())
              .findFirst()
              .orElse(""));
    }
    return true;
  }

  private static boolean isPair(String path, Object element) {
    if (!(element instanceof Document pair) || !pair.values.containsKey(path + ".key")) {
      return false;
    }
    return pair.paths().stream()
        .allMatch(name -> name.equals(path + ".key") || related(name, path + ".value"));
  }

  /** Gives the value of one path, if it has one, to another. */
  public void move(String from, String to) {
    Object value = values.remove(from);
    if (value != null) {
      values.put(to, value);
    }
  }

  public Set<String> paths() {
    return values.keySet();
  }

  /** The value, with a list's elements, or their names, joined by {@code |}; empty if none. */
  public String text(String path) {
    Object value = values.get(path);
    if (!(value instanceof List<?> list)) {
      return value == null ? "" : (String) value;
    }
    StringJoiner joined = new StringJoiner("|");
    for (Object element : list) {
      if (element instanceof Document inner) {
        boolean named = inner.values.containsKey(path + ".name");
        (named ? Set.of(path + ".name") : inner.paths())
            .forEach(at -> join(joined, inner.text(at)));
      } else {
        join(joined, (String) element);
      }
    }
    return joined.toString();
  }

  /** As {@link #text}, for a path that may lead into a list's elements or into JSON in a text. */
  public String gather(String path) {
    int dot = path.length();
    while (dot > 0 && !values.containsKey(path.substring(0, dot))) {
      dot = path.lastIndexOf('.', dot - 1);
    }
    if (dot <= 0 || dot == path.length()) {
      return text(path);
    }
    Object outer = values.get(path.substring(0, dot));
    if (!(outer instanceof List<?> list)) {
      String inner = "cell" + path.substring(dot);
      boolean json = outer instanceof String text && (text.startsWith("{") || text.startsWith("["));
      return json
          ? JsonDocuments.parse("{\"cell\":" + outer + "}")
              .map(cell -> cell.gather(inner))
              .orElse("")
          : "";
    }
    StringJoiner joined = new StringJoiner("|");
    list.forEach(
        element -> join(joined, element instanceof Document inner ? inner.gather(path) : ""));
    return joined.toString();
  }

  private static void join(StringJoiner joined, String text) {
    if (!text.isEmpty()) {
      joined.add(text);
    }
  }

  /** The elements of a list of texts; null if the value is anything else. */
  public @Nullable List<String> texts(String path) {
    if (!(values.get(path) instanceof List<?> list)
        || !list.stream().allMatch(String.class::isInstance)) {
      return null;
    }
    return list.stream().map(String.class::cast).toList();
  }

  /** Adds the paths of the lists that hold documents, each before those inside it. */
  public void addLists(Set<String> lists) {
    values.forEach(
        (path, value) -> {
          if (value instanceof List<?> list) {
            for (Object element : list) {
              if (element instanceof Document inner) {
                lists.add(path);
                inner.addLists(lists);
              }
            }
          }
        });
  }

  /** Adds every path, those inside lists too. */
  public void addPaths(Set<String> paths) {
    paths.addAll(paths());
    for (Object value : values.values()) {
      for (Object element : value instanceof List<?> list ? list : List.of()) {
        if (element instanceof Document inner) {
          inner.addPaths(paths);
        }
      }
    }
  }

  /**
   * A document for each element of this list, and of the lists that it lies in, with the values
   * around it. Where a list is empty or absent, one with those values alone.
   *
   * @return none if that would take too much memory
   */
  public List<Document> expand(String list) {
    List<Document> rows = new ArrayList<>();
    return expand(list, rows, MAX_EXPANSION) < 0 ? List.of() : rows;
  }

  private long expand(String list, List<Document> rows, long budget) {
    for (Map.Entry<String, Object> entry : values.entrySet()) {
      String path = entry.getKey();
      if (entry.getValue() instanceof List<?> elements
          && (list.equals(path) || inside(list, path))
          && elements.stream().anyMatch(Document.class::isInstance)) {
        Document around = copy();
        around.values.remove(path);
        long weight = around.weight();
        long left = budget;
        for (int i = 0; i < elements.size() && left >= 0; i++) {
          Document row = around.copy();
          if (elements.get(i) instanceof Document inner) {
            row.values.putAll(inner.values);
          }
          left = row.expand(list, rows, left - weight);
        }
        return left;
      }
    }
    rows.add(this);
    return budget;
  }

  /** A document for each of so many elements of these lists of texts; none if they are too many. */
  public List<Document> zip(Map<String, List<String>> lists, int count) {
    Document around = copy();
    lists.keySet().forEach(path -> around.values.put(path, ""));
    List<Document> rows = new ArrayList<>();
    boolean fits = around.weight() * count <= MAX_EXPANSION;
    for (int i = 0; fits && i < count; i++) {
      Document row = around.copy();
      for (Map.Entry<String, List<String>> list : lists.entrySet()) {
        List<String> texts = list.getValue();
        row.values.put(list.getKey(), texts.size() == count ? texts.get(i) : texts.get(0));
      }
      rows.add(row);
    }
    return rows;
  }

  private Document copy() {
    Document copy = new Document();
    copy.values.putAll(values);
    return copy;
  }

  /** About the bytes that a copy takes, and that writing it out does. */
  private long weight() {
    long weight = 100;
    for (String path : paths()) {
      weight += 40 + text(path).length();
    }
    return weight;
  }

  /** The last name of a path. */
  public static String leaf(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  /** The path that a value in this list has in a record that holds it in place of the list. */
  public static String outside(String path, String list) {
    return list.substring(0, list.lastIndexOf('.') + 1) + path.substring(list.length() + 1);
  }
}
