package dev.portrait.ingest.orders.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.orders.internal.MoneyRule.Amounts;
import dev.portrait.ingest.orders.internal.MoneyRule.Discounts;
import dev.portrait.ingest.orders.internal.OrderCounts.Count;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides from all of an input's orders how its money is read, or asks. The user's settings come
 * first, then what prices prove, and then the columns' names.
 */
public final class MoneyReading {

  /** So many orders do not agree by chance. */
  private static final int MANY = 10;

  private final List<FileFormat> files;
  private final Map<String, String> settings;
  private final OrderCounts counts;
  private final List<String> notes = new ArrayList<>();
  private final MoneyRule rule;

  /**
   * With no counts yet, the rule is the best guess from the settings and names.
   *
   * @throws InputException if the money can be read in two ways
   */
  public MoneyReading(List<FileFormat> files, Map<String, String> settings, OrderCounts counts) {
    this.files = files;
    this.settings = settings;
    this.counts = counts;
    Amounts amounts =
        given(MoneyRule.AMOUNTS).isEmpty() ? amounts() : Amounts.valueOf(given(MoneyRule.AMOUNTS));
    Discounts discounts =
        given(MoneyRule.DISCOUNTS).isEmpty()
            ? discounts(amounts)
            : Discounts.valueOf(given(MoneyRule.DISCOUNTS));
    this.rule = new MoneyRule(amounts, discounts, negated());
    noteOrders();
  }

  public MoneyRule rule() {
    return rule;
  }

  /** What the user should know of the choices, and of the orders that were left out. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  private Amounts amounts() {
    long same = counts.get(Count.AMOUNTS_SAME);
    long differ = counts.get(Count.AMOUNTS_DIFFER);
    long once = counts.get(Count.AMOUNT_ON_ONE_LINE);
    long showOrder = counts.get(Count.PRICES_SHOW_ORDER);
    long showLine = counts.get(Count.PRICES_SHOW_LINE);
    boolean namedOrder = isNamed(Field.AMOUNT, "order-total") || isBesideTheLines(Field.AMOUNT);
    if (same + differ + once == 0) {
      return namedOrder ? Amounts.ORDER : Amounts.LINE;
    }
    if (once > same + differ) {
      return order("on one of its lines");
    }
    if (same > differ && showOrder > showLine) {
      return order("on every line");
    }
    if (same > differ && showLine <= showOrder && !isNamed(Field.AMOUNT, "line-total")) {
      boolean always = differ * 20 <= same;
      if (always && namedOrder) {
        return order("on every line");
      }
      if (always || namedOrder) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "--orders: %s is the same on every line in %,d of the %,d orders that have several;"
                    + " set %s=order if it is the order's total, or %4$s=line if each line's adds up",
                quoted(Field.AMOUNT),
                same,
                same + differ,
                MoneyRule.AMOUNTS));
      }
    }
    if (same * 2 > differ && showLine <= showOrder) {
      note(
          "added up %s over each order's lines, though it is the same on every line of %,d orders; %s=order counts it once",
          quoted(Field.AMOUNT), same, MoneyRule.AMOUNTS);
    }
    return Amounts.LINE;
  }

  private Amounts order(String where) {
    note(
        "%s is the order's total, which stands %s, so it counts once; %s overrides that",
        quoted(Field.AMOUNT), where, MoneyRule.AMOUNTS);
    return Amounts.ORDER;
  }

  private Discounts discounts(Amounts amounts) {
    long asMoney = counts.get(Count.SHOWS_MONEY);
    long asRate = counts.get(Count.SHOWS_RATE);
    long asPercent = counts.get(Count.SHOWS_PERCENT);
    boolean fractions = counts.get(Count.ABOVE_ONE) == 0;
    boolean any = counts.get(Count.POSITIVE) + counts.get(Count.NEGATIVE) > 0;
    if (counts.get(Count.SHOWS_NO_EFFECT) > asMoney + asRate + asPercent
        && amounts == Amounts.LINE) {
      note(
          "%s is quantity × %s even where there is a discount, so both were taken to be after it;"
              + " amount=- in portrait.orders.columns takes the discount off",
          quoted(Field.AMOUNT), quoted(Field.PRICE));
    }
    if (Math.max(asRate, asPercent) > asMoney) {
      return share(asRate > asPercent);
    }
    boolean namedShare = isNamed(Field.DISCOUNT, "rate") || quoted(Field.DISCOUNT).contains("%");
    if (namedShare) {
      return any ? share(fractions) : Discounts.RATE;
    }
    if (any && asMoney == 0 && isNamed(Field.DISCOUNT, "bare-discount")) {
      if (fractions && counts.get(Count.SMALL_OFF_LARGE) > 0) {
        return share(true);
      }
      if (fractions && counts.get(Count.BELOW_ONE) > 0) {
        throw askDiscount("is never above 1", "rate if 0.2 is a fifth off", "line if it is money");
      }
      // Here the reading decides the amount itself.
      if (names(Field.AMOUNT).isEmpty()
          && counts.get(Count.UNLIKE_PERCENT) == 0
          && counts.get(Count.NEGATIVE) == 0) {
        throw askDiscount(
            "holds whole numbers up to 100",
            "percent if 20 is a fifth off",
            "line if it is money off the line");
      }
    }
    if (any && names(Field.AMOUNT).isEmpty()) {
      note(
          "took %s for money off quantity × %s; %s overrides that",
          quoted(Field.DISCOUNT), quoted(Field.PRICE), MoneyRule.DISCOUNTS);
    }
    return scope(amounts, asMoney);
  }

  private Discounts scope(Amounts amounts, long asMoney) {
    long same = counts.get(Count.DISCOUNTS_SAME);
    long differ = counts.get(Count.DISCOUNTS_DIFFER);
    boolean ofOrder = amounts == Amounts.ORDER || isNamed(Field.DISCOUNT, "order-discount");
    if (differ * 20 > same || (amounts == Amounts.LINE && asMoney > same)) {
      return Discounts.LINE;
    }
    if (ofOrder && same > 0) {
      note(
          "%s is the order's, and stands on every line, so it counts once; %s overrides that",
          quoted(Field.DISCOUNT), MoneyRule.DISCOUNTS);
    } else if (same >= MANY) {
      throw askDiscount(
          "is the same on every line of an order",
          "order if it is the whole order's",
          "line if each line's adds up");
    } else if (same > 0) {
      note(
          "added up %s over each order's lines, though it is the same on every line of %,d orders; %s=order counts it once",
          quoted(Field.DISCOUNT), same, MoneyRule.DISCOUNTS);
    }
    return ofOrder ? Discounts.ORDER : Discounts.LINE;
  }

  private Discounts share(boolean fraction) {
    note(
        "took %s for a rate, where %s is a fifth off; %s overrides that",
        quoted(Field.DISCOUNT), fraction ? "0.2" : "20", MoneyRule.DISCOUNTS);
    return fraction ? Discounts.RATE : Discounts.PERCENT;
  }

  private InputException askDiscount(String seen, String one, String other) {
    String setting = MoneyRule.DISCOUNTS + "=";
    return new InputException(
        "--orders: "
            + quoted(Field.DISCOUNT)
            + " "
            + seen
            + "; set "
            + setting
            + one
            + ", or "
            + setting
            + other);
  }

  private boolean negated() {
    long negative = counts.get(Count.NEGATIVE);
    long positive = counts.get(Count.POSITIVE);
    if (negative > positive) {
      note("%s is written with a minus sign, so -5 is 5 off", quoted(Field.DISCOUNT));
    }
    if (negative > 0 && positive > 0) {
      note(
          "%,d values of %s have the other sign than the rest, and count as surcharges",
          Math.min(negative, positive), quoted(Field.DISCOUNT));
    }
    return negative > positive;
  }

  private void noteOrders() {
    if (!counts.voided().isEmpty()) {
      note("left out orders that are no purchases: %s", list(counts.voided()));
    }
    if (!counts.kept().isEmpty()) {
      note(
          "took these orders for purchases: %s; portrait.orders.statuses overrides that",
          list(counts.kept()));
    }
    if (rule.amounts() == Amounts.LINE && counts.get(Count.LINES_WITHOUT_MONEY) > 0) {
      note(
          "%,d lines have no amount, and add nothing to their orders",
          counts.get(Count.LINES_WITHOUT_MONEY));
    }
    if (counts.get(Count.OTHER_VERSIONS) > 0) {
      note(
          "%,d lines repeat another of their order with a different status or refund, as exports that overlap do; each counts once, and not at all if it was cancelled",
          counts.get(Count.OTHER_VERSIONS));
    }
    if (counts.get(Count.PARTLY_REFUNDED) > 0) {
      note("took %s off %,d orders", quoted(Field.REFUND), counts.get(Count.PARTLY_REFUNDED));
    }
    if (counts.get(Count.USERS) >= 2 * MANY
        && counts.get(Count.USERS) == counts.get(Count.ORDERS)) {
      note(
          "no user has a second order; if %s is new for every order, name a column that is not in"
              + " portrait.orders.columns, as user=column",
          quoted(Field.USER));
    }
  }

  private static String list(Map<String, Long> statuses) {
    return statuses.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(status -> String.format(Locale.ROOT, "%,d %s", status.getValue(), status.getKey()))
        .collect(Collectors.joining(", "));
  }

  private String given(String key) {
    String word = settings.getOrDefault(key, "").strip().toUpperCase(Locale.ROOT);
    if (!word.isEmpty() && !word.equals("AUTO")) {
      return word;
    }
    String own = key.substring(key.lastIndexOf('.') + 1);
    List<String> mapped =
        files.stream()
            .flatMap(file -> Stream.ofNullable(file.describe().get(own)))
            .distinct()
            .toList();
    if (mapped.size() > 1) {
      throw new InputException(
          "--orders: the files' mappings differ in `"
              + own
              + "`, but one reading must hold for all; "
              + key
              + " sets it");
    }
    return String.join("", mapped).toUpperCase(Locale.ROOT);
  }

  private List<String> names(Field field) {
    return files.stream()
        .flatMap(file -> file.columnName(field).stream())
        .distinct()
        .sorted()
        .toList();
  }

  // In a record with a list of lines, only the list's columns are a line's: items.sku, and total.
  private boolean isBesideTheLines(Field field) {
    List<String> products = names(Field.PRODUCT);
    return !products.isEmpty()
        && products.stream().allMatch(name -> name.matches("(?i).*(items|lines|products)\\..*"))
        && !names(field).isEmpty()
        && names(field).stream().noneMatch(name -> name.contains("."));
  }

  private boolean isNamed(Field field, String kind) {
    List<String> all = names(field);
    return !all.isEmpty()
        && all.stream().allMatch(name -> MappingFiles.matches("money." + kind, Texts.fold(name)));
  }

  private String quoted(Field field) {
    return names(field).stream().map(Texts::quote).collect(Collectors.joining(" or "));
  }

  private void note(String format, Object... values) {
    notes.add(String.format(Locale.ROOT, format, values));
  }
}
