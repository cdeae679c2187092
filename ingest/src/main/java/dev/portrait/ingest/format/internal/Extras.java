package dev.portrait.ingest.format.internal;

import dev.portrait.ingest.Row;
import dev.portrait.ingest.meaning.internal.ReadRules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns that {@link Row#extras} holds: all but those of the input's main fields. */
public final class Extras {
  private Extras() {}

  /** Each such column, from 0, with its name: the one that the user gave it, or else its own. */
  public static Map<Integer, String> of(ReadRules options, Layout layout) {
    Map<Integer, String> extras = new LinkedHashMap<>();
    if (!options.kind().keepsExtras()) {
      return extras;
    }
    List<Integer> taken =
        options.kind().fields().stream()
            .map(field -> layout.columns().getOrDefault(field, -1))
            .toList();
    for (int column = 0; column < layout.width(); column++) {
      if (!taken.contains(column)) {
        extras.put(column, layout.nameOf(column));
      }
    }
    options
        .extraColumns()
        .forEach(
            (name, column) ->
                extras.replace(options.mapping().header(layout.names()).indexOf(column), name));
    return extras;
  }
}
