package dev.portrait.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.portrait.cli.harness.ServedShop.FORMULA;
import static dev.portrait.cli.harness.ServedShop.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import dev.portrait.cli.harness.InBrowser;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.ServedShop;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The pages of a shop that has every input, and tokens. */
class ConsoleIT extends InBrowser {
  @Override
  protected Served server() {
    return ServedShop.SERVER;
  }

  @BeforeEach
  void signIn() {
    useToken(Served.WRITE);
    assertThat(region("Last runs")).containsText("being served");
  }

  @Test
  void aNewUserGoesFromInterestsToAListThatFollowsTheirRating() {
    open("Try it");
    page.getByLabel("Kitchen").check();
    page.getByText("Start shopping").click();
    Locator picks = region("Recommended").locator("li");
    assertThat(picks.first()).containsText(Pattern.compile("Wok 0.*interest.*Kitchen"));
    assertThat(picks.last()).containsText("popular");
    assertThat(region("Recommended")).not().containsText("live");

    page.getByLabel("Search products").fill("tent");
    assertThat(page.locator(".product")).hasCount(8);
    page.getByLabel("Rate Tent 0").getByLabel("1 of 5").focus();
    for (String key : List.of("ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "Enter")) {
      page.keyboard().press(key);
    }
    assertThat(picks.first()).containsText(Pattern.compile("Tent [1-7]live"));
    assertThat(picks.locator("button").getByText("Tent 0")).hasCount(0);
    assertThat(page.getByLabel("Rate Tent 0").getByLabel("5 of 5"))
        .hasAttribute("aria-pressed", "true");

    page.locator("main a strong").click();
    assertThat(region("What they did")).containsText("Rated 5 Tent 0");
  }

  @Test
  void anAudienceHasTheCommandsCountAndUsers() throws IOException {
    open("Audiences");
    assertThat(region("Price sensitivity").locator("svg circle")).hasCount(6);
    page.locator(".condition").getByLabel("Tag").selectOption("psm");
    button(page.locator(".condition"), "Very sensitive").check();
    button(page.locator(".condition"), "Sensitive").check();
    page.getByText("Add a condition").click();
    Locator second = page.locator(".condition").nth(1);
    second.getByLabel("Tag").selectOption("payment");
    second.getByLabel("Test").selectOption("!=");
    second.getByLabel("Value").fill("cash");

    String expression = "psm in (very_high, high) and payment != cash";
    assertThat(page.locator("textarea")).hasValue(expression);
    String count = ServedShop.SHOP.portrait("audience", expression, "--count").ok().out().strip();
    assertThat(Integer.parseInt(count)).isBetween(3, 20);
    assertThat(page.locator("[inert]")).hasCount(0);
    assertThat(page.locator(".count")).hasText(count);
    assertThat(download(page.getByText("Download CSV")))
        .isEqualTo(ServedShop.SHOP.portrait("audience", expression, "--csv").ok().out())
        .contains("'" + FORMULA);

    page.locator("textarea").fill("psm = hihg");
    assertThat(page.locator("mark")).hasText("hihg");
  }

  @Test
  void anAudienceIsBuiltUnderstoodSavedAndDownloaded() throws IOException {
    open("Audiences");
    Locator condition = page.locator(".condition");
    condition.getByLabel("Tag").selectOption("order_value");
    condition.getByLabel("Value").fill("190");
    String where = "order_value >= 190";
    assertThat(page.locator(".count")).hasText("22");

    page.getByText("Show insight").click();
    JsonNode first =
        ServedShop.SHOP.portrait("audience", where, "--insight", "--json").json().at("/tags/0");
    Locator bar =
        region("What sets it apart").getByLabel(first.get("id").asText()).locator("li").first();
    assertThat(bar).containsText("TGI " + Math.round(first.at("/values/0/tgi").asDouble()));
    assertThat(bar).containsText(first.at("/values/0/users") + " user");
    assertThat(bar.locator(".fill")).isVisible();

    page.getByLabel("How many").fill("5");
    page.getByText("Find them").click();
    assertDownloads(page.getByText("Download lookalikes"), where, "--lookalike=5");

    page.getByLabel("Holdout").selectOption("0.2");
    page.getByLabel("Name of the audience").fill("Big baskets");
    page.keyboard().press("Enter");
    Locator saved = region("Saved audiences").getByLabel("big-baskets");
    assertThat(saved).containsText(Pattern.compile(where + ".*in the control group"));
    assertDownloads(button(saved, "CSV"), where, "--holdout=0.2");
    assertDownloads(button(saved, "Control CSV"), where, "--holdout=0.2", "--control");

    page.getByText("Start a new audience").click();
    button(saved, "Use").click();
    condition.last().getByLabel("Test").selectOption("is not in it");
    assertThat(page.locator(".count")).hasText("20");
    button(saved, "Edit").click();
    assertThat(page.locator("textarea")).hasValue(where);
    assertThat(page.getByLabel("Holdout")).hasValue("0.2");
    page.onceDialog(Dialog::accept);
    button(saved, "Delete").click();
    assertThat(saved).hasCount(0);
  }

  private void assertDownloads(Locator button, String... audience) throws IOException {
    List<String> command = new ArrayList<>(List.of("audience", "--csv"));
    command.addAll(List.of(audience));
    assertThat(download(button))
        .contains("\nu")
        .isEqualTo(ServedShop.SHOP.portrait(command.toArray()).ok().out());
  }

  @Test
  void markupStaysTextOnEveryPageOfANarrowScreen() throws IOException {
    page.setViewportSize(360, 740);
    assertShowsAsText(region("Rejected rows"));
    open("Audiences");
    assertShowsAsText(region("Usual payment method"));
    open("Profile");
    page.getByLabel("User id").fill(MARKUP);
    page.keyboard().press("Enter");
    assertShowsAsText(page.locator(".facts"));
    assertThat(page.locator(".facts")).containsText("Usual payment method");
    page.getByText("Shop as this user").click();
    page.getByLabel("Search products").fill("onerror");
    assertThat(page.locator(".product")).hasCount(1);
    assertShowsAsText(page.locator(".product"));
    page.locator(".product h3 button").click();
    page.getByLabel("Your tag").fill("<i>mine</i>");
    page.keyboard().press("Enter");
    assertThat(page.locator("dialog[open]")).containsText("<i>mine</i>1 user");
    assertShowsAsText(page.locator("dialog[open]"));
    ServedShop.SERVER
        .write(
            "DELETE",
            "products/marked/tags?user="
                + Served.encoded(MARKUP)
                + "&tag="
                + Served.encoded("<i>mine</i>"),
            null)
        .is(204);
  }

  private void assertShowsAsText(Locator place) {
    assertThat(place).containsText(MARKUP);
    assertThat(page.locator("main img, main b, dialog i")).hasCount(0);
    assertNothingIsCut();
  }

  @Test
  void aLabelStandsInOneLanguageAndItsIdOnRequest() throws IOException {
    go("audiences?where=" + Served.encoded("psm = very_high"));
    Locator ticked = page.locator(".chip:has(:checked)");
    assertThat(ticked).hasText("Very sensitive");
    assertThat(page.locator("main")).not().containsText(Pattern.compile("[一-龥]"));

    page.getByText("中文").click();
    assertThat(ticked).hasText("极度敏感");
    assertThat(page.locator("html")).hasAttribute("lang", "zh-CN");
    assertThat(page.locator("h2, nav a, main button").filter(matching("[a-z]{4}"))).hasCount(0);
    page.getByText("显示 ID").click();
    assertThat(ticked).hasText("极度敏感 · very_high");
    page.getByText("English").click();
    assertThat(ticked).hasText("Very sensitive · very_high");
  }

  private static Locator.FilterOptions matching(String pattern) {
    return new Locator.FilterOptions().setHasText(Pattern.compile(pattern));
  }

  @Test
  void signingInAsksBeforeMakingAMemberKeepsEverythingAndCanBeUndone() throws IOException {
    go("shop/guest-signs");
    Locator stars = region("Products").getByLabel("Rate Wok 0").getByLabel("2 of 5");
    stars.click();
    button(region("Products"), "Wok 0").click();
    page.getByText("Add to basket").click();
    page.keyboard().press("Escape");

    List<String> asked = new ArrayList<>();
    page.onDialog(
        dialog -> {
          asked.add(dialog.message());
          if (asked.size() == 1) {
            dialog.dismiss();
          } else {
            dialog.accept();
          }
        });
    page.getByLabel("User id").fill("mistyped");
    page.keyboard().press("Enter");
    page.waitForCondition(() -> !asked.isEmpty());
    assertThat(asked.get(0)).contains("There is no user mistyped");
    assertThat(server().get("users/guest-signs/summary").json().has("aliasOf")).isFalse();

    page.keyboard().press("Enter");
    assertThat(page.locator("main a strong")).hasText("mistyped");
    assertThat(region("Basket")).containsText("Wok 0");
    assertThat(stars).hasAttribute("aria-pressed", "true");

    page.getByText("Undo the sign-in").click();
    assertThat(page.locator("main a strong")).hasText("guest-signs");
    assertThat(region("Basket")).containsText("Wok 0");
    assertThat(stars).hasAttribute("aria-pressed", "true");
    assertThat(server().get("users/guest-signs/summary").json().has("aliasOf")).isFalse();
  }

  @Test
  void aReadTokenCannotRateAndIsToldWhy() {
    page.getByText("Change token").click();
    useToken(Served.READ);
    page.navigate(ServedShop.SERVER.url() + "#/shop/u2");
    page.getByLabel("Rate Wok 0").getByLabel("3 of 5").click();
    assertThat(page.locator("body > .toast")).containsText("the token is for reading");
  }
}
