package dev.portrait.ingest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns that {@link Row#extras} holds: all but those of the input's main fields. */
final class Extras {
  private Extras() {}

  /** Each such column, from 0, with its name: the one that the user gave it, or else its own. */
  static Map<Integer, String> of(ReadOptions options, Layout layout) {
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

  /** Refuses a name for a column that the file does not have to spare. */
  static void check(SampledColumns sample, Layout layout) {
    Map<Integer, String> extras = of(sample.options(), layout);
    sample
        .options()
        .extraColumns()
        .forEach(
            (name, column) -> {
              if (!extras.containsValue(name)) {
                throw sample.question(
                    sample.setting()
                        + " has "
                        + name
                        + "="
                        + column
                        + ", but there is no such column, or it is taken");
              }
            });
  }
}
