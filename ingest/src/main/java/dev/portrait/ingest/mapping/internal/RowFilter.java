package dev.portrait.ingest.mapping.internal;

import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.Audience;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A condition on a row's cells, in the language of audiences. Letter case does not count, and a
 * missing value is {@code ""}.
 */
record RowFilter(String text, Audience condition) {
  private static final Pattern WORD =
      Pattern.compile("(?U)\"([^\"]*)\"|'([^']*)'|[^\\s(),=<>!\"']+");

  /** Any word may name a column, since a key of JSON can first appear after the sample. */
  static RowFilter parse(String text) {
    Map<String, Attribute> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      String name =
          word.group(1) != null
              ? word.group(1)
              : word.group(2) != null ? word.group(2) : word.group();
      columns.putIfAbsent(name, new Attribute(name, name, Attribute.Type.TEXT, Map.of()));
    }
    return new RowFilter(
        text, Audience.parse(text.toLowerCase(Locale.ROOT), List.copyOf(columns.values())));
  }

  Stream<String> columns() {
    return condition.columns();
  }

  boolean holds(UnaryOperator<String> row) {
    return holds(condition, row);
  }

  private static boolean holds(Audience part, UnaryOperator<String> row) {
    if (part instanceof Audience.Match match) {
      return match.test().test(row.apply(match.column()).toLowerCase(Locale.ROOT));
    }
    return part instanceof Audience.Not not
        ? !holds(not.others(), row)
        : ((Audience.Any) part).parts().stream().anyMatch(inner -> holds(inner, row));
  }
}
