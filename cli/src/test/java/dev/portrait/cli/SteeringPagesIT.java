package dev.portrait.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.portrait.cli.harness.OrdersShop.CLOCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import dev.portrait.cli.harness.InBrowser;
import dev.portrait.cli.harness.OrdersShop;
import dev.portrait.cli.harness.Served;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The pages of rules and of experiments. */
class SteeringPagesIT extends InBrowser {
  private static final String LIST = "users/12346/recommendations/products?preview=true";

  @Override
  protected Served server() {
    return OrdersShop.SERVER;
  }

  @AfterEach
  void leaveTheShopAsItWas() throws IOException {
    for (String kind : List.of("rules", "experiments")) {
      for (JsonNode left : server().get(kind).json().get(kind)) {
        server().write("DELETE", kind + "/" + left.get("name").asText(), null).is(204);
      }
    }
  }

  private Locator previewed(String list) {
    return page.locator(":not([inert]) > .pair").getByLabel(list).locator("li > :first-child");
  }

  private String[] served() throws IOException {
    return server().get(LIST).each("name").toArray(String[]::new);
  }

  @Test
  void aRuleWrittenWithTheKeyboardDoesWhatItsPreviewShowed() throws IOException {
    String[] before = served();
    go("rules");
    tabTo(page.getByLabel("A product"));
    page.keyboard().type("mug gold");
    tabTo(button(region("Write a rule"), "MUG GOLD"));
    page.keyboard().press("Enter");
    tabTo(page.getByLabel("Action").first());
    page.keyboard().press("End");
    tabTo(page.getByLabel("The list of the user"));
    page.keyboard().type("12346");
    assertThat(previewed("Without the rule")).hasText(before);
    assertThat(previewed("With the rule").first()).hasText("MUG GOLD");
    assertThat(region("What it changes")).containsText("It selects 1 product: MUG GOLD");
    List<String> promised = previewed("With the rule").allTextContents();
    assertThat(served()).as("a preview saves nothing").isEqualTo(before);

    tabTo(page.getByLabel("Name of the rule"));
    page.keyboard().type("Gold first\n");
    Locator saved = region("Saved rules").getByLabel("gold-first");
    assertThat(saved).containsText("Pinned to place 1 · 1 product");
    assertThat(served()).containsExactlyElementsOf(promised).isNotEqualTo(before);
    go("profile/12346");
    assertThat(region("Recommended").locator("li").first())
        .containsText("Moved by the rule gold-first");

    go("rules");
    button(saved, "Edit").click();
    page.getByLabel("The list of the user").fill("12346");
    assertThat(previewed("Without the rule")).hasText(before);
    page.onceDialog(Dialog::accept);
    button(saved, "Delete").click();
    assertThat(saved).hasCount(0);
    assertThat(served()).isEqualTo(before);
  }

  @Test
  void aPreviewStrikesOutWhatIsExcludedAndNamesMistakes() throws IOException {
    go("rules");
    Locator where = page.getByLabel("Which products");
    where.fill("name contains mug");
    assertThat(previewed("Without the rule")).hasCount(10);
    assertThat(previewed("With the rule")).hasCount(8);
    page.getByLabel("The list of the user").fill("12346");
    where.fill("name contains bells");
    assertThat(region("What it changes")).containsText("It selects 8 products");
    assertThat(region("What it changes").locator("del")).hasCount(8);
    assertThat(page.getByLabel("With the rule")).not().containsText(CLOCK);

    page.getByLabel("For whom").fill("days_since_order > 90");
    assertThat(region("What it changes")).containsText("This shopper’s list stays as it is");
    page.getByLabel("For whom").fill("days_since_ordre > 90");
    assertThat(region("What it changes")).containsText("there is no tag `days_since_ordre`");
    assertThat(page.locator("mark")).hasCount(0);
    where.fill("id = 22720 or colour = red");
    assertThat(page.locator("mark")).hasText("colour");
  }

  @Test
  void anExperimentStartsFromAnAudienceAndItsArmsLeadToTheirFiles() throws IOException {
    go("audiences?holdout=0.5&where=" + Served.encoded("days_since_order < 60"));
    page.getByText("Start an experiment on these users").click();
    page.getByLabel("First day").fill("2019-12-01");
    tabTo(page.getByLabel("Name of the experiment"));
    page.keyboard().type("Spring\n");
    assertThat(region("Start an experiment")).containsText("With 120 users it can detect");
    assertThat(region("spring").locator(".badge").first()).hasText("could be chance");

    button(region("spring"), "treatment").click();
    assertThat(download(page.getByText("Download CSV")))
        .isEqualTo(
            OrdersShop.SHOP
                .portrait("audience", "days_since_order < 60", "--csv", "--holdout=0.5")
                .ok()
                .out());

    go("experiments/spring");
    page.onceDialog(Dialog::accept);
    button(region("spring"), "Stop").click();
    assertThat(region("spring")).containsText("until");
    assertThat(server().get("experiments/spring").json().has("stopped")).isTrue();
  }

  @Test
  void anIntervalIsDrawnWhereItsFiguresAre() throws IOException {
    // 31 of the first 40 customers ordered in December, and 11 of the last 40 here.
    String members =
        IntStream.concat(IntStream.range(0, 40), IntStream.range(120, 160))
            .mapToObj(
                n -> "{'user':%d,'arm':'%s'}".formatted(12300 + n, n < 40 ? "mail" : "control"))
            .collect(Collectors.joining(","));
    server()
        .write("PUT", "experiments/mail", "{'from':'2019-12-01','members':[" + members + "]}")
        .is(200);
    JsonNode lift = server().get("experiments/mail").json().at("/arms/1/lift/conversion");
    double low = lift.get("low").asDouble();
    double high = lift.get("high").asDouble();

    go("experiments/mail");
    Locator chart = page.getByLabel("Lift in the share of buyers");
    assertThat(chart)
        .containsText(String.format(Locale.ROOT, "+50.00 (+%.2f to +%.2f)", 100 * low, 100 * high));
    assertThat(chart).not().containsText("could be chance");
    BoundingBox axis = chart.locator("svg").boundingBox();
    BoundingBox dot = chart.locator("circle").boundingBox();
    double unit = (dot.x + dot.width / 2 - axis.x - axis.width / 2) / 0.5;
    double start = (Double) chart.locator(".span").evaluate("line => line.getBBox().x + 1e-9");
    assertThat(start).isCloseTo(axis.width / 2 + unit * low, within(1.0));
  }

  @Test
  void lookingAtAUserDoesNotEnterThemInATestOfTheLists() throws IOException {
    server().write("PUT", "experiments/lists", "{'lists':true}").is(200);
    for (String address : List.of("profile/12346", "shop/12346")) {
      go(address);
      assertThat(region("Recommended").locator("li").first()).containsText(CLOCK);
    }
    page.getByLabel("In this shopper’s order").check();
    assertThat(page.locator(".product").first()).containsText(CLOCK);

    assertThat(server().get("experiments/lists").json().findValuesAsText("users"))
        .containsExactly("0", "0");
  }
}
