package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.format.internal.Extras;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.meaning.internal.TimeParts;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeParser;
import dev.portrait.ingest.value.TimeStyle;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a file's columns and values mean, once a sample of its rows has been seen.
 *
 * @param options the user's, with what the sample settled
 * @param columns those that the names gave, corrected and completed by their values
 */
public record Interpretation(
    ReadRules options, Map<Field, Integer> columns, TimeStyle timeStyle, DecimalMark decimalMark) {

  /**
   * Adds to the notes what it chose.
   *
   * @param rows tidy cells, as many as the layout is wide
   * @throws InputException if the sample can be read in more than one way
   */
  public static Interpretation of(
      String file,
      ReadRules options,
      Layout layout,
      List<List<String>> rows,
      Separator separator,
      String list,
      List<String> notes) {
    SampledColumns sample = new SampledColumns(file, options, layout, rows, notes);
    if (options.isDraft()) {
      sample.compute();
      return new Interpretation(
          options, sample.columns(), options.timeStyle(), options.decimalMark());
    }
    String name = options.mapping().value("name");
    if (!name.isEmpty()) {
      notes.add(
          0,
          "read as "
              + name
              + "; "
              + options.kind().setting(ReadSettings.MAPPING)
              + " overrides that");
    }
    if (!options.mapping().value("warning").isEmpty()) {
      sample.note(options.mapping().value("warning"));
    }
    checkExtras(sample, layout);
    fallBackOnPlacing(sample);
    sample.compute();
    if (options.settled(ReadRules.ALONE).isEmpty()) {
      UnfitColumns.replace(sample);
    }
    dropFalseHints(sample);
    UserColumn.settle(sample);
    TimeColumns.settle(sample);
    noteThousandsPoints(sample);
    ValueStyles styles = new ValueStyles(sample);
    styles.checkBtags();
    TimeStyle times = styles.timeStyle();
    DecimalMark mark = styles.decimalMark(separator);
    if (options.kind() == InputKind.ORDERS) {
      MoneyColumns.settle(sample, mark, list);
      OrderColumns.check(sample);
    } else if (options.kind() == InputKind.PRODUCTS) {
      ProductColumns.settle(sample);
    } else if (options.kind() == InputKind.BEHAVIOR
        && !sample.rows().isEmpty()
        && Stream.of(Field.CATE, Field.BRAND, Field.ITEM)
            .map(sample::of)
            .allMatch(column -> column < 0 || sample.values(column).isEmpty())) {
      sample.note(
          "no row of the sample has a cate, a brand or an item; a mapping can say where they are");
    }
    return new Interpretation(sample.options(), sample.columns(), times, mark);
  }

  // An order that is not yet paid or finished has only the time at which it was placed.
  private static void fallBackOnPlacing(SampledColumns sample) {
    int time = sample.of(Field.TIME);
    if (sample.options().kind() == InputKind.ORDERS
        && time >= 0
        && !sample.isGiven(Field.TIME)
        && MappingFiles.words("times.paid").contains(Texts.fold(sample.name(time)))) {
      MappingFiles.words("times.placed").stream()
          .flatMap(name -> sample.free(name::equals).stream())
          .findFirst()
          .ifPresent(
              placed ->
                  sample.propose(
                      sample
                          .options()
                          .mapping()
                          .withColumns(
                              Field.TIME.key(), List.of(sample.name(time), sample.name(placed)))));
    }
  }

  private static void noteThousandsPoints(SampledColumns sample) {
    sample.columns().entrySet().stream()
        .filter(column -> FieldType.of(column.getKey()) == FieldType.ID)
        .map(column -> sample.values(column.getValue()))
        .filter(
            ids -> ids.stream().allMatch(id -> id.length() < 4 || Ids.mayHaveThousandsPoints(id)))
        .flatMap(List::stream)
        .filter(Ids::mayHaveThousandsPoints)
        .findFirst()
        .ifPresent(id -> sample.note(Ids.thousandsPointsNote(id)));
  }

  // A name that only hints at an optional field must not cost rows: Discounts may hold codes.
  private static void dropFalseHints(SampledColumns sample) {
    ColumnNames names = new ColumnNames(sample.options());
    TimeParser times = new TimeParser(sample.options().timeStyle());
    NumberParser numbers = new NumberParser(DecimalMark.AUTO);
    Map<Field, Predicate<String>> misfits =
        Map.of(
            Field.TIME,
            value -> !TimeParts.isClock(value) && times.parse(value) == Problem.NOT_A_TIME,
            Field.DISCOUNT,
            value -> !value.endsWith("%") && numbers.parse(value) == Problem.NOT_A_NUMBER,
            Field.ORDER,
            value -> Ids.check(Ids.expand(value, Ids.DOUBLE_DIGITS)) != Problem.NONE);
    misfits.forEach(
        (field, misfit) -> {
          int column = sample.of(field);
          if (column >= 0
              && !sample.options().kind().required().contains(field)
              && names.hints(field, sample.name(column))
              && sample.mostly(column, misfit)) {
            sample.columns().remove(field);
            sample.dropNotesOn(column);
          }
        });
  }

  /** Refuses a name for a column that the file does not have to spare. */
  private static void checkExtras(SampledColumns sample, Layout layout) {
    Map<Integer, String> extras = Extras.of(sample.options(), layout);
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
