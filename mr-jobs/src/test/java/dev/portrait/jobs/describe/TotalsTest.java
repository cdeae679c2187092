package dev.portrait.jobs.describe;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.orders.internal.ShopTotals;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an owner checks, for each known system: with no setting, and by the proposed mapping. */
class TotalsTest {
  private static final ReadOptions PLAIN = ReadOptions.of(InputKind.ORDERS, Map.of());

  private final Configuration conf = new Configuration();

  private InputFiles files(String name, ReadOptions options) throws IOException {
    return InputFiles.find(
        new Folders(conf),
        new Settings(conf),
        options,
        List.of(Resources.getResource("meaning/" + name).getPath()));
  }

  private InputStats stats(InputFiles files) throws IOException {
    return InputStats.of(conf, files, fraction -> {});
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          shopify-orders.csv,       75.00,   3, 2, 15.00
          shopify-api-page.json,    77.00,   3, 1, 7.00
          shopify-api-fields.json,  50.00,   2, 2, 0.00
          shopify-graphql.json,     34.00,   2, 1, 9.00
          woo-report.csv,           70.00,   3, 2, 0.00
          woo-plugin.csv,           65.00,   2, 2, 0.00
          magento-grid.csv,         51.39,   2, 2, 0.00
          magento-guest.json,       85.00,   2, 1, 35.00
          stripe-uncaptured.csv,    1215.00, 2, 2, 0.00
          stripe-api-page.json,     319.50,  3, 2, 0.00
          stripe-intents.jsonl,     10.99,   1, 1, 0.00
          stripe-authorised.jsonl,  10.99,   1, 1, 0.00
          ga4-without-ids.jsonl,    35.00,   2, 1, 0.00
          etsy-orders.csv,          55.00,   2, 2, 0.00
          prestashop-orders-es.csv, 1065.00, 2, 2, 0.00
          amazon-report.txt,        40.00,   2, 2, 0.00
          taobao-orders.csv,        170.00,  2, 2, 0.00
          ga4-refunds.jsonl,        25.00,   2, 1, 5.00
          segment-refunds.jsonl,    23.00,   1, 1, 0.00
          return-same-id.csv,       132.60,  2, 2, 0.00
          total-row.csv,            2534.50, 4, 3, 0.00
          units-row.csv,            2534.50, 4, 3, 0.00
          german-lines.csv,         ,        3, 2,
          """)
  void theTotalsAreTheOwners(
      String name, String revenue, long orders, long customers, String guests) throws IOException {
    InputFiles proposed = files(name, PLAIN);
    FileFormat format = proposed.files().get(0).format();
    for (InputFiles files :
        List.of(proposed, files(name, PLAIN.withMapping("saved.yaml", format.mapping())))) {
      InputStats stats = stats(files);
      ShopTotals totals = stats.orders().totals();
      assertThat(stats.firstRejected()).isEmpty();
      assertThat(totals.revenue() + " " + totals.anonymousRevenue())
          .isEqualTo(revenue + " " + guests);
      assertThat(List.of(totals.orders(), totals.customers())).containsExactly(orders, customers);
    }
  }

  @Test
  void returnsUnderTheirOrdersIdsAreCounted() throws IOException {
    assertThat(stats(files("return-same-id.csv", PLAIN)).orders().totals().returned()).isEqualTo(2);
  }

  @Test
  void theAdviceOnGuestsWithAnAddressMakesThemCustomers() throws IOException {
    String advice = "user: [customer_id, customer_email]";
    assertThat(files("magento-guest.json", PLAIN).notes()).anyMatch(note -> note.endsWith(advice));
    InputFiles advised =
        files("magento-guest.json", PLAIN.withMapping("m.yaml", "fields:\n  " + advice));
    assertThat(stats(advised).orders().totals().customers()).isEqualTo(2);
  }
}
