package dev.portrait.tags.steering.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListRulesTest {
  private static final ProductFacts SHOP =
      facts(
          "a,Red mug,Kitchen|Mugs,5",
          "b,Blue mug,Kitchen|Mugs,12.50",
          "c,Tall cup,Kitchen|Cups,50",
          "d,Tent,Tents,300",
          "e,POSTAGE,,",
          "f,ALARM CLOCK BAKELIKE RED,,4",
          "g,ALARM CLOCK BAKELIKE GREEN,,4",
          "h,WALL CLOCK,,9",
          "i,蓝牙无线耳机 红色,,",
          "j,蓝牙无线耳机 黑色,,");

  private static ProductFacts facts(String... rows) {
    List<String> names = List.of("id", "name", "category", "price");
    List<Map<String, String>> all = new ArrayList<>();
    for (String row : rows) {
      Map<String, String> product = new HashMap<>();
      List<String> cells = List.of(row.split(",", -1));
      IntStream.range(0, names.size())
          .forEach(column -> product.put(names.get(column), cells.get(column)));
      all.add(product);
    }
    return new ProductFacts(
        new ProductFacts.Published(
            all.stream().map(product -> product.get("id")).toList(),
            all,
            Set.of(),
            Set.copyOf(names),
            attribute -> Map.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      price < 50 and category in (mugs, cups) # ab
      price = 12.5 # b
      Category = KITCHEN and not category has mugs # c
      category != kitchen and price >= 9 # dh
      category not in (kitchen, tents) and name contains 'clock b' # fg
      name = postage or id in (a, B) # ae
      in_stock = false #
      """)
  void anExpressionSelectsProducts(String expression, String ids) {
    assertThat(String.join("", SHOP.select(expression).members()))
        .isEqualTo(Objects.toString(ids, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      colour = red # they have category, id, in_stock, name, price
      price < cheap # not a number
      price = cheap # not a number
      in_stock = yes # true or false
      name # contains
      did(buy) # no product has the attribute
      """)
  void aMistakeIsNamed(String expression, String message) {
    assertThatThrownBy(() -> SHOP.select(expression))
        .isInstanceOf(AudienceException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aChangeHidesThePublishedValue() {
    ProductFacts changed =
        SHOP.with(Map.of("a", Map.of("price", "", "in_stock", "false")))
            .with(Map.of("a", Map.of("category", "Tents")));
    assertThat(changed.select("category = tents and in_stock = false and not price > 0").members())
        .containsExactly("a");
    assertThat(SHOP.isInStock("a")).isTrue();
  }

  private static ListRules.Move boost(String where, double by) {
    return new ListRules.Move(
        new Rule("boost", where, Rule.BOOST, by, null, null, null, null), SHOP.select(where));
  }

  private static ListRules.Move pin(String where, int place) {
    return new ListRules.Move(
        new Rule("pin", where, Rule.PIN, null, place, null, null, null), SHOP.select(where));
  }

  /** A moved entry has a star. */
  private static String list(
      String stored, int length, String where, int perCategory, ListRules.Move... moves)
      throws IOException {
    List<Ranking.Scored> entries =
        stored.chars().mapToObj(id -> new Ranking.Scored(Character.toString(id), 1)).toList();
    return new ListRules(SHOP, SHOP.select(where), List.of(moves), perCategory)
        .apply(new StoredList(entries, SHOP::popular), length).stream()
            .map(placed -> placed.entry().id() + (placed.rule() == null ? "" : "*"))
            .collect(Collectors.joining());
  }

  @Test
  void aFilteredListIsFilledUp() throws IOException {
    assertThat(list("edc", 3, "price > 10", 0)).isEqualTo("dcb");
    assertThat(list("edc", 9, "price > 10", 0)).isEqualTo("dcb");
  }

  @Test
  void aBoostDividesThePlaceAndMarksWhatMoved() throws IOException {
    assertThat(list("abcdef", 4, "id != z", 0, boost("id = f", 3))).isEqualTo("af*bc");
    assertThat(list("abcdef", 4, "id != z", 0, boost("id = a", 3))).isEqualTo("abcd");
    assertThat(list("abcdef", 4, "id != z", 0, boost("id = a", 0.3))).isEqualTo("bca*d");
  }

  @Test
  void aPinTakesTheBestOfItsProductsThatMayBeShown() throws IOException {
    assertThat(list("dbac", 3, "id != z", 0, pin("category = mugs", 3))).isEqualTo("dab*");
    assertThat(list("dbac", 3, "id != b", 0, pin("category = mugs", 1), pin("id = h", 1)))
        .isEqualTo("a*h*d");
    assertThat(list("dbac", 3, "id != b", 0, pin("id = b", 1), pin("id = h", 4))).isEqualTo("dac");
  }

  @Test
  void aCategoryOrALikeNameHasOnlyItsShare() throws IOException {
    assertThat(list("abcfghij", 9, "id != z", 1)).isEqualTo("acfhide");
    assertThat(list("abc", 2, "id != z", 1, pin("id = b", 2))).isEqualTo("cb*");
  }

  @Test
  void aLongRunOfOneCategoryDoesNotCutTheListShort() throws IOException {
    ProductFacts many =
        facts(
            IntStream.range(0, 900)
                .mapToObj(id -> id + ",,c" + id / 300 + ",")
                .toArray(String[]::new));
    assertThat(
            new ListRules(many, id -> true, List.of(), 2)
                .apply(new StoredList(List.of(), many::popular), 10))
        .extracting(placed -> placed.entry().id())
        .containsExactly("0", "1", "300", "301", "600", "601");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "0#false",
        "-2#false",
        "1,200#true",
        "Out of stock#false",
        "https://schema.org/InStock#true",
        "onbackorder#true",
        "缺货#false",
        "ask us#"
      })
  void stockIsANumberOrAWord(String text, Boolean inStock) {
    assertThat(Stock.of(text)).isEqualTo(Optional.ofNullable(inStock));
  }

  @Test
  void aRulesLastDayIsIncluded() {
    Rule rule =
        new Rule("Sale", "id = a", Rule.EXCLUDE, null, null, "2024-03-01", "2024-03-01", null);
    assertThat(rule.start(ZoneOffset.ofHours(8))).isEqualTo("2024-02-29T16:00:00Z");
    assertThat(rule.end(ZoneOffset.ofHours(8))).isEqualTo("2024-03-01T16:00:00Z");
  }
}
