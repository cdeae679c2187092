package dev.portrait.cli.harness;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Tests in headless Chromium. Each gets a new tab, in English, and fails if a script does. */
public abstract class InBrowser {
  private static final Optional<Path> CHROMIUM =
      onPath("chromium", "chromium-browser", "google-chrome");
  private static final Optional<Path> NODE = onPath("node", "nodejs");

  private static Playwright playwright;
  private static Browser browser;

  private final List<String> faults = new ArrayList<>();
  protected Page page;

  /** The server whose pages are tested. */
  protected abstract Served server() throws IOException;

  private static Optional<Path> onPath(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  @BeforeEach
  void openPage() throws IOException {
    if (CHROMIUM.isEmpty() || NODE.isEmpty()) {
      // Maven prints only how many tests were skipped.
      String why = "The browser test is skipped: it needs chromium and node on the PATH.";
      System.out.println(why);
      assumeTrue(false, why);
    }
    if (browser == null) {
      playwright =
          Playwright.create(
              new Playwright.CreateOptions()
                  .setEnv(
                      Map.of(
                          "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                          "1",
                          "PLAYWRIGHT_NODEJS_PATH",
                          NODE.get().toString())));
      browser =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(CHROMIUM.get())
                      .setArgs(
                          List.of(
                              "--disable-gpu",
                              "--disable-quic",
                              "--disable-background-networking",
                              "--disable-component-update",
                              "--disable-sync")));
      PlaywrightAssertions.setDefaultAssertionTimeout(15_000);
    }
    String url = server().url();
    page = browser.newPage(new Browser.NewPageOptions().setLocale("en-GB"));
    page.onPageError(faults::add);
    page.onRequest(
        request -> {
          if (!request.url().startsWith(url) || request.url().endsWith("/x")) {
            faults.add("a request for " + request.url());
          }
        });
    page.navigate(url);
  }

  @AfterEach
  void noScriptFailed() {
    if (page != null) {
      page.close();
      assertThat(faults).isEmpty();
    }
  }

  @AfterAll
  static void stop() {
    if (playwright != null) {
      playwright.close();
      playwright = null;
      browser = null;
    }
  }

  protected Locator region(String name) {
    return page.locator("section[aria-label='" + name + "']");
  }

  protected void useToken(String token) {
    page.locator("#token").fill(token);
    page.keyboard().press("Enter");
  }

  protected void open(String tab) {
    page.locator("nav").getByText(tab).click();
  }

  /** Takes what follows the address's {@code #/}. */
  protected void go(String address) throws IOException {
    page.navigate(server().url() + "#/" + address);
  }

  protected static Locator button(Locator within, String text) {
    return within.getByText(text, new Locator.GetByTextOptions().setExact(true));
  }

  protected String download(Locator button) throws IOException {
    return Files.readString(page.waitForDownload(button::click).path());
  }

  /** Presses Tab until an element has the focus. */
  protected void tabTo(Locator element) {
    element.waitFor();
    for (int presses = 0; presses < 300 && !hasFocus(element); presses++) {
      page.keyboard().press("Tab");
    }
    assertThat(hasFocus(element)).as("Tab reaches %s", element).isTrue();
  }

  private static boolean hasFocus(Locator element) {
    return (Boolean) element.evaluate("element => element === document.activeElement");
  }

  /** Nothing is wider than the window, and no text is wider than its box. */
  protected void assertNothingIsCut() {
    assertThat(page.locator(".loading:visible")).hasCount(0);
    assertThat(page.evaluate("document.documentElement.scrollWidth"))
        .as("the page's width")
        .isEqualTo(page.viewportSize().width);
    assertThat(
            page.evaluate(
                "[...document.querySelectorAll('main :is(h3, p, dd, span, button)')]"
                    + ".filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent)"))
        .isEqualTo(List.of());
  }
}
