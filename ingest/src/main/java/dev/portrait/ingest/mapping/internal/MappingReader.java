package dev.portrait.ingest.mapping.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.value.Texts;
import dev.portrait.tags.audience.AudienceException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Reads a mapping, and reports a mistake with its line. */
public final class MappingReader {
  /** The keys that stand for an input's settings of the same names. */
  public static final List<String> SETTINGS =
      List.of(
          "action",
          "date-order",
          "decimal",
          "encoding",
          "guests",
          "header",
          "joined-by",
          "separator",
          "sheet",
          "time-numbers",
          "year");

  private static final Map<String, List<String>> CHOICES =
      Map.of(
          "guess", List.of("true", "false"),
          "variant-rows", List.of("true", "false"),
          "amounts", List.of("line", "order"),
          "discounts", List.of("line", "order", "rate", "percent"));
  private static final List<String> KEYS =
      Stream.of(
              List.of(
                  "fields",
                  "flags",
                  "actions",
                  "statuses",
                  "where",
                  "lines",
                  "amounts",
                  "discounts",
                  "zone",
                  "guess",
                  "unread",
                  "variant-rows",
                  "warning"),
              SETTINGS,
              List.of("name", "input", "match", "within"))
          .flatMap(List::stream)
          .toList();
  private static final List<String> TERM_KEYS =
      List.of(Term.COLUMN, Term.VALUE, Term.SUM, Term.FLAG, Term.WHEN, Term.PATTERN, Term.TIMES);

  private final YamlFile file;
  private final Mapping mapping = new Mapping();

  private MappingReader(YamlFile file) {
    this.file = file;
  }

  /** The one mapping of a file that a user has written for this input. */
  public static Mapping own(YamlFile file, InputKind kind) {
    List<Node> documents = file.documents();
    if (documents.size() > 1) {
      throw file.mistake(documents.get(1), "a second mapping starts here; keep the one that fits");
    }
    MappingReader reader = new MappingReader(file);
    documents.forEach(node -> reader.read(node, kind));
    reader.mapping.values.putIfAbsent("name", file.name());
    return reader.mapping;
  }

  static Mapping system(YamlFile file, Node node) {
    MappingReader reader = new MappingReader(file);
    reader.read(node, null);
    if (reader.mapping.match.isEmpty() || reader.mapping.value("name").isEmpty()) {
      throw file.mistake(
          node,
          "a system needs a `name`, and a `match` with the columns by which it is recognised");
    }
    return reader.mapping;
  }

  private void read(Node node, @Nullable InputKind given) {
    Map<String, Node> entries = file.entries(node, KEYS);
    Node input = entries.get("input");
    List<InputKind> kinds = given == null ? List.of(InputKind.values()) : List.of(given);
    InputKind kind =
        input == null
            ? given
            : InputKind.valueOf(
                choice(input, kinds.stream().map(InputKind::key).toList())
                    .toUpperCase(Locale.ROOT));
    entries.forEach(
        (key, value) -> {
          mapping.places.put(key, file.place(value));
          switch (key) {
            case "fields" -> readFields(value, kind);
            case "flags" -> readFlags(value);
            case "actions" ->
                readWords(value, List.of("pv", "fav", "cart", "buy", "ignore"), mapping.actions);
            case "statuses" ->
                readWords(value, List.of("purchase", "void", "return"), mapping.statuses);
            case "where" -> mapping.where = filter(value);
            case "unread" -> mapping.unread.addAll(file.texts(value));
            case "match" ->
                YamlFile.elements(value).forEach(names -> mapping.match.add(file.texts(names)));
            case "guests" -> mapping.values.put(key, String.join(",", file.texts(value)));
            default ->
                mapping.values.put(
                    key,
                    CHOICES.containsKey(key) ? choice(value, CHOICES.get(key)) : file.text(value));
          }
        });
  }

  private void readFields(Node node, @Nullable InputKind kind) {
    List<String> keys = new ArrayList<>();
    // Users have any other column, under a name that tags know.
    if (kind != InputKind.USERS) {
      (kind == null ? List.of(Field.values()) : kind.allFields())
          .forEach(field -> keys.add(field.key()));
      keys.addAll(kind == null ? List.of() : namedExtras(kind));
    }
    file.entries(node, keys)
        .forEach(
            (key, value) -> {
              boolean none =
                  value instanceof ScalarNode text && text.getValue().equals(Mapping.NO_COLUMN);
              put(
                  key,
                  value,
                  none ? List.of() : YamlFile.elements(value).stream().map(this::term).toList());
            });
  }

  private void readFlags(Node node) {
    Map<String, String> flags = new LinkedHashMap<>();
    readWords(node, List.of("pv", "fav", "cart", "buy", "ignore"), flags);
    List<Term> terms = new ArrayList<>();
    flags.forEach(
        (column, btag) ->
            terms.add(
                new Term(new TreeMap<>(Map.of(Term.FLAG, column, Term.VALUE, btag)), null, null)));
    terms.add(new Term(Map.of(Term.VALUE, "ignore"), null, null));
    put(Field.BTAG.key(), node, terms);
  }

  private void put(String key, Node node, List<Term> terms) {
    mapping.places.put(key, file.place(node));
    if (mapping.fields.put(key, terms) != null) {
      throw file.mistake(node, "give either `flags` or the field btag");
    }
  }

  private Term term(Node node) {
    if (!(node instanceof MappingNode)) {
      if (file.text(node).isEmpty()) {
        throw file.mistake(node, "name a column, or write none");
      }
      return Term.of(file.text(node));
    }
    Map<String, Node> entries = file.entries(node, TERM_KEYS);
    Map<String, String> keys = new LinkedHashMap<>();
    entries.forEach((key, value) -> keys.put(key, file.text(value)));
    if (Stream.of(Term.COLUMN, Term.VALUE, Term.SUM).filter(keys::containsKey).count() != 1) {
      throw file.mistake(node, "give one of `column`, `value` and `sum`");
    }
    if (!keys.getOrDefault(Term.TIMES, "1").matches("-?\\d{1,9}(\\.\\d{1,9})?")) {
      throw file.mistake(node, "`times` must be a number like 0.01");
    }
    Node when = entries.get(Term.WHEN);
    String pattern = keys.get(Term.PATTERN);
    try {
      return new Term(
          keys,
          when == null ? null : filter(when),
          pattern == null ? null : Pattern.compile(pattern));
    } catch (PatternSyntaxException e) {
      throw file.mistake(node, "`pattern` is no regular expression: " + e.getDescription());
    }
  }

  private RowFilter filter(Node node) {
    try {
      return RowFilter.parse(file.text(node));
    } catch (AudienceException e) {
      throw file.mistake(node, e.getMessage() + "\n" + e.pointer());
    }
  }

  private void readWords(Node node, List<String> meanings, Map<String, String> words) {
    file.entries(node, List.of())
        .forEach((word, meaning) -> words.put(word, choice(meaning, meanings)));
  }

  private String choice(Node node, List<String> choices) {
    String word = file.text(node).toLowerCase(Locale.ROOT);
    if (!choices.contains(word)) {
      throw file.mistake(node, Texts.quote(word) + " must be one of " + String.join(", ", choices));
    }
    return word;
  }

  /** The columns beside its fields that an input other than users can be told the place of. */
  public static List<String> namedExtras(InputKind kind) {
    return switch (kind) {
      case ORDERS -> List.of("payment");
      case PRODUCTS -> List.of("price", "in_stock", "url");
      default -> List.of();
    };
  }
}
