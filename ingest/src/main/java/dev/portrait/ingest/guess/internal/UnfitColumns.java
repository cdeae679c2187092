package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.BtagWords;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.UsualNames;
import dev.portrait.ingest.value.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Passes over a column whose name fits a field and whose values do not, for the next best. */
final class UnfitColumns {
  /** So many rows show that nobody signs in, though analytics tools export a user_id anyway. */
  private static final int ENOUGH_FOR_DEVICES = 20;

  /** So many orders do not come from two customers. */
  private static final int ENOUGH_FOR_KINDS = 100;

  private static final List<Field> FIELDS =
      List.of(
          Field.USER,
          Field.TIME,
          Field.BTAG,
          Field.CATE,
          Field.BRAND,
          Field.ITEM,
          Field.PRODUCT,
          Field.ORDER,
          Field.AMOUNT,
          Field.NAME);

  private UnfitColumns() {}

  static void replace(SampledColumns sample) {
    ReadRules options = sample.options();
    UsualNames usual = UsualNames.of(options.kind());
    for (Field field : FIELDS) {
      int column = sample.of(field);
      boolean usersWord =
          options.columns().containsKey(field)
              || !options.mapping().place(field.key()).isEmpty()
              || !options.mapping().guesses();
      String why =
          column < 0 || usersWord || (field != Field.USER && sample.isGiven(field))
              ? ""
              : flaw(sample, field, column);
      if (why.isEmpty()) {
        continue;
      }
      // A known system's user is read even where the sample has no such key.
      boolean devices =
          sample.rows().size() >= ENOUGH_FOR_DEVICES
              || options.settled(ReadRules.NO_USER_KEY).isPresent();
      Optional<Integer> next =
          sample.free(name -> devices || !MappingFiles.words("devices").contains(name)).stream()
              .filter(
                  other ->
                      usual.rank(field, sample.name(other)) != UsualNames.NO_MATCH
                          && flaw(sample, field, other).isEmpty())
              .min(Comparator.comparing(other -> usual.rank(field, sample.name(other))));
      if (next.isPresent()) {
        sample.replace(field, next.get(), "which " + why);
      } else if (field == Field.USER && !sample.values(column).isEmpty()) {
        throw sample.question(
            sample.quoted(column)
                + " "
                + why
                + "; export the file with the customer's id or e-mail address, and name its column in "
                + sample.setting()
                + ", as user=column");
      }
    }
  }

  /** Empty if the column can be the field's. */
  private static String flaw(SampledColumns sample, Field field, int column) {
    Set<String> values = new TreeSet<>(sample.values(column));
    if (values.isEmpty()) {
      return "is empty";
    }
    if (field == Field.BTAG) {
      BtagWords words = new BtagWords(sample.options());
      // Codes are actions all the same, which the user has to explain.
      return values.stream()
              .allMatch(word -> words.meaning(word) == BtagWords.UNKNOWN && !Texts.hasDigit(word))
          ? "has no known action"
          : "";
    }
    boolean kinds =
        field == Field.USER
            && sample.options().kind() == InputKind.ORDERS
            && values.size() == 2
            && values.stream().noneMatch(value -> Texts.hasDigit(value) || value.contains("@"))
            && (values.stream()
                    .map(Texts::fold)
                    .allMatch(MappingFiles.words("customer-kinds")::contains)
                || (sample.rows().size() >= ENOUGH_FOR_KINDS
                    && Texts.fold(sample.name(column)).matches("customer|client|member")));
    return kinds
        ? "holds no customers, but only "
            + values.stream().map(Texts::quote).collect(Collectors.joining(" and "))
        : "";
  }
}
