package dev.portrait.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.portrait.cli.harness.OrdersShop.CLOCK;
import static dev.portrait.cli.harness.OrdersShop.SHOP;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import dev.portrait.cli.harness.InBrowser;
import dev.portrait.cli.harness.OrdersShop;
import dev.portrait.cli.harness.Served;
import dev.portrait.hbase.TableKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;
import org.junit.jupiter.api.Test;

/** The audience builder, on a shop whose audiences are read from the index. */
class AudiencePageIT extends InBrowser {
  @Override
  protected Served server() {
    return OrdersShop.SERVER;
  }

  private void build(String where) throws IOException {
    go("audiences?where=" + Served.encoded(where));
  }

  private Locator row(int place) {
    return page.locator(".condition").nth(place);
  }

  private void assertCounts(Object users) {
    assertThat(page.locator(":not([inert]) > div > .count")).hasText(users.toString().strip());
  }

  private static String audience(String where, String... options) {
    List<String> command = new ArrayList<>(List.of("audience", where));
    command.addAll(List.of(options));
    return SHOP.portrait(command.toArray()).ok().out();
  }

  private void save(String name, String body) throws IOException {
    server().write("PUT", "audiences/saved/" + name, body).is(200);
  }

  private void saveFromPage() {
    page.onceDialog(Dialog::accept);
    button(region("Audience"), "Save").click();
    assertThat(page.locator("body > .toast")).containsText("Saved as");
  }

  @Test
  void aFileIsWhatThePageShowsEvenIfItIsAskedForAtOnce() throws IOException {
    build("days_since_order < 50");
    assertCounts(100);
    Locator file = page.getByText("Download CSV");

    page.getByLabel("Holdout").selectOption("0.5");
    assertThat(download(file))
        .isEqualTo(audience("days_since_order < 50", "--csv", "--holdout=0.5"));
    row(0).getByLabel("Value").fill("10");
    assertThat(download(file))
        .isEqualTo(audience("days_since_order < 10", "--csv", "--holdout=0.5"));
  }

  @Test
  void aLateAnswerNeitherReplacesANewerOneNorGreysItOut() throws IOException {
    List<Route> held = new ArrayList<>();
    page.route(Pattern.compile("audiences/users\\?.*%2020&"), held::add);
    build("days_since_order < 20");
    page.waitForCondition(() -> !held.isEmpty());
    row(0).getByLabel("Value").fill("5");
    assertCounts(10);

    page.waitForRequestFinished(() -> held.get(0).resume());
    assertThat(download(page.getByText("Download CSV")).lines()).hasSize(11);
    assertCounts(10);
  }

  @Test
  void editingKeepsEveryConditionAndTheSeedStaysWithItsAudience() throws IOException {
    String where =
        "order_cycle in (week, month) and (total_spend >= 1 and total_spend <= 500)"
            + " and not (order_count < 2 or order_count > 9)";
    save("edited", "{'where':'" + where + "','holdout':0.5,'seed':7}");
    go("audiences");
    button(region("Saved audiences").getByLabel("edited"), "Edit").click();
    assertThat(page.locator(".condition")).hasCount(3);
    assertThat(row(0).getByLabel("7 to 29 days ago")).isChecked();
    assertThat(row(1).getByLabel("Upper end")).hasValue("500");

    page.getByText("Add a condition").click();
    row(3).getByLabel("Tag").selectOption("days_since_order");
    row(3).getByLabel("Value").fill("2");
    saveFromPage();
    where += " and days_since_order >= 2";
    assertThat(server().get("audiences/saved/edited").text()).contains(where, "\"seed\":7");

    page.getByLabel("Name of the audience").fill("another");
    assertThat(download(page.getByText("Download CSV")))
        .isEqualTo(audience(where, "--csv", "--holdout=0.5"))
        .isNotEqualTo(audience("audience:edited", "--csv"));
  }

  @Test
  void aTypedExpressionBecomesRowsThatANewConditionJoins() throws IOException {
    go("audiences");
    page.locator("textarea").fill("days_since_order < 3 or days_since_order > 97");
    page.getByText("Add a condition").click();
    row(2).getByLabel("Tag").selectOption("days_since_order");
    row(2).getByLabel("Test").selectOption("=");
    row(2).getByLabel("Value").fill("50");
    assertCounts(12);
  }

  @Test
  void theAudienceOutlivesBackAndReloadWhenBuiltWithTheKeyboard() throws IOException {
    go("audiences");
    tabTo(row(0).getByLabel("Tag"));
    page.keyboard().type("Order rec");
    tabTo(row(0).getByLabel("0 to 6 days ago"));
    page.keyboard().press("Space");
    tabTo(page.getByLabel("Holdout"));
    page.keyboard().press("End");
    String count = audience("order_cycle = week", "--count", "--holdout=0.5");
    assertCounts(count);

    tabTo(region("Audience").locator("a").first());
    page.keyboard().press("Enter");
    assertThat(region("What they did")).isVisible();
    page.goBack();
    assertCounts(count);
    page.reload();
    assertThat(row(0).getByLabel("0 to 6 days ago")).isChecked();
    assertThat(download(page.getByText("Download CSV")))
        .isEqualTo(audience("order_cycle = week", "--csv", "--holdout=0.5"));
  }

  @Test
  void aLabelSaysWhatItSelectsAndAPredictionItsPeriod() throws IOException {
    go("audiences");
    assertThat(region("Chance of buying (next 45 days)")).isVisible();
    row(0).getByLabel("Tag").selectOption("order_cycle");
    List<String> ranges = row(0).locator("label").allTextContents().subList(0, 4);
    for (String label : ranges) {
      String[] words = label.split(" ");
      row(0).getByLabel(label).check();
      // Two customers last ordered on each of the last 100 days.
      assertCounts(2 * (Math.min(99, Integer.parseInt(words[2])) + 1 - Integer.parseInt(words[0])));
      row(0).getByLabel(label).uncheck();
    }
  }

  @Test
  void choicesAreOfferedAndMistakesNamed() throws IOException {
    go("audiences");
    Locator value = row(0).getByLabel("Value");
    row(0).getByLabel("Tag").selectOption("purchase_next");
    value.fill("mug red");
    assertThat(page.locator("textarea")).hasValue("purchase_next has 21730");
    assertCounts(audience("purchase_next has 21730", "--count"));

    value.fill("bells");
    assertThat(region("Audience")).containsText("“bells” is not among the choices");
    button(row(0), CLOCK + "GOLD").click();
    assertThat(page.locator("textarea")).hasValue("purchase_next has 22727");
    assertThat(region("Audience")).not().containsText("is not among the choices");

    row(0).getByLabel("Tag").selectOption("days_since_order");
    assertThat(row(0)).containsText("Not in use until it has a value");
    value.fill("10-20");
    assertThat(row(0)).containsText("“10-20” is not a number");
    assertThat(page.locator("mark")).hasText("10-20");
    assertThat(page.getByText("Download CSV")).hasCount(0);
    row(0).getByLabel("Test").selectOption("between");
    value.fill("10");
    row(0).getByLabel("Upper end").fill("20");
    assertCounts(22);
  }

  @Test
  void aConditionOnEventsIsBuiltWithChoicesAndComesBackAsARow() throws IOException {
    go("audiences");
    page.getByText("Add what they did").click();
    assertThat(row(1).getByLabel("Event").locator("option"))
        .hasText(new String[] {"buy", "return"});
    assertCounts(14);
    assertThat(row(1).getByLabel("Any brand")).isHidden();
    row(1).getByLabel("Any category").fill("Mugs");
    assertThat(page.locator("textarea")).hasValue("did(buy, cate = mugs, days = 7)");
    assertCounts(6);
    row(1).getByLabel("Test").selectOption("not did");
    assertCounts(194);

    page.reload();
    assertThat(row(0).getByLabel("Any category")).hasValue("mugs");
    assertThat(row(0).getByLabel("Test")).hasValue("not did");
    row(0).getByLabel("in the last").fill("a week");
    assertThat(region("Audience")).containsText("“a week” is not a whole number");
    row(0).getByLabel("in the last").fill("9000");
    assertThat(region("Audience")).containsText("reaches further back");
    row(0).getByLabel("in the last").fill("");
    row(0).getByLabel("Test").selectOption("times");
    assertThat(page.locator("textarea")).hasValue("times(buy, cate = mugs) >= 2");
    assertCounts(100);
  }

  @Test
  void theFileHasTheChosenColumnsAlsoAfterAReload() throws IOException {
    build("days_since_order < 2");
    Locator columns = page.getByLabel("Columns of the file");
    for (String column : List.of("order_count", "total_spend", "purchase_next:3")) {
      columns.getByLabel("Add a column").selectOption(column);
      button(columns, "Add").click();
    }
    columns.getByLabel("Remove Total spend").click();
    columns.getByLabel("Entries of").selectOption("1");
    String file =
        audience("days_since_order < 2", "--csv", "--columns=order_count,purchase_next:1");

    assertThat(download(page.getByText("Download CSV")))
        .isEqualTo(file)
        .contains("12300,6,", CLOCK);
    page.reload();
    assertThat(download(page.getByText("Download CSV"))).isEqualTo(file);
  }

  @Test
  void thoseThatUseAChangedAudienceAreCountedAgain() throws IOException {
    save("inner", "{'where':'days_since_order < 10'}");
    save("middle", "{'where':'audience:inner and days_since_order >= 1'}");
    save("outer", "{'where':'not audience:middle'}");
    go("audiences");
    Locator saved = region("Saved audiences");
    assertThat(saved.getByLabel("outer")).containsText("182 users");
    button(saved.getByLabel("inner"), "Edit").click();
    row(0).getByLabel("Value").fill("30");
    saveFromPage();

    assertThat(saved.getByLabel("middle")).containsText("58 users");
    assertThat(saved.getByLabel("outer")).containsText("142 users");
  }

  @Test
  void theAudienceIsReadFromTheIndex() throws IOException {
    // A scan of the profiles would see this cell. The index has it only after the next publish.
    setRecency("12399", "week");
    try {
      build("order_cycle = week");
      assertCounts(14);
      assertThat(download(page.getByText("Download CSV")).lines())
          .contains("12300", "12406")
          .doesNotContain("12399");
      page.getByText("Show insight").click();
      assertThat(region("What sets it apart").getByLabel("order_cycle")).containsText("14 users");
    } finally {
      setRecency("12399", "year");
    }
  }

  private static void setRecency(String user, String value) throws IOException {
    try (Table profiles = SHOP.schema().open(TableKind.PROFILE)) {
      profiles.put(
          new Put(Bytes.toBytes(user))
              .addColumn(Bytes.toBytes("tag"), Bytes.toBytes("order_cycle"), Bytes.toBytes(value)));
    }
    assertThat(SHOP.tags().get(user)).containsEntry("order_cycle", value);
  }
}
