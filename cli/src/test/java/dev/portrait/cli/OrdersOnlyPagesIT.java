package dev.portrait.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.portrait.cli.harness.OrdersShop.CLOCK;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.microsoft.playwright.Locator;
import dev.portrait.cli.harness.InBrowser;
import dev.portrait.cli.harness.OrdersShop;
import dev.portrait.cli.harness.Served;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The pages of a shop that has nothing but order lines. */
class OrdersOnlyPagesIT extends InBrowser {
  @Override
  protected Served server() {
    return OrdersShop.SERVER;
  }

  private Locator picks() {
    return region("Recommended").locator("li");
  }

  @Test
  void theOverviewHasTheTotalsTheGuestsTheNotesAndToday() {
    Locator served = region("Being served");
    assertThat(served).containsText("Revenue, net of refunds24,070.00");
    assertThat(served).containsText("“Today” is 31 Dec 2019");
    assertThat(served).containsText("Orders: 7 rows of guests");
    assertThat(served).containsText("skipped tags: payment");
  }

  @Test
  void eachDayOfTheOrdersIsAColumnOfItsHeight() {
    Map<String, Long> lines =
        OrdersShop.ORDERS
            .lines()
            .skip(1)
            .collect(groupingBy(line -> line.split(",")[2], TreeMap::new, counting()));
    long most = Collections.max(lines.values());
    Locator chart = region("Day by day").getByLabel("Orders");

    assertThat(chart.locator("rect")).hasCount(lines.size());
    int day = 0;
    for (Object height :
        (List<?>)
            chart.locator("rect").evaluateAll("all => all.map(r => r.getAttribute('height'))")) {
      assertThat(Double.parseDouble((String) height))
          .isCloseTo(100.0 * Iterables.get(lines.values(), day++) / most, within(0.001));
    }
    button(chart, "Guests’ rows").click();
    assertThat(chart.locator("rect").last()).hasText("31 Dec 2019: 7");
    assertThat(chart).containsText("days without rows");
  }

  @Test
  void aProfileSaysWhoTheyAreWhatTheyDidAndWhatToOffer() throws IOException {
    String best = server().get("users/12346/recommendations/products").each("id").get(0);
    server().write("PUT", "products/" + best + "/withdrawal", null).is(204);
    try {
      go("profile/12346.0");
      assertThat(region("12346")).containsText("Total spend120");
      Locator orders = region("What they did").locator("details");
      assertThat(orders).hasCount(6);
      orders.first().locator("summary").click();
      assertThat(orders.first()).containsText(Pattern.compile("500276 · 2 products20.00" + CLOCK));

      Served.Answer offer = server().get("users/12346/recommendations/products");
      assertThat(offer.each("id")).isNotEmpty().doesNotContain(best);
      assertThat(picks().locator(".row > span:first-child"))
          .hasText(offer.each("name").toArray(String[]::new));
      assertThat(picks().locator("p")).hasText(offer.each("reason").toArray(String[]::new));
      assertThat(page.locator("main")).not().containsText(Pattern.compile("purchase_(next|top)"));
      for (int width : List.of(1280, 380)) {
        page.setViewportSize(width, 800);
        assertNothingIsCut();
      }
    } finally {
      server().write("DELETE", "products/" + best + "/withdrawal", null).is(204);
    }
  }

  @Test
  void viewCartAndBuyMoveTheListWithTheKeyboardAlone() throws IOException {
    go("shop/guest-keys");
    assertThat(picks().first()).containsText("popular");
    try {
      tabTo(button(region("Products"), "MUG PINK"));
      page.keyboard().press("Enter");
      assertThat(picks().first()).containsText(Pattern.compile("MUG .*live"));

      tabTo(page.getByText("Add to basket"));
      page.keyboard().press("Enter");
      page.keyboard().press("Escape");
      assertThat(region("Basket")).containsText("Often bought with it:MUG IVORY");
      assertThat(region("Recommended")).containsText("You have put this in your cart");
      tabTo(button(region("Basket"), "Buy"));
      page.keyboard().press("Enter");
      assertThat(region("Recommended")).containsText("You have ordered this once");
      assertThat(region("Basket")).isHidden();
      assertThat(server().get("users/guest-keys/events").json().findValuesAsText("type"))
          .containsExactly("pv", "cart", "order");

      tabTo(button(region("Recommended"), "This visit"));
      page.waitForResponse(
          answer -> answer.request().method().equals("POST") && answer.ok(),
          () -> page.keyboard().press("Enter"));
      assertThat(picks().first()).containsText("MUG");
    } finally {
      server().write("DELETE", "users/guest-keys", null).is(204);
    }
  }

  @Test
  void whatTheShopHasNoDataForIsNotShownAndFiltersOfferChoices() throws IOException {
    go("shop/12346");
    assertThat(picks().first()).containsText(CLOCK);
    assertThat(page.locator(".product")).hasCount(16);
    assertThat(region("Products").getByLabel("View")).containsText("Best sellers");
    assertThat(page.locator("main"))
        .not()
        .containsText(Pattern.compile("rated|rating|★|Ads|Brands|New in|Next purchase"));
    assertThat(page.getByLabel("Brand")).isHidden();

    page.getByLabel("Category").focus();
    assertThat(region("Recommended").locator(".offers button"))
        .hasText(new String[] {"clocks", "mugs"});
    page.getByLabel("Category").fill("MUGS");
    assertThat(picks()).hasCount(8);
    assertThat(region("Recommended")).not().containsText(CLOCK + "RED");
  }
}
