package dev.portrait.tags.audience;

import dev.portrait.tags.audience.internal.EventQuery;
import dev.portrait.tags.audience.internal.UserFacts;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads {@code did(…)} and {@code times(…) >= N}. */
final class EventTest {
  private static final int MOST_DAYS = 36_500;
  private static final Map<String, EventQuery.Type> TYPES =
      Map.ofEntries(
          Map.entry("pv", EventQuery.Type.PV),
          Map.entry("view", EventQuery.Type.PV),
          Map.entry("fav", EventQuery.Type.FAV),
          Map.entry("cart", EventQuery.Type.CART),
          Map.entry("buy", EventQuery.Type.BUY),
          Map.entry("purchase", EventQuery.Type.BUY),
          Map.entry("return", EventQuery.Type.RETURN),
          Map.entry("rate", EventQuery.Type.RATE));
  private static final Map<String, String> SYNONYMS = Map.of("item", "product", "category", "cate");

  private final Parser parser;
  private final Set<String> given = new HashSet<>();
  private Set<String> products = Set.of();
  private Set<String> categories = Set.of();
  private Set<String> brands = Set.of();
  private int days;
  private @Nullable LocalDate since;
  private @Nullable LocalDate before;

  private EventTest(Parser parser) {
    this.parser = parser;
  }

  /** The parser stands on the function's name. */
  static Audience read(Parser parser, UserFacts facts) {
    Token function = parser.word("did or times");
    EventQuery query = new EventTest(parser).arguments(function);
    IntPredicate accepts = times -> times > 0;
    if (function.is("times")) {
      Predicate<String> test =
          parser.test(new Attribute("times", "times", Attribute.Type.NUMBER, Map.of()));
      accepts = times -> test.test(String.valueOf(times));
    }
    try {
      return new Audience.Match(Audience.USER_ID, facts.times(query, accepts));
    } catch (IllegalArgumentException e) {
      throw parser.mistake(function, String.valueOf(e.getMessage()));
    }
  }

  private EventQuery arguments(Token function) {
    parser.expect("(", "`(`");
    String kinds = "pv, fav, cart, buy, return or rate";
    Token word = parser.word(kinds);
    EventQuery.Type type = TYPES.get(word.text().toLowerCase(Locale.ROOT));
    if (type == null) {
      throw parser.mistake(word, "there is no event `" + word.text() + "`; write " + kinds);
    }
    while (parser.take(",")) {
      argument();
    }
    parser.expect(")", "`,` or `)`");
    if (days > 0 && (since != null || before != null)) {
      throw parser.mistake(function, "give either days, or since and before");
    }
    if (since != null && before != null && !since.isBefore(before)) {
      throw parser.mistake(function, "no day lies between since and before");
    }
    return new EventQuery(type, products, categories, brands, days, since, before);
  }

  private void argument() {
    String names = "product, cate, brand, days, since or before";
    Token word = parser.word(names);
    String typed = word.text().toLowerCase(Locale.ROOT);
    String name = SYNONYMS.getOrDefault(typed, typed);
    if (!given.add(name)) {
      throw parser.mistake(word, name + " is given twice");
    }
    switch (name) {
      case "product" -> products = ids();
      case "cate" -> categories = ids();
      case "brand" -> brands = ids();
      case "days" -> days = days();
      case "since" -> since = date();
      case "before" -> before = date();
      default ->
          throw parser.mistake(word, "an event has no `" + word.text() + "`; write " + names);
    }
  }

  private Set<String> ids() {
    if (parser.take("in")) {
      return Set.copyOf(parser.listOf(() -> parser.word("an id").text()));
    }
    parser.expect("=", "= or `in`");
    return Set.of(parser.word("an id").text());
  }

  private int days() {
    parser.expect("=", "=");
    Token word = parser.word("a number of days");
    int number = word.text().matches("\\d{1,5}") ? Integer.parseInt(word.text()) : 0;
    if (number < 1 || number > MOST_DAYS) {
      throw parser.mistake(word, "days is a whole number from 1 to 36500");
    }
    return number;
  }

  private LocalDate date() {
    parser.expect("=", "=");
    Token word = parser.word("a date");
    try {
      if (word.text().matches("\\d{4}-.*")) {
        return LocalDate.parse(word.text());
      }
    } catch (DateTimeException noSuchDay) {
      throw parser.mistake(
          word, "`" + word.text() + "` is not a day of the calendar, like 2024-03-01");
    }
    throw parser.mistake(word, "`" + word.text() + "` is not a date like 2024-03-01");
  }
}
