package dev.portrait.jobs.catalogue;

import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.measure.Values;
import dev.portrait.tags.steering.internal.Stock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.hadoop.mapreduce.Counters;

/**
 * Turns a catalogue's further columns into attributes, and finds price, stock and URL among them.
 */
final class ProductAttributes {
  /** In characters. Every server holds all attributes, and nobody filters by a page of HTML. */
  static final int LONGEST = 1000;

  /** Each in the order of preference. */
  private static final List<String> PRICES =
      List.of(
          "price",
          "sale_price",
          "special_price",
          "variant_price",
          "regular_price",
          "unit_price",
          "unitprice",
          "selling_price",
          "retail_price",
          "list_price",
          "product_price",
          "价格",
          "售价",
          "单价");

  private static final List<String> URLS =
      List.of(
          "url", "link", "product_url", "producturl", "permalink", "product_link", "链接", "商品链接");

  /** What could not be kept, and how many products are out of stock. */
  enum Count {
    NO_PRICE,
    NO_STOCK,
    TOO_LONG,
    OUT_OF_STOCK
  }

  private final NumberParser numbers;
  private final Map<String, String> names = new HashMap<>();
  private final Consumer<Count> counts;

  ProductAttributes(DecimalMark mark, Consumer<Count> counts) {
    this.numbers = new NumberParser(mark);
    this.counts = counts;
  }

  /** Takes a row's further columns, by their names in the file. */
  SortedMap<String, String> of(Map<String, String> columns) {
    SortedMap<String, String> all = new TreeMap<>();
    columns.forEach(
        (column, value) -> {
          if (value.length() > LONGEST) {
            counts.accept(Count.TOO_LONG);
          } else {
            all.putIfAbsent(names.computeIfAbsent(column, AttributeNames::of), value);
          }
        });
    Optional<String> price =
        first(all, PRICES).flatMap(text -> counted(price(text), Count.NO_PRICE));
    Optional<String> url = first(all, URLS);
    Optional<Boolean> inStock =
        sellsWithoutStock(all)
            ? Optional.of(true)
            : first(all, Stock.ATTRIBUTES).flatMap(text -> counted(Stock.of(text), Count.NO_STOCK));
    all.keySet()
        .removeIf(
            name ->
                name.isEmpty() || name.equals("image") || AttributeNames.STANDARD.contains(name));
    price.ifPresent(value -> all.put(AttributeNames.PRICE, value));
    url.ifPresent(value -> all.put(AttributeNames.URL, value));
    inStock.ifPresent(value -> all.put(AttributeNames.IN_STOCK, value.toString()));
    return all;
  }

  /** Shopify writes a quantity of 0 also for a variant that is not tracked, or may be oversold. */
  private static boolean sellsWithoutStock(Map<String, String> row) {
    String policy = row.get("variant_inventory_policy");
    return policy != null
        && !row.containsKey(AttributeNames.IN_STOCK)
        && (policy.equalsIgnoreCase("continue") || !row.containsKey("variant_inventory_tracker"));
  }

  private Optional<String> price(String text) {
    return numbers.parse(text) == Problem.NONE
        ? Optional.of(Values.plain(numbers.decimal()))
        : Optional.empty();
  }

  private <T> Optional<T> counted(Optional<T> value, Count missing) {
    if (value.isEmpty()) {
      counts.accept(missing);
    }
    return value;
  }

  private static Optional<String> first(Map<String, String> row, List<String> names) {
    return names.stream().filter(row::containsKey).findFirst().map(row::get);
  }

  /** Says which columns were taken, and what was left out. */
  static void note(StageContext context, InputFiles files, Counters counters) {
    Map<String, String> columns = new HashMap<>();
    files
        .files()
        .forEach(
            file ->
                file.format()
                    .extraNames()
                    .forEach(name -> columns.putIfAbsent(AttributeNames.of(name), name)));
    BiConsumer<Count, String> note =
        (count, what) -> {
          long times = counters.findCounter(count).getValue();
          if (times > 0) {
            context.note(String.format(Locale.ROOT, "%,d %s", times, what));
          }
        };
    String stock = first(columns, Stock.ATTRIBUTES).orElse("stock");
    note.accept(
        Count.OUT_OF_STOCK,
        "products are out of stock by the column \""
            + stock
            + "\", and so in no list; portrait.products.columns=in_stock=COLUMN names another");
    note.accept(
        Count.NO_STOCK,
        "rows have neither a number nor a word like yes or no in \""
            + stock
            + "\", and count as in stock");
    note.accept(
        Count.NO_PRICE,
        "rows have a price that is no number, or may have either decimal mark, and so have none; portrait.products.decimal names the mark");
    note.accept(
        Count.TOO_LONG,
        "cells of the catalogue have more than 1,000 characters, and were not kept as attributes");
  }
}
