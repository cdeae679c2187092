package dev.portrait.ingest.mapping.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One place from which a field can get its value.
 *
 * @param keys as the mapping has them, such as {@code column} and {@code times}
 */
record Term(Map<String, String> keys, @Nullable RowFilter when, @Nullable Pattern pattern) {
  static final String COLUMN = "column";
  static final String VALUE = "value";
  static final String FLAG = "flag";
  static final String SUM = "sum";
  static final String WHEN = "when";
  static final String TIMES = "times";
  static final String PATTERN = "pattern";

  static Term of(String column) {
    return new Term(Map.of(COLUMN, column), null, null);
  }

  boolean isPlain() {
    return keys.size() == 1 && keys.containsKey(COLUMN);
  }

  /** The columns that give the value, without those of the condition. */
  Stream<String> sources() {
    return Stream.of(COLUMN, SUM, FLAG).flatMap(key -> Stream.ofNullable(keys.get(key)));
  }

  Stream<String> columns() {
    return Stream.concat(sources(), when == null ? Stream.empty() : when.columns());
  }

  /** Empty if the row has nothing here. */
  String value(UnaryOperator<String> row, DecimalMark mark) {
    String flag = keys.get(FLAG);
    if ((when != null && !keys.containsKey(SUM) && !when.holds(row))
        || (flag != null
            && !MappingFiles.words("affirmative")
                .contains(row.apply(flag).toLowerCase(Locale.ROOT)))) {
      return "";
    }
    String column = keys.getOrDefault(COLUMN, keys.get(SUM));
    String text = column == null ? keys.getOrDefault(VALUE, "") : row.apply(column);
    if (pattern != null) {
      text =
          pattern
              .matcher(text)
              .results()
              .map(found -> Objects.toString(found.group(found.groupCount()), ""))
              .collect(Collectors.joining("|"));
    }
    return text.isEmpty() || !(keys.containsKey(SUM) || keys.containsKey(TIMES))
        ? text
        : total(text, row, mark);
  }

  /** What is no number is passed on, for the row to be rejected. */
  private String total(String list, UnaryOperator<String> row, DecimalMark mark) {
    NumberParser parser = new NumberParser(mark);
    BigDecimal sum = BigDecimal.ZERO;
    String[] numbers = list.split("\\|", -1);
    for (int i = 0; i < numbers.length; i++) {
      String number = numbers[i];
      if (when != null && !when.holds(element(row, i, numbers.length))) {
        continue;
      }
      if (parser.parse(number) != Problem.NONE) {
        return number;
      }
      sum = sum.add(parser.decimal());
    }
    String plain = sum.multiply(new BigDecimal(keys.getOrDefault(TIMES, "1"))).toPlainString();
    return mark == DecimalMark.COMMA ? plain.replace('.', ',') : plain;
  }

  /** The row as one element of a list sees it: columns in that list have the element's value. */
  private static UnaryOperator<String> element(UnaryOperator<String> row, int index, int count) {
    return column -> {
      String[] values = row.apply(column).split("\\|", -1);
      return values.length == count ? values[index] : row.apply(column);
    };
  }

  Object tree() {
    return isPlain() ? requireNonNull(keys.get(COLUMN)) : keys;
  }
}
