package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.BtagWords;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeParser;
import dev.portrait.ingest.value.TimeStyle;
import java.net.URL;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The column orders in which files without a header are passed around, and how to tell them. */
final class UsualLayouts {
  private static final int MAX_SCORE = 100;

  private final InputKind kind;
  private final BtagWords btags;
  private final TimeParser times;
  private final TimeParser compactTimes;
  private final long earliest;
  private final long latest;
  private final NumberParser numbers = new NumberParser(DecimalMark.AUTO);

  UsualLayouts(ReadRules options) {
    this.kind = options.kind();
    this.btags = new BtagWords(options);
    this.times = new TimeParser(options.timeStyle());
    this.compactTimes = new TimeParser(options.timeStyle().with(TimeStyle.Numbers.COMPACT));
    this.earliest = options.earliest();
    this.latest = options.latest();
  }

  /** The columns of the first layout that most of these rows, all of one width, fit. */
  Optional<Map<Field, Integer>> recognise(List<List<String>> rows) {
    // A column of words for actions says more than one of digits, which could be categories.
    Optional<Map<Field, Integer>> byWords = recognise(rows, false);
    return byWords.isPresent() || kind != InputKind.BEHAVIOR ? byWords : recognise(rows, true);
  }

  private Optional<Map<Field, Integer>> recognise(List<List<String>> rows, boolean codes) {
    for (String layout : MappingFiles.words("layouts." + kind.key())) {
      String[] fields = layout.split(",");
      if (rows.isEmpty() || !hasWidth(rows, fields.length)) {
        continue;
      }
      Map<Field, Integer> columns = new EnumMap<>(Field.class);
      for (int i = 0; i < fields.length; i++) {
        if (!fields[i].equals(ReadRules.NO_COLUMN)) {
          columns.put(Field.valueOf(fields[i].toUpperCase(Locale.ROOT)), i);
        }
      }
      int fitting = 0;
      for (List<String> row : rows) {
        fitting += fits(columns, row, codes) ? 1 : 0;
      }
      if (fitting * 2 >= rows.size()) {
        return Optional.of(columns);
      }
    }
    return Optional.empty();
  }

  // A separator at the end of every line adds a column of nothing.
  private static boolean hasWidth(List<List<String>> rows, int width) {
    for (List<String> row : rows) {
      if (row.size() != width && (row.size() != width + 1 || !row.get(width).isEmpty())) {
        return false;
      }
    }
    return true;
  }

  private boolean fits(Map<Field, Integer> columns, List<String> row, boolean codes) {
    for (Map.Entry<Field, Integer> column : columns.entrySet()) {
      Field field = column.getKey();
      String cell = row.get(column.getValue());
      if (Texts.isMissing(cell) ? kind.required().contains(field) : !fits(field, cell, codes)) {
        return false;
      }
    }
    return true;
  }

  // Any id is a number of seconds too, so only a plausible time counts.
  private boolean isTime(TimeParser parser, String cell) {
    return switch (parser.parse(cell)) {
      case NONE -> parser.millis() >= earliest && parser.millis() <= latest;
      case NOT_A_TIME -> false;
      default -> true;
    };
  }

  private boolean fits(Field field, String cell, boolean codes) {
    return switch (FieldType.of(field)) {
      case BTAG ->
          (cell.length() == 1 && Texts.isDigits(cell))
              ? codes
              : btags.meaning(cell) != BtagWords.UNKNOWN;
      case TIME -> isTime(times, cell) || isTime(compactTimes, cell);
      case NUMBER -> {
        Problem problem = numbers.parse(cell);
        yield field == Field.SCORE
            ? problem == Problem.NONE && Math.abs(numbers.number()) <= MAX_SCORE
            : problem != Problem.NOT_A_NUMBER;
      }
      case TEXT ->
          switch (field) {
            case URL -> cell.contains("/") && times.parse(cell) == Problem.NOT_A_TIME;
            case NAME, CATEGORIES -> numbers.parse(cell) == Problem.NOT_A_NUMBER;
            default -> true;
          };
      case ID -> true;
    };
  }
}
