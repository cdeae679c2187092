package dev.portrait.ingest;

import dev.portrait.ingest.guess.internal.ProductColumns;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.BtagWords;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  ProductCells(ReadRules options, Row row) {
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
      if (ProductColumns.isBracketed(text)) {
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
