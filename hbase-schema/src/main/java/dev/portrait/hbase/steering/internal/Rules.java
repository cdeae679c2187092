package dev.portrait.hbase.steering.internal;

import com.google.common.base.Strings;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.hbase.audience.internal.StoredFacts;
import dev.portrait.hbase.changes.internal.Definitions;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.steering.internal.ProductFacts;
import dev.portrait.tags.steering.internal.Rule;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Table;
import org.jspecify.annotations.Nullable;

/**
 * The saved rules: the shop table's row {@code rules}.
 *
 * @param clock in the shop's time zone
 */
public record Rules(Schema schema, Clock clock) {
  private static final int MOST = 100;

  /** Why {@link #save} has refused. */
  public static final String TOO_MANY = MOST + " rules are saved; delete one first";

  private static final String FORMAT = "1";
  private static final Definitions ROW = new Definitions("rules");

  /**
   * A rule with all that is known of it.
   *
   * @param active whether now is between its dates
   * @param products how many it selects
   * @param problem why one of its expressions cannot be read with today's data, if so
   */
  public record Report(Rule rule, boolean active, int products, @Nullable String problem) {
    /** The form in which it is written as JSON. */
    public Map<String, Object> asObject() {
      Map<String, Object> object = new LinkedHashMap<>();
      BiConsumer<String, @Nullable Object> put =
          (name, value) -> object.computeIfAbsent(name, absent -> value);
      put.accept("name", rule.name());
      put.accept("where", rule.where());
      put.accept("action", rule.action());
      put.accept("by", rule.by());
      put.accept("place", rule.place());
      put.accept("from", rule.from());
      put.accept("until", rule.until());
      put.accept("audience", rule.audience());
      put.accept("active", active);
      put.accept("products", products);
      put.accept("problem", problem);
      return object;
    }
  }

  /** By name. */
  public List<Rule> list() throws IOException {
    List<Rule> rules = new ArrayList<>();
    if (schema.exists(TableKind.SHOP)) {
      try (Table shop = schema.open(TableKind.SHOP)) {
        for (Map.Entry<String, String> cell : ROW.read(shop).entrySet()) {
          rules.add(decode(cell.getKey(), cell.getValue()));
        }
      }
    }
    return rules;
  }

  public Optional<Rule> find(String name) throws IOException {
    return list().stream()
        .filter(rule -> rule.name().equals(name.toLowerCase(Locale.ROOT)))
        .findAny();
  }

  /**
   * Adds a rule, or replaces that of its name.
   *
   * @return false if there are too many
   * @throws AudienceException for a mistake in one of its expressions
   */
  public boolean save(Rule rule, ProductFacts products) throws IOException {
    check(rule, products);
    if (list().stream().filter(other -> !other.name().equals(rule.name())).count() >= MOST) {
      return false;
    }
    schema.create(TableKind.SHOP, List.of());
    try (Table shop = schema.open(TableKind.SHOP)) {
      ROW.write(shop, rule.name(), encode(rule));
    }
    return true;
  }

  public void delete(Rule rule) throws IOException {
    try (Table shop = schema.open(TableKind.SHOP)) {
      ROW.delete(shop, rule.name());
    }
  }

  public Report report(Rule rule, ProductFacts products) throws IOException {
    String problem = null;
    try {
      check(rule, products);
    } catch (AudienceException e) {
      problem = e.getMessage();
    }
    Instant now = clock.instant();
    return new Report(
        rule,
        !now.isBefore(rule.start(clock.getZone())) && now.isBefore(rule.end(clock.getZone())),
        products.selectSaved(rule.where()).members().size(),
        problem);
  }

  private void check(Rule rule, ProductFacts products) throws IOException {
    var unused = products.select(rule.where());
    if (rule.audience() != null) {
      audience(rule.audience(), new TagCatalogue(schema).attributes());
    }
  }

  /** Of an expression, or of the name of a saved audience. */
  Audience audience(String given, List<Attribute> tags) throws IOException {
    SavedAudiences saved = StoredFacts.forSingleUsers(schema, clock);
    return saved.parse(saved.contains(given) ? "audience:" + given : given, tags);
  }

  static String encode(Rule rule) {
    return ListCell.join(
        Stream.<@Nullable Object>of(
                FORMAT,
                rule.where(),
                rule.action(),
                rule.by(),
                rule.place(),
                rule.from(),
                rule.until(),
                rule.audience())
            .map(part -> Objects.toString(part, "")));
  }

  static Rule decode(String name, String cell) throws StoreException {
    List<String> parts = ListCell.split(cell);
    StoreException.requireFormat("the rule " + name, parts.get(0), FORMAT);
    return new Rule(
        name,
        parts.get(1),
        parts.get(2),
        Doubles.tryParse(parts.get(3)),
        Ints.tryParse(parts.get(4)),
        Strings.emptyToNull(parts.get(5)),
        Strings.emptyToNull(parts.get(6)),
        Strings.emptyToNull(parts.get(7)));
  }
}
