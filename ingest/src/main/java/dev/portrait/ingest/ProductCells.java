package dev.portrait.ingest;

import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rewrites a product's lists, however its file joins them, as terms between bars. */
final class ProductCells {
  private static final List<Field> LISTS = List.of(Field.CATEGORIES, Field.TAGS);
  private static final Map<String, String> MARKS =
      Map.of("bar", "|", "comma", ",", "semicolon", ";", "space", " ");
  // As Python and JSON write a list into one cell.
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final Pattern NEXT_IMAGE = Pattern.compile("\\s*[,|;]\\s*https?://");

  private static final List<String> HIDDEN = MappingFiles.words("hidden");

  private final Row row;
  private String hidden = "";
  private final Map<Field, Pattern> marks = new HashMap<>();

  ProductCells(ReadOptions options, Row row) {
    this.row = row;
    for (Field field : LISTS) {
      String mark =
          MARKS.get(options.listMark().or(() -> options.settled(field.key())).orElse("bar"));
      if (mark != null && !mark.equals("|")) {
        // WooCommerce puts a backslash before a comma that belongs to the term.
        marks.put(field, Pattern.compile("(?<!\\\\)" + mark));
      }
    }
  }

  /** Settles what joins each list. A comma can also belong to a term: "Shoes, Bags &amp; More". */
  static void settle(SampledColumns sample) {
    if (sample.of(Field.NAME) < 0 && !sample.isGiven(Field.NAME)) {
      sample.note("no column was taken for the name; " + sample.setting() + " can name one");
    }
    for (Field field : LISTS) {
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
        sample.settle(ReadOptions.SETTLED + field.key(), "space");
      } else if (field == Field.TAGS || semicolons || recombine(values)) {

        sample.settle(ReadOptions.SETTLED + field.key(), semicolons ? "semicolon" : "comma");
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

  /** Whether the row is of a product that the shop does not show, or of a variant of another. */
  boolean isLeftOut() {
    String product = row.text(Field.PRODUCT);
    if (row.has(Field.VISIBLE) && HIDDEN.contains(BtagWords.key(row.text(Field.VISIBLE)))) {
      hidden = product;
    } else if (row.has(Field.VISIBLE) && row.has(Field.NAME)) {
      hidden = "";
    }
    // Only a product's first row says so, and its variants follow it.
    return product.equals(hidden)
        || (row.has(Field.PARENT) && !row.text(Field.PARENT).equals(product));
  }

  void complete() {
    for (Field field : LISTS) {
      String text = row.text(field);
      Pattern mark = marks.get(field);
      if (isBracketed(text)) {
        join(
            field,
            QUOTED
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .map(term -> term.substring(1, term.length() - 1)));
      } else if (mark != null && text.indexOf('|') < 0) {
        join(field, Arrays.stream(mark.split(text)).map(term -> term.replace("\\,", ",")));
      }
      // MovieLens
      if (text.equals("(no genres listed)")) {
        row.setMissing(field.ordinal());
      }
    }
    if (row.has(Field.IMAGE)) {
      row.setText(Field.IMAGE, NEXT_IMAGE.split(row.text(Field.IMAGE), 2)[0]);
    }
  }

  private static boolean isBracketed(String text) {
    return text.equals("[]")
        || (text.endsWith("]") && Stream.of("['", "[\"", "[['", "[[\"").anyMatch(text::startsWith));
  }

  private void join(Field field, Stream<String> terms) {
    List<String> kept = new ArrayList<>();
    terms.map(Texts::tidy).filter(term -> !term.isEmpty()).forEach(kept::add);
    if (kept.isEmpty()) {
      row.setMissing(field.ordinal());
    } else {
      row.setText(field, String.join("|", kept));
    }
  }
}
