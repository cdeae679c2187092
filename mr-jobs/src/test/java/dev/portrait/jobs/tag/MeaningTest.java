package dev.portrait.jobs.tag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files in the shapes of shop systems and of public exports, read with no setting. */
class MeaningTest {
  private static String text(String name) throws IOException {
    return Resources.toString(Resources.getResource("meaning/" + name), UTF_8);
  }

  /**
   * Each row's fields between bars, read as proposed and again with the mapping that was proposed.
   */
  private static List<String> rows(InputKind kind, String name, Field... fields)
      throws IOException {
    ByteSource source = ByteSource.of(name, text(name).getBytes(UTF_8));
    ReadOptions options = ReadOptions.of(kind, Map.of("portrait.time.zone", "Asia/Tokyo"));
    FileFormat proposed = FileFormat.detect(source, options);
    List<String> rows = rows(source, proposed, fields);
    assertThat(
            rows(
                source,
                FileFormat.detect(source, options.withMapping("saved.yaml", proposed.mapping())),
                fields))
        .isEqualTo(rows);
    return rows;
  }

  private static List<String> rows(ByteSource source, FileFormat format, Field... fields)
      throws IOException {
    List<String> rows = new ArrayList<>();
    try (RowReader reader =
        RowReader.open(
            source,
            FileFormat.decode(format.encode()),
            0,
            source.length(),
            reject -> rows.add(reject.reason()))) {
      while (reader.next()) {
        rows.add(Arrays.stream(fields).map(reader.row()::text).collect(Collectors.joining("|")));
      }
      rows.add(reader.ignored() + " ignored, " + reader.anonymous() + " anonymous");
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      shopify-api-orders.jsonl > 71: 2 of 35; 72: 1 of 40
      ga4-purchases.jsonl > u1: 3 of 40; u2: 1 of 20
      segment-cancelled.jsonl > u1: 1 of 20; u2: 1 of 30
      woo-api-refunds.json > 1: 1 of 30; 2: 1 of 12
      magento-parent-child.json > 7: 1 of 65; 8: 1 of 35
      stripe-payments.csv > cus_A: 1 of 9; cus_B: no order; cus_C: no order; lea@example.test: 2 of 50
      etsy-total-before-discount.csv > Ida Holm (idah): 1 of 25; Jon Berg (jonb): 1 of 10; Kim Dahl (kimd): 1 of 15
      prestashop-orders-fr.csv > A. MOREL: 1 of 40; B. PETIT: 1 of 25
      return-same-id.csv > 41: 1 of 110.5; 42: no order; 43: 1 of 22.1
      total-row.csv > C17: 2 of 641; C18: 1 of 12.5; C19: no order; C20: 1 of 1240
      units-row.csv > C17: 2 of 641; C18: 1 of 12.5; C19: no order; C20: 1 of 1240
      german-lines.csv > 7: 2 of 0; 8: 1 of 0
      taobao-nick.csv > 云上茶客: 1 of 55; 小松鼠77: 2 of 100
      amazon-buyer-email.csv > ida@example.test: 1 of 30; jon@example.test: 1 of 12
      net-gmv.tsv > 5: 3 of 80; 6: 1 of 60
      """)
  void customersHaveTheirOrdersAndValues(String name, String expected) throws IOException {
    String mapping =
        FileFormat.detect(
                ByteSource.of(name, text(name).getBytes(UTF_8)),
                ReadOptions.of(InputKind.ORDERS, Map.of()))
            .mapping();
    for (Map<String, String> settings :
        List.of(Map.<String, String>of(), Map.of("settled.mapping", mapping))) {
      Valued valued = Valued.read(text(name), settings);
      assertThat(
              valued.users().keySet().stream()
                  .map(user -> user + ": " + valued.of(user).replaceFirst(" until.*", ""))
                  .collect(Collectors.joining("; ")))
          .isEqualTo(expected);
    }
  }

  @Test
  void linesNameTheirProducts() throws IOException {
    assertThat(rows(InputKind.ORDERS, "magento-parent-child.json", Field.PRODUCT))
        .containsExactly("40", "40", "2 ignored, 0 anonymous");
    assertThat(rows(InputKind.ORDERS, "etsy-total-before-discount.csv", Field.PRODUCT))
        .startsWith("111", "222", "111", "222");
    assertThat(rows(InputKind.ORDERS, "german-lines.csv", Field.PRODUCT))
        .startsWith("30", "31", "30");
    assertThat(rows(InputKind.ORDERS, "purchase-counts.csv", Field.USER, Field.PRODUCT))
        .startsWith("1|A", "1|B", "2|A", "2|C", "3|B");
  }

  @Test
  void timesAreWhatTheSourceMeant() throws IOException {
    assertThat(rows(InputKind.ORDERS, "woo-api-refunds.json", Field.TIME))
        .startsWith("2024-03-01T20:00:00Z");
    assertThat(rows(InputKind.ORDERS, "two-digit-year.csv", Field.TIME))
        .startsWith("2024-03-26T15:00:00Z");
    Valued dated = Valued.read(text("dates-only.csv"), Map.of());
    assertThat(List.of(dated.days("31"), dated.days("32"))).containsExactly(0L, 18L);
  }

  @Test
  void whatIsDoubtfulIsSaid() throws IOException {
    assertThat(Valued.read(text("same-day-equal-orders.csv"), Map.of()).notes())
        .contains("whole days", "portrait.dedup=false");
    assertThat(Valued.read(text("total-row.csv"), Map.of()).notes()).contains("a row of totals");
    assertThat(Valued.read(text("units-row.csv"), Map.of()).notes()).contains("a row of units");
    assertThat(Valued.read(text("debezium-orders.jsonl"), Map.of()).notes())
        .contains("may count twice");
    assertThatThrownBy(() -> Valued.read(text("woo-analytics.csv"), Map.of()))
        .hasMessageContaining("\"Customer\" holds no customers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      mixpanel.jsonl > u1|pv|A|; u1|cart|A|; u2|pv|B|; 1 ignored, 0 anonymous
      mixpanel-server.jsonl > u1|cart|A|; u1|buy|A|; 0 ignored, 1 anonymous
      metarank-events.jsonl > u1|pv|A|; u1|buy|A|; u2|pv|C|; 3 ignored, 0 anonymous
      snowplow-flags.csv > c1|pv|A|; c1|cart|A|; c1|buy|A|; 0 ignored, 1 anonymous
      amplitude-json-cell.csv > u1|pv|A|Potto; u1|cart|A|Potto; u2|pv|B|Lumo; 0 ignored, 0 anonymous
      """)
  void eventsHaveTheirUsersAndActions(String name, String expected) throws IOException {
    assertThat(
            String.join(
                "; ",
                rows(InputKind.BEHAVIOR, name, Field.USER, Field.BTAG, Field.ITEM, Field.BRAND)))
        .isEqualTo(expected);
  }

  @Test
  void hiddenProductsAreCountedAndLeftOut() throws IOException {
    assertThat(rows(InputKind.PRODUCTS, "magento-variants.csv", Field.PRODUCT))
        .containsExactly("T1", "T2", "B1", "2 ignored, 0 anonymous");
    assertThat(
            rows(
                InputKind.PRODUCTS,
                "prestashop-products.csv",
                Field.PRODUCT,
                Field.BRAND,
                Field.IMAGE))
        .containsExactly(
            "1|Potto|http://shop.example.test/1.jpg",
            "2|Lumo|http://shop.example.test/2.jpg",
            "1 ignored, 0 anonymous");
  }

  @Test
  void aProductOfShopifysApiHasItsFirstImageAndItsOtherIds() throws IOException {
    assertThat(
            rows(
                InputKind.PRODUCTS,
                "shopify-api-products.json",
                Field.PRODUCT,
                Field.IMAGE,
                Field.ALIASES))
        .containsExactly(
            "1|https://shop.example.test/1.jpg|mug|MUG-1|MUG-2|11|12", "1 ignored, 0 anonymous");
  }
}
