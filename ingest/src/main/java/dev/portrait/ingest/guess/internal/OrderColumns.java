package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.mapping.internal.Header;
import dev.portrait.ingest.mapping.internal.YamlFile;
import dev.portrait.ingest.meaning.internal.StatusWords;
import dev.portrait.ingest.meaning.internal.Totals;
import dev.portrait.ingest.value.Texts;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Looks in a sample of order lines for what would otherwise be passed over in silence. */
final class OrderColumns {
  private static final int LONGEST_STATUS = 20;

  private OrderColumns() {}

  static void check(SampledColumns sample) {
    int order = sample.of(Field.ORDER);
    if (order >= 0 && !sample.isGiven(Field.ORDER) && isSomeOtherId(sample, order)) {
      sample.columns().remove(Field.ORDER);
      sample.dropNotesOn(order);
    }
    if (sample.of(Field.ORDER) < 0
        && sample.of(Field.PRODUCT) >= 0
        && !sample.isGiven(Field.ORDER)) {
      sample.note(
          "no column was taken for order, so each line is an order; "
              + sample.setting()
              + " can name one, as order=column");
    }
    if (sample.of(Field.STATUS) < 0 && !sample.isGiven(Field.STATUS)) {
      findUnreadStatus(sample);
    }
    findLinesWithoutTheirUser(sample);
    findCurrencies(sample);
    findKnownGuests(sample);
    if (sample.rows().stream().anyMatch(row -> Totals.sumUpOrders(row, sample.columns()))) {
      sample.note("skipped a row of totals, and counted it as ignored");
    }
  }

  // A bare id may be the customer's, and would then make one order of all that they bought.
  private static boolean isSomeOtherId(SampledColumns sample, int order) {
    if (!Texts.fold(sample.name(order)).equals("id")) {
      return false;
    }
    int time = sample.of(Field.TIME);
    if (sample.of(Field.PRODUCT) < 0 || time < 0) {
      return sample.of(Field.PRODUCT) < 0;
    }
    Map<String, String> times = new HashMap<>();
    return sample.rows().stream()
        .filter(row -> has(sample, row, Field.TIME))
        .anyMatch(
            row ->
                !times
                    .computeIfAbsent(row.get(order), first -> row.get(time))
                    .equals(row.get(time)));
  }

  private static void findUnreadStatus(SampledColumns sample) {
    StatusWords words = new StatusWords(sample.options());
    for (int column : sample.free(name -> !StatusWords.mayVoid(name))) {
      if (!sample.mostly(column, value -> value.length() <= LONGEST_STATUS)) {
        continue;
      }
      for (String value : sample.values(column)) {
        if (value.length() <= LONGEST_STATUS && words.ofStatus(value) == StatusWords.Meaning.VOID) {
          sample.note(
              "no column was taken for status, so all orders count; "
                  + sample.quoted(column)
                  + " has words like "
                  + Texts.quote(value)
                  + ", so consider "
                  + sample.setting()
                  + "=status="
                  + sample.name(column));
          return;
        }
      }
    }
  }

  private static void findCurrencies(SampledColumns sample) {
    for (int column : sample.free("money.currency")) {
      Set<String> codes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      codes.addAll(sample.values(column));
      if (codes.size() > 1
          && !sample.options().mapping().columns("amount").contains(sample.name(column))) {
        sample.note(
            sample.quoted(column)
                + " has "
                + codes.stream().limit(5).collect(Collectors.joining(", "))
                + ", and amounts are added up as they are; a mapping can convert them, with `when` and `times`");
      }
    }
  }

  private static void findKnownGuests(SampledColumns sample) {
    int user = sample.of(Field.USER);

    for (int column :
        user < 0 || user >= sample.names().size() ? List.<Integer>of() : sample.free("e-mails")) {
      if (sample.rows().stream()
          .anyMatch(row -> Texts.isMissing(row.get(user)) && row.get(column).contains("@"))) {
        Header header = sample.options().mapping().header(sample.names());
        sample.note(
            "some guests have an address in "
                + sample.quoted(column)
                + "; to count them as customers, give the mapping user: "
                + YamlFile.write(
                    List.of(header.bare(sample.name(user)), header.bare(sample.name(column)))));
        return;
      }
    }
  }

  // Some reports write the customer on an order's first line only. The others look like guests'.
  private static void findLinesWithoutTheirUser(SampledColumns sample) {
    Set<String> ofUsers = new HashSet<>();
    for (List<String> row : sample.rows()) {
      if (has(sample, row, Field.USER) && has(sample, row, Field.ORDER)) {
        ofUsers.add(row.get(sample.of(Field.ORDER)));
      }
    }
    int lines = 0;
    int withMoney = 0;
    for (List<String> row : sample.rows()) {
      boolean undated = sample.of(Field.TIME) >= 0 && !has(sample, row, Field.TIME);
      boolean continues =
          has(sample, row, Field.ORDER)
              ? ofUsers.contains(row.get(sample.of(Field.ORDER)))
              : undated && !ofUsers.isEmpty() && row.stream().noneMatch(Totals::isLabel);
      if (continues && !has(sample, row, Field.USER) && has(sample, row, Field.PRODUCT)) {
        lines++;
        withMoney +=
            has(sample, row, sample.of(Field.AMOUNT) >= 0 ? Field.AMOUNT : Field.PRICE) ? 1 : 0;
      }
    }
    String seen =
        "lines leave "
            + sample.quoted(sample.of(Field.USER))
            + " to an earlier line of their order";
    if (withMoney * 20 > sample.rows().size()) {
      throw sample.question(
          seen
              + ", so their money would count for nobody; export the file with the order's columns filled in on every line");
    }
    if (lines > 0) {
      sample.note(
          seen + ", and count as anonymous; filled in, their products would count for the user");
    }
  }

  private static boolean has(SampledColumns sample, List<String> row, Field field) {
    return sample.of(field) >= 0 && !Texts.isMissing(row.get(sample.of(field)));
  }
}
