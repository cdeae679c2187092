package dev.portrait.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.portrait.cli.harness.InBrowser;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The pages on the demo, and after a shop's own runs have replaced it. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DemoPagesIT extends InBrowser {
  private static final String PERSONAL = "personal-0123456789abcdef";

  private static Shop shop;
  private static Served server;

  @BeforeAll
  static void publish(@TempDir Path folder) throws IOException {
    shop =
        new Shop(folder)
            .set("portrait.kafka.partitions", 1)
            .set("portrait.users.personal", "email");
    SharedKafka.connect(shop);
    shop.portrait("demo").ok();
    String tokens =
        "read %s\nwrite %s\npersonal %s\n".formatted(Served.READ, Served.WRITE, PERSONAL);
    server = new Served(shop, "--consume", "--tokens", shop.write("tokens", tokens));
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  @Override
  protected Served server() {
    return server;
  }

  @BeforeEach
  void signIn() {
    useToken(Served.WRITE);
  }

  @Test
  void theDemoIsOneWholeShop() throws IOException {
    go("shop/demo-007");
    button(region("Recommended"), "New in").click();
    assertThat(region("Recommended").locator("li").first()).containsText(" Plus ");
    button(region("Products"), "Trending").click();
    assertThat(page.locator(".product").first()).containsText("times its usual");
    button(region("Products"), "Best sellers").click();
    button(region("Products"), "Fernpeak tents").click();
    assertThat(page.locator("dialog[open]")).containsText("Bought togetherFernpeak sleeping bags");

    go("profile/demo-001");
    for (String done : List.of("Orders", "Viewed", "Put in the cart")) {
      assertThat(region("What they did")).containsText(done);
    }
    assertThat(server.get("products/cairnly-tents").json().get("meanScore").asDouble())
        .isLessThan(2);
  }

  @Test
  void aFileCanHaveTheAddressesOfThoseWhoLookedAndDidNotBuy() throws IOException {
    go("audiences?where=" + Served.encoded("did(pv, cate = tents, days = 7) and not did(buy)"));
    page.getByLabel("Add a column").selectOption("email (personal)");
    button(page.getByLabel("Columns of the file"), "Add").click();
    page.locator(".condition").nth(1).getByLabel("in the last").fill("7");
    page.getByText("Download CSV").click();
    assertThat(page.locator("body > .toast")).containsText("`personal TOKEN`");
    page.getByText("Change token").click();
    useToken(PERSONAL);

    assertThat(download(page.getByText("Download CSV")))
        .matches("id,email\n((demo-\\d+),\\2@shop.example\n){10,}");
  }

  @Test
  void threeOneStarRatingsBringNoMoreOfTheirKind() throws IOException {
    // The first likes the outdoors and has never turned to gaming; the second likes gaming.
    for (String user : List.of("demo-019", "demo-021")) {
      String list = "users/" + user + "/recommendations/products?limit=20";
      long before = gaming(server.get(list));
      go("shop/" + user);
      for (String product : List.of("consoles", "games", "headsets")) {
        page.getByLabel("Search products").fill("Pixelhorn " + product);
        Locator star = page.getByLabel("Rate Pixelhorn " + product).getByLabel("1 of 5");
        star.click();
        assertThat(star).hasAttribute("aria-pressed", "true");
      }
      Served.eventually(
          () -> {
            assertThat(server.get("health").json().get("lag").asInt()).isZero();
            assertThat(server.get(list).each("source")).contains("realtime");
          });

      assertThat(gaming(server.get(list))).as(user).isLessThanOrEqualTo(before);
      assertThat(before > 10).as("%s had %d", user, before).isEqualTo(user.equals("demo-021"));
    }
  }

  private static long gaming(Served.Answer list) throws IOException {
    List<String> gaming = server.get("products?category=gaming&limit=100").each("id");
    return list.each("id").stream().filter(gaming::contains).count();
  }

  @Test
  void everyPageFitsInBothLanguagesAndWidths() throws IOException {
    for (int language = 0; language < 2; language++) {
      for (String address :
          List.of(
              "overview",
              "profile/demo-001",
              "audiences",
              "rules",
              "experiments",
              "shop/demo-001")) {
        go(address);
        page.locator("section.card:visible").first().waitFor();
        for (int width : List.of(380, 1280)) {
          page.setViewportSize(width, 800);
          assertNothingIsCut();
        }
        assertThat(page.locator(".state.error")).hasCount(0);
      }
      page.locator("#language").click();
      assertThat(page.locator("#language")).hasText(language == 0 ? "English" : "中文");
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void theOverviewShowsWhatIsServedAndAFailedRunFirst() throws IOException {
    Locator quality = region("Model quality");
    assertThat(quality).containsText("Likely next purchases");
    assertThat(region("Predictions")).containsText("Chance of buying (next 30 days)");

    shop.portrait("run", "--run=good", "--behavior", shop.write("a.csv", Logs.random(1, 30))).ok();
    shop.portrait("run", "--run=poor", "--behavior", shop.write("b.csv", Logs.random(2, 20))).ok();
    shop.portrait("rollback").ok();
    page.reload();
    assertThat(region("Being served")).containsText("Run good");
    assertThat(region("From rows to profiles")).containsText("Run good");
    assertThat(region("Last runs").locator("tr:has(.served)")).containsText("good");
    assertThat(quality).containsText("Likely next categories");
    assertThat(quality).not().containsText(Pattern.compile("purchases|ratings|demo-"));
    assertThat(region("Predictions")).hasCount(0);

    Path broken = shop.write("c.csv", Logs.random(3, 2) + "u1,soon,pv,c1,b1\n".repeat(2000));
    assertThat(shop.portrait("run", "--run=broken", "--behavior", broken).code()).isNotZero();
    page.reload();
    assertThat(page.locator("main :is(section, dl, [role=alert])").first())
        .containsText("Run broken failed");
    assertThat(region("Being served")).containsText("Run good");
  }
}
