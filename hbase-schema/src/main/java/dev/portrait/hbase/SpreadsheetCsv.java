package dev.portrait.hbase;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lines of CSV that are safe to open in a spreadsheet. */
public final class SpreadsheetCsv {
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\\t\\r].*", Pattern.DOTALL);
  private static final Pattern NUMBERS = Pattern.compile("-[0-9][-0-9.,E]*");

  private SpreadsheetCsv() {}

  public static String line(Stream<String> values) {
    return values.map(SpreadsheetCsv::cell).collect(Collectors.joining(","));
  }

  /** A value that a spreadsheet would run as a formula gets an apostrophe in front. */
  public static String cell(String value) {
    boolean formula = FORMULA.matcher(value).matches() && !NUMBERS.matcher(value).matches();
    return ListCell.quote(formula ? "'" + value : value);
  }
}
