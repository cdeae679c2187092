package dev.portrait.tags.measure;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An aggregate of one field over some of a user's rows.
 *
 * @param fields the names under which a source may have the field, best first; none for a count
 * @param where for each of these fields, the comparable values of which a row must have one
 */
public record Measure(Aggregate aggregate, List<String> fields, Map<String, Set<String>> where) {
  /** Over all rows. */
  public static Measure of(Aggregate aggregate, String... fields) {
    return new Measure(
        aggregate, fields.length == 0 ? aggregate.ownField() : List.of(fields), Map.of());
  }

  /** A field that it needs and a source lacks. */
  public Optional<String> lacking(Collection<String> available) {
    return !fields.isEmpty() && field(available).isEmpty()
        ? Optional.of(fields.get(0))
        : where.keySet().stream().filter(field -> !available.contains(field)).findFirst();
  }

  /** The field that it reads from such a source. */
  public Optional<String> field(Collection<String> available) {
    return fields.stream().filter(available::contains).findFirst();
  }
}
