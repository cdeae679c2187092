package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Looks in a sample of a catalogue for how its lists are joined. */
public final class ProductColumns {
  private ProductColumns() {}

  /** Settles what joins each list. A comma can also belong to a term: "Shoes, Bags &amp; More". */
  static void settle(SampledColumns sample) {
    if (sample.of(Field.NAME) < 0 && !sample.isGiven(Field.NAME)) {
      sample.note("no column was taken for the name; " + sample.setting() + " can name one");
    }
    for (Field field : List.of(Field.CATEGORIES, Field.TAGS)) {
      int column = sample.of(field);
      if (column < 0 || sample.options().listMark().isPresent()) {
        continue;
      }
      List<String> values =
          sample.values(column).stream().filter(value -> !isBracketed(value)).toList();
      if (values.stream().anyMatch(value -> value.contains("|"))) {
        continue;
      }
      boolean semicolons =
          values.stream().anyMatch(value -> value.replaceAll("&#?\\w+;", "").contains(";"));
      boolean commas = values.stream().anyMatch(value -> value.contains(","));
      if (sample.name(column).endsWith(":token_seq") && !semicolons && !commas) {
        // RecBole
        sample.settle(ReadRules.SETTLED + field.key(), "space");
      } else if (field == Field.TAGS || semicolons || recombine(values)) {

        sample.settle(ReadRules.SETTLED + field.key(), semicolons ? "semicolon" : "comma");
        if (semicolons || commas) {
          sample.note(
              "split "
                  + sample.quoted(column)
                  + (semicolons ? " at semicolons; " : " at commas; ")
                  + ReadSettings.JOINED_BY
                  + " overrides that");
        }
      } else if (commas) {
        sample.note(
            "took the commas in "
                + sample.quoted(column)
                + " for part of a category's name; "
                + ReadSettings.JOINED_BY
                + "=comma splits at them");
      }
    }
  }

  /** Whether what follows a comma also occurs alone, or after something else. */
  private static boolean recombine(List<String> values) {
    Map<String, Set<String>> before = new HashMap<>();
    for (String value : values) {
      String previous = "";
      for (String piece : value.split(",")) {
        before.computeIfAbsent(piece.strip(), first -> new HashSet<>()).add(previous);
        previous = piece.strip();
      }
    }
    return before.values().stream().anyMatch(others -> others.size() > 1);
  }

  /** Whether the cell is a list as Python or JSON writes one. */
  public static boolean isBracketed(String text) {
    return text.equals("[]")
        || (text.endsWith("]") && Stream.of("['", "[\"", "[['", "[[\"").anyMatch(text::startsWith));
  }
}
