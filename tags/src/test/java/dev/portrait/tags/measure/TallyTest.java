package dev.portrait.tags.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static final Measure PSM = Measure.of(Aggregate.PSM);
  private static final Measure COUNT = Measure.of(Aggregate.COUNT);
  private static final Measure SUM = Measure.of(Aggregate.SUM, "amount");

  /** Takes lines of {@code order,amount,discount,pay}. */
  private static List<String> measure(List<Measure> measures, String... lines) {
    Tally tally =
        new Tally(
            measures, Set.of("order", "amount", "discount", "time", "pay"), true, ZoneOffset.UTC);
    for (String line : lines) {
      tally.add(new Fact(line.split(",", -1), Fact.NO_TIME));
    }
    return tally.endUser();
  }

  @Test
  void linesOfOneOrderAreOneOrder() {
    // 1/2 + 10/50 + 10/100
    assertThat(
            measure(
                List.of(PSM, COUNT, Measure.of(Aggregate.MAX, "amount")),
                "a,30,10,",
                "a,20,0,",
                "b,40,0,"))
        .containsExactly("0.800000", "2", "50");
    assertThat(measure(List.of(COUNT), ",1,0,", ",2,0,")).containsExactly("2");
  }

  /** Takes lines of {@code order,amount,discount,sku,pay}, each a day after the one before. */
  private static String where(
      Aggregate aggregate, String field, Map<String, Set<String>> where, String... lines) {
    Tally tally =
        new Tally(
            List.of(
                Measure.of(Aggregate.DISTINCT, "sku"),
                Measure.of(Aggregate.DISTINCT, "pay"),
                new Measure(aggregate, List.of(field), where)),
            Set.of("order", "amount", "discount", "time", "sku", "pay"),
            true,
            ZoneOffset.UTC);
    for (int i = 0; i < lines.length; i++) {
      tally.add(new Fact(lines[i].split(",", -1), i * 86_400_000L));
    }
    return tally.endUser().get(2);
  }

  @Test
  void anOrderMeetsAConditionOnAnyOfItsLines() {
    String[] lines = {"a,10,,A,card", "a,20,,B,", "a,5,,B,", "b,7,,A,cash"};
    Map<String, Set<String>> b = Map.of("sku", Set.of("b"));
    assertThat(where(Aggregate.COUNT, "order", b, lines)).isEqualTo("1");
    assertThat(where(Aggregate.DAYS_SINCE, "time", b, lines)).isEqualTo("172800000");
    assertThat(where(Aggregate.MEAN, "amount", b, lines)).isEqualTo("35");
    assertThat(where(Aggregate.SUM, "amount", b, lines)).isEqualTo("25");
    assertThat(where(Aggregate.LATEST, "sku", b, lines)).isEqualTo("B");
    assertThat(where(Aggregate.MOST_FREQUENT, "pay", b, lines)).isEqualTo("card");
  }

  @Test
  void conditionsHoldOnOneLineWhoseBlanksAndMoneyAreTheOrders() {
    Map<String, Set<String>> byCard = Map.of("sku", Set.of("b"), "pay", Set.of("card"));
    assertThat(where(Aggregate.COUNT, "order", byCard, "a,1,,A,card", "a,1,,B,")).isEqualTo("1");
    assertThat(where(Aggregate.COUNT, "order", byCard, "a,1,,B,", "a,1,,A,card")).isEqualTo("1");
    assertThat(where(Aggregate.COUNT, "order", byCard, "a,1,,A,card", "a,1,,B,cash"))
        .isEqualTo("0");
    Map<String, Set<String>> two = Map.of("amount", Set.of("2"));
    assertThat(where(Aggregate.COUNT, "order", two, "a,1,,A,", "a,1,,B,")).isEqualTo("1");
    assertThat(where(Aggregate.COUNT, "order", two, "a,2,,A,", "a,1,,B,")).isEqualTo("0");
  }

  @Property(tries = 300, seed = "1")
  void equalAmountsHaveOneSpelling(@ForAll short digits, @ForAll byte scale) {
    BigDecimal amount = BigDecimal.valueOf(10L * digits, scale % 6);
    assertThat(Values.plain(amount)).isEqualTo(amount.stripTrailingZeros().toPlainString());
  }

  @Test
  void onlyPlainDigitsAreNumbers() {
    for (String text :
        List.of("0", "-12.50", "+.5", "7.", "999999999999999999", "-12345678901234567890.1")) {
      assertThat(Values.number(text)).isEqualTo(new BigDecimal(text));
    }
    assertThat(List.of("", "-", ".", "1-2", "1.2.3", "1e9", "1,5", "65+"))
        .allMatch(text -> Values.number(text) == null);
  }

  @Test
  void moneyIsExact() {
    assertThat(measure(List.of(SUM), "a,0.1,,", "b,0.2,,", "c,9007199254740993,,"))
        .containsExactly("9007199254740993.3");
  }

  @Test
  void aRefundLowersSumsAndIsNoOrder() {
    List<Measure> measures = List.of(SUM, COUNT, Measure.of(Aggregate.MEAN, "amount"), PSM);
    assertThat(measure(measures, "a,90,10,", "b,-30,-5,"))
        .containsExactly("60", "1", "90", "1.200000");
    assertThat(measure(measures, "b,-30,0,")).containsExactly("-30", "0", "", "");
  }

  @Test
  void aTotalDueOfZeroLeavesTheShareOfOrders() {
    assertThat(measure(List.of(PSM), "a,-5,5,", "b,0,0,")).containsExactly("0.500000");
    assertThat(measure(List.of(PSM), "a,0,0,")).containsExactly("");
  }

  @Test
  void tiesBreakByTextAndConditionsSelectRows() {
    Measure cash = new Measure(Aggregate.SUM, List.of("amount"), Map.of("pay", Set.of("cash")));
    assertThat(
            measure(
                List.of(Measure.of(Aggregate.MOST_FREQUENT, "absent", "pay"), cash),
                "a,1,,card",
                "b,2,,Cash",
                "c,4,,"))
        .containsExactly("Cash", "2");
  }
}
