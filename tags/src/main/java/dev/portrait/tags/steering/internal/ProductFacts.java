package dev.portrait.tags.steering.internal;

import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.internal.AttributeNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes of all products at one moment. Immutable, and shared by threads. */
public final class ProductFacts {
  private static final Pattern BAR = Pattern.compile("\\|");

  /**
   * What a publish says of the products.
   *
   * @param ids the most popular first
   * @param attributes of each of those; categories and tags are joined by bars
   * @param catalogue the ids of the catalogue; empty if the shop has none
   * @param names the attributes that any product has
   * @param observed for {@code category} and {@code brand}, each product's in logs and order lines
   */
  public record Published(
      List<String> ids,
      List<Map<String, String>> attributes,
      Set<String> catalogue,
      Set<String> names,
      Function<String, Map<String, List<String>>> observed) {}

  private final Published published;
  private final Map<String, Integer> indexes;
  private final Map<String, Map<String, String>> changed;
  private final Set<String> names;

  /** Every candidate of every list is looked up here. */
  private final Set<String> outOfStock;

  public ProductFacts(Published published) {
    this.published = published;
    indexes = new HashMap<>();
    published.ids.forEach(id -> indexes.put(id, indexes.size()));
    changed = Map.of();
    names = new HashSet<>(published.names);
    names.addAll(List.of(AttributeNames.ID, AttributeNames.IN_STOCK));
    outOfStock = new HashSet<>();
    published.ids.forEach(this::noteStock);
  }

  private ProductFacts(ProductFacts before, Map<String, Map<String, String>> changes) {
    published = before.published;
    indexes = before.indexes;
    changed = new HashMap<>(before.changed);
    names = new HashSet<>(before.names);
    changes.forEach(
        (id, values) -> {
          Map<String, String> all = new HashMap<>(changed.getOrDefault(id, Map.of()));
          all.putAll(values);
          changed.put(id, Map.copyOf(all));
          names.addAll(values.keySet());
        });
    outOfStock = new HashSet<>(before.outOfStock);
    changes.keySet().forEach(this::noteStock);
  }

  private void noteStock(String id) {
    if (value(id, AttributeNames.IN_STOCK).equals("false")) {
      outOfStock.add(id);
    } else {
      outOfStock.remove(id);
    }
  }

  /** With some attributes changed, by product. An empty value removes one. */
  public ProductFacts with(Map<String, Map<String, String>> changes) {
    return changes.isEmpty() ? this : new ProductFacts(this, changes);
  }

  /** The attributes that an expression can test. */
  public Set<String> names() {
    return names;
  }

  /** Whether the publish has this attribute for any product. */
  public boolean isPublished(String attribute) {
    return published.names.contains(attribute);
  }

  /** The products that may be in a list, the most popular first. A log alone names none. */
  public Stream<String> popular() {
    return published.ids.stream().filter(this::isOffered);
  }

  /** Any id in a shop without a catalogue, and otherwise only the catalogue's. */
  public boolean isOffered(String id) {
    return published.catalogue.isEmpty() || published.catalogue.contains(id);
  }

  /** Whether any published input names it. */
  public boolean knows(String id) {
    return indexes.containsKey(id)
        || published.observed.apply(AttributeNames.CATEGORY).containsKey(id);
  }

  public boolean isInStock(String id) {
    return !outOfStock.contains(id);
  }

  /** Empty if it has none. */
  public String value(String id, String attribute) {
    String value = changed.getOrDefault(id, Map.of()).get(attribute);
    return value != null ? value : publishedValue(id, attribute);
  }

  /** The same without the changes. */
  public String publishedValue(String id, String attribute) {
    return publishedOf(id).getOrDefault(attribute, "");
  }

  private Map<String, String> publishedOf(String id) {
    Integer index = indexes.get(id);
    return index == null ? Map.of() : published.attributes.get(index);
  }

  /** All that it has, by name. */
  public SortedMap<String, String> attributes(String id) {
    SortedMap<String, String> all = new TreeMap<>(publishedOf(id));
    all.putAll(changed.getOrDefault(id, Map.of()));
    all.values().removeIf(String::isEmpty);
    return all;
  }

  /** What an expression tests: a product may have several categories, tags and brands. */
  public List<String> values(String id, String attribute) {
    return switch (attribute) {
      case AttributeNames.ID -> List.of(id);
      case AttributeNames.IN_STOCK -> List.of(String.valueOf(isInStock(id)));
      case AttributeNames.CATEGORY, AttributeNames.BRAND ->
          changed.getOrDefault(id, Map.of()).containsKey(attribute)
              ? terms(id, attribute)
              : Stream.concat(
                      published.observed.apply(attribute).getOrDefault(id, List.of()).stream(),
                      terms(id, attribute).stream())
                  .toList();
      case AttributeNames.TAGS -> terms(id, attribute);
      default -> {
        String value = value(id, attribute);
        yield value.isEmpty() ? List.of() : List.of(value);
      }
    };
  }

  /** The catalogue's categories or tags of a product. */
  public List<String> terms(String id, String attribute) {
    return BAR.splitAsStream(value(id, attribute))
        .map(String::strip)
        .filter(term -> !term.isEmpty())
        .distinct()
        .toList();
  }

  /**
   * The products that an expression selects.
   *
   * @throws AudienceException for a mistake, or an attribute that no product has
   */
  public Selection select(String expression) {
    return new Selection(Audience.parseOfProducts(expression, names));
  }

  /** The same for a saved expression, which goes on working when an attribute has gone. */
  public Selection selectSaved(String expression) {
    return new Selection(Audience.parseOfProducts(expression, List.of()));
  }

  /** Some products. Each is tested when it is first asked about, since a list meets few of them. */
  public final class Selection implements Predicate<String> {
    private static final byte IN = 1;
    private static final byte OUT = 2;

    private final Audience expression;

    /** Threads that race write the same value. */
    private final byte[] verdicts = new byte[indexes.size()];

    private volatile @Nullable List<String> members;

    private Selection(Audience expression) {
      this.expression = expression;
    }

    @Override
    public boolean test(String id) {
      Integer index = indexes.get(id);
      if (index == null) {
        return evaluate(id);
      }
      if (verdicts[index] == 0) {
        verdicts[index] = evaluate(id) ? IN : OUT;
      }
      return verdicts[index] == IN;
    }

    private boolean evaluate(String id) {
      return Expressions.holds(expression, attribute -> values(id, attribute));
    }

    /** All of them that may be in a list, the most popular first. */
    public List<String> members() {
      List<String> found = members;
      if (found == null) {
        Stream<String> observed =
            published.catalogue.isEmpty()
                ? published.observed.apply(AttributeNames.CATEGORY).keySet().stream()
                    .filter(id -> !indexes.containsKey(id))
                : Stream.empty();
        found = Stream.concat(popular().filter(this), observed.filter(this).sorted()).toList();
        members = found;
      }
      return found;
    }
  }
}
