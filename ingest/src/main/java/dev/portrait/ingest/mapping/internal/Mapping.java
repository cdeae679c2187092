package dev.portrait.ingest.mapping.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one source's columns and words mean. A user's mapping must fit its source. A known system's
 * applies as far as the source has its columns. Only the reader and the copying methods change one.
 */
public final class Mapping {
  /** Says nothing. */
  public static final Mapping EMPTY = new Mapping();

  /** In place of a field's column: it is not read. */
  public static final String NO_COLUMN = "none";

  /** The key, among an input's settings, that asks for a format even where fields are lacking. */
  public static final String DRAFT = "settled.draft";

  private static final String WITHIN = "within";
  private static final int MOST_WRAPPERS = 40;

  /** As in GraphQL's data.orders.edges.node. */
  private static final int DEEPEST_WRAPPER = 4;

  final Map<String, List<Term>> fields = new LinkedHashMap<>();
  final Map<String, String> values = new LinkedHashMap<>();
  final Map<String, String> actions = new LinkedHashMap<>();
  final Map<String, String> statuses = new LinkedHashMap<>();
  final List<String> unread = new ArrayList<>();
  final List<List<String>> match = new ArrayList<>();

  /** The file and line of each key and field that a user has written. */
  final Map<String, String> places = new HashMap<>();

  @Nullable RowFilter where;

  Mapping() {}

  /** A key's single value; empty if it has none. */
  public String value(String key) {
    return values.getOrDefault(key, "");
  }

  /** The file and line of a key or a field; empty unless a user has written it. */
  public String place(String key) {
    return places.getOrDefault(key, "");
  }

  public Map<String, String> actions() {
    return actions;
  }

  public Map<String, String> statuses() {
    return statuses;
  }

  /** Whether fields that it leaves out are looked for. */
  public boolean guesses() {
    return !value("guess").equals("false");
  }

  /** The fields that it speaks of. */
  public Set<String> keys() {
    return fields.keySet();
  }

  /** Whether it says that the field is not read. */
  public boolean omits(String key) {
    return List.of().equals(fields.get(key));
  }

  /** The columns from which a field gets its value. */
  public List<String> columns(String key) {
    return terms(key).stream().flatMap(Term::columns).toList();
  }

  /** All columns that it reads. */
  public List<String> columns() {
    return Stream.concat(keys().stream().flatMap(key -> columns(key).stream()), filtered().stream())
        .distinct()
        .toList();
  }

  /** The columns that its filter reads. */
  public List<String> filtered() {
    return where == null ? List.of() : where.columns().toList();
  }

  /** Whether a row with these cells passes its filter. */
  public boolean keeps(UnaryOperator<String> row) {
    return where == null || where.holds(row);
  }

  List<Term> terms(String key) {
    return fields.getOrDefault(key, List.of());
  }

  /** Where the mapping's columns are among these names. */
  public Header header(List<String> names) {
    return new Header(names, value(WITHIN), unread);
  }

  /** A copy with another value of a key; an empty one removes it. */
  public Mapping with(String key, String value) {
    Mapping copy = over(EMPTY);
    copy.values.compute(key, (same, old) -> value.isEmpty() ? null : value);
    return copy;
  }

  /** A copy in which the field is the first of these columns that is not empty. */
  public Mapping withColumns(String key, List<String> columns) {
    Mapping copy = over(EMPTY);
    copy.fields.put(key, columns.stream().map(Term::of).toList());
    return copy;
  }

  /** A copy without the fields that pass the test. */
  public Mapping without(Predicate<String> key) {
    Mapping copy = over(EMPTY);
    copy.fields.keySet().removeIf(key);
    return copy;
  }

  /** A copy with more words for actions and statuses. */
  public Mapping withWords(Map<String, String> moreActions, Map<String, String> moreStatuses) {
    Mapping copy = over(EMPTY);
    copy.actions.putAll(moreActions);
    copy.statuses.putAll(moreStatuses);
    return copy;
  }

  private Mapping over(Mapping base) {
    Mapping both = new Mapping();
    for (Mapping part : List.of(base, this)) {
      both.fields.putAll(part.fields);
      both.values.putAll(part.values);
      both.actions.putAll(part.actions);
      both.statuses.putAll(part.statuses);
      both.unread.addAll(part.unread);
      both.places.putAll(part.places);
      both.where = part.where == null ? both.where : part.where;
    }
    return both;
  }

  /** Whether it has been fitted to a source. */
  public boolean isBound() {
    return values.containsKey(WITHIN);
  }

  /**
   * This mapping for a source with these names, on top of that of the system that they show. JSON
   * may hold its records in a wrapper, such as {@code orders}, and may omit a key from its sample.
   */
  public Mapping bind(InputKind kind, List<String> names, boolean nested) {
    if (isBound()) {
      return this;
    }
    Set<String> wrappers = new LinkedHashSet<>(List.of(""));
    for (int depth = 1; depth <= DEEPEST_WRAPPER; depth++) {
      for (String name : names) {
        List<String> path = List.of(name.split("\\.", -1));
        if (path.size() > depth && wrappers.size() < MOST_WRAPPERS) {
          wrappers.add(String.join(".", path.subList(0, depth)) + ".");
        }
      }
    }
    Mapping system = guesses() ? recognise(kind, names, wrappers) : EMPTY;
    Mapping bound = over(system.isBound() ? system.narrowed(names, nested) : system);
    long most = system.isBound() ? Long.MAX_VALUE : -1;
    for (String wrapper : wrappers) {
      Header header = new Header(names, wrapper, unread);
      long found = columns().stream().filter(header::has).count();
      if (found > most) {
        most = found;
        bound.values.put(WITHIN, wrapper);
      }
    }
    return bound;
  }

  private static Mapping recognise(InputKind kind, List<String> names, Set<String> wrappers) {
    for (String wrapper : wrappers) {
      Set<String> spellings = Header.spellings(names, wrapper);
      for (Mapping system : MappingFiles.systems()) {
        if (kind.key().equals(system.values.getOrDefault("input", kind.key()))
            && system.match.stream()
                .allMatch(
                    any -> any.stream().map(Header::spelling).anyMatch(spellings::contains))) {
          Mapping found = system.over(EMPTY);
          found.places.clear();
          found.values.remove("input");
          found.values.put(WITHIN, wrapper);
          return found;
        }
      }
    }
    return EMPTY;
  }

  private Mapping narrowed(List<String> names, boolean nested) {
    Header header = header(names);
    Mapping kept = over(EMPTY);
    // JSON omits what is missing, and refunds and signed-in users may be too rare for a sample.
    kept.fields.replaceAll(
        (key, terms) -> {
          List<Term> seen =
              terms.stream()
                  .filter(
                      term ->
                          term.columns().findAny().isEmpty()
                              || term.columns().anyMatch(header::has))
                  .toList();
          boolean rare =
              key.equals("refund")
                  || key.equals("user")
                  || (key.equals("amount") && !seen.isEmpty());
          return nested && rare ? terms : seen;
        });
    kept.fields.keySet().removeIf(key -> kept.omits(key) && !omits(key));
    if (keys().contains("amount") && !kept.keys().contains("amount")) {
      kept.values.remove("amounts");
    }
    if (!nested || !header.has(value("lines") + Header.ANY)) {
      kept.values.remove("lines");
    }
    if (filtered().stream().noneMatch(header::has) && !(nested && keeps(column -> ""))) {
      kept.where = null;
    }
    return kept;
  }

  /** As YAML, with a line for each key and each field. */
  public String text() {
    Map<String, Object> lines = new LinkedHashMap<>();
    List<String> order = Arrays.stream(Field.values()).map(Field::key).toList();
    Map<String, List<Term>> sorted =
        new TreeMap<>(
            Comparator.<String>comparingInt(
                    key -> order.contains(key) ? order.indexOf(key) : order.size())
                .thenComparing(key -> key));
    sorted.putAll(fields);
    sorted.forEach(
        (key, terms) ->
            lines.put(
                "  " + YamlFile.write(key),
                terms.isEmpty()
                    ? NO_COLUMN
                    : terms.size() == 1
                        ? terms.get(0).tree()
                        : terms.stream().map(Term::tree).toList()));
    lines.putAll(values);
    lines.put("where", where == null ? List.of() : where.text());
    lines.put("actions", new TreeMap<>(actions));
    lines.put("statuses", new TreeMap<>(statuses));
    lines.put("unread", unread);
    lines.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
    StringBuilder text = new StringBuilder("fields:\n");
    lines.forEach(
        (key, value) -> text.append(key).append(": ").append(YamlFile.write(value)).append('\n'));
    return text.toString();
  }

  /** A copy that is no longer tied to one file, for a user to keep. */
  public Mapping unbound() {
    return with(WITHIN, "").with("name", "");
  }
}
