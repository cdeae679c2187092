package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.meaning.internal.UsualNames;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Checks by their values that an order line's amount, price and quantity are what their names say.
 * What only whole orders can show is left to {@code internal.orders}.
 */
final class MoneyColumns {
  private static final double CENT = 0.011;

  private final SampledColumns sample;
  private final NumberParser parser;

  private MoneyColumns(SampledColumns sample, DecimalMark mark) {
    this.sample = sample;
    this.parser = new NumberParser(mark);
  }

  static void settle(SampledColumns sample, DecimalMark mark, String list) {
    // A value outside the list of an order's lines is the order's.
    Predicate<Field> outside =
        field ->
            sample.of(field) >= 0
                && !sample.name(sample.of(field)).contains(Document.leaf(list) + ".");
    if (!list.isEmpty()
        && outside.test(Field.ORDER)
        && outside.test(Field.AMOUNT)
        && sample.options().mapping().value("amounts").isEmpty()) {
      sample.propose("amounts", "order");
    }
    MoneyColumns money = new MoneyColumns(sample, mark);
    money.takeUnitPriceForWhatItIs();
    money.checkAmountIsMoney();
    money.checkUnitOrLine();
    money.noteWhatIsLacking();
  }

  private void takeUnitPriceForWhatItIs() {
    int amount = sample.of(Field.AMOUNT);
    if (amount >= 0
        && sample.of(Field.QUANTITY) >= 0
        && !sample.isGiven(Field.PRICE)
        && !sample.options().mapping().keys().contains(Field.AMOUNT.key())
        && isNamedPerUnit(amount)) {
      sample.columns().remove(Field.AMOUNT);
      sample.columns().put(Field.PRICE, amount);
      sample.note(
          sample.quoted(amount)
              + " is the price of one, so it is multiplied by "
              + sample.quoted(sample.of(Field.QUANTITY))
              + "; quantity=- in "
              + sample.setting()
              + " takes it as it is");
    }
  }

  // In much of the world an amount is a number of things.
  private void checkAmountIsMoney() {
    int amount = sample.of(Field.AMOUNT);
    if (amount < 0
        || sample.isGiven(Field.AMOUNT)
        || sample.of(Field.QUANTITY) >= 0
        || !MappingFiles.matches("money.or-quantity", Texts.fold(sample.name(amount)))
        || !sample.mostly(amount, value -> value.matches("-?\\d{1,3}(\\.0)?"))) {
      return;
    }
    UsualNames names = UsualNames.of(InputKind.ORDERS);
    List<Integer> others =
        sample.of(Field.PRICE) >= 0
            ? List.of(sample.of(Field.PRICE))
            : sample.free(name -> names.rank(Field.AMOUNT, name) != UsualNames.NO_MATCH);
    for (int other : others) {
      int compared = 0;
      int smaller = 0;
      for (List<String> row : sample.rows()) {
        double count = Math.abs(number(row, amount));
        double money = Math.abs(number(row, other));
        compared += count > 0 && money > 0 ? 1 : 0;
        smaller += count > 0 && (count < money / 2 || (count == 1 && money != 1)) ? 1 : 0;
      }
      if (smaller * 2 > compared) {
        String count = "quantity=" + sample.name(amount);
        throw sample.question(
            sample.quoted(amount)
                + " looks like a quantity, and "
                + sample.quoted(other)
                + " like the money; set "
                + sample.setting()
                + " to "
                + (count + ",amount=" + sample.name(other))
                + " if that is for the whole line, to "
                + (count + ",price=" + sample.name(other))
                + " if it is for one, or to amount="
                + sample.name(amount));
      }
    }
  }

  // A product's unit price stays as its quantity changes, and a line's total grows with it.
  private void checkUnitOrLine() {
    int quantity = sample.of(Field.QUANTITY);
    int product = sample.of(Field.PRODUCT);
    Field field = sample.of(Field.AMOUNT) >= 0 ? Field.AMOUNT : Field.PRICE;
    int money = sample.of(field);
    boolean both = field == Field.AMOUNT && sample.of(Field.PRICE) >= 0;
    if (quantity < 0 || money < 0 || both || sample.isGiven(field) || isNamedPerUnit(money)) {
      return;
    }
    // Without a product, lines of one category are the next best thing.
    List<Integer> kinds =
        product >= 0 ? List.of(product) : sample.free(name -> name.endsWith("category"));
    Map<String, double[]> first = new HashMap<>();
    int stays = 0;
    int grows = 0;
    for (List<String> row : kinds.isEmpty() ? List.<List<String>>of() : sample.rows()) {
      double[] line = {number(row, quantity), number(row, money)};
      double[] other =
          line[0] > 0 && line[1] > 0 ? first.putIfAbsent(row.get(kinds.get(0)), line) : null;
      if (other != null && other[0] != line[0]) {
        stays += Math.abs(line[1] - other[1]) < CENT ? 1 : 0;
        grows += Math.abs(line[1] / line[0] - other[1] / other[0]) < CENT ? 1 : 0;
      }
    }
    if (field == Field.PRICE ? grows > stays : stays > 2 * grows + 1) {
      throw sample.question(
          "for one product, "
              + sample.quoted(money)
              + (field == Field.PRICE ? " grows with " : " stays the same whatever the ")
              + sample.quoted(quantity)
              + "; set "
              + sample.setting()
              + " to amount="
              + sample.name(money)
              + " if it is for the whole line, or to price="
              + sample.name(money)
              + " if it is for one");
    }
  }

  private void noteWhatIsLacking() {
    int price = sample.of(Field.PRICE);
    int quantity = sample.of(Field.QUANTITY);
    if (sample.of(Field.AMOUNT) >= 0) {
      return;
    }
    if (price < 0) {
      sample.note(
          "no column holds money, so orders have no value; if one does, name it in "
              + sample.setting()
              + ", as amount=column or price=column");
    } else if (quantity < 0) {
      sample.noteChoice(
          "no column holds a quantity, so a line's amount is its " + sample.quoted(price));
    } else {
      sample.noteChoice(
          "a line's amount is " + sample.quoted(quantity) + " × " + sample.quoted(price));
    }
  }

  private boolean isNamedPerUnit(int column) {
    return MappingFiles.matches("money.per-unit", Texts.fold(sample.name(column)));
  }

  /** 0 for what is no number. */
  private double number(List<String> row, int column) {
    return parser.parse(row.get(column)) == Problem.NONE ? parser.number() : 0;
  }
}
