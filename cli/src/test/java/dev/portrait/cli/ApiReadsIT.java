package dev.portrait.cli;

import static dev.portrait.cli.harness.Served.encoded;
import static dev.portrait.cli.harness.ServedShop.FORMULA;
import static dev.portrait.cli.harness.ServedShop.MARKUP;
import static dev.portrait.cli.harness.ServedShop.SERVER;
import static dev.portrait.cli.harness.ServedShop.SHOP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Served;
import dev.portrait.hbase.ListCell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the API answers about a published shop. Other tests write only for users of their own. */
class ApiReadsIT {
  @Test
  void aProfileIsWhatGetPrints() throws IOException {
    for (String user : List.of("u1", FORMULA, MARKUP)) {
      assertThat(SERVER.get("users/" + encoded(user)).is(200).text() + "\n")
          .isEqualTo(SHOP.portrait("get", user, "--json").ok().out());
    }
    assertThat(SERVER.get("users/nobody").error(404)).isEqualTo("user nobody has no profile");
    assertThat(SERVER.get("users?prefix=u1&limit=3").json().get("users"))
        .map(JsonNode::asText)
        .containsExactly("u1", "u10", "u11");
  }

  @Test
  void aSummaryNamesTagsAndProducts() throws IOException {
    JsonNode summary = SERVER.get("users/u0/summary").json();
    assertThat(summary.get("tags"))
        .map(JsonNode::toString)
        .contains("{\"id\":\"psm\",\"name\":\"价格敏感度\",\"value\":\"none\",\"valueName\":\"从未优惠\"}");
    assertThat(summary.get("ratings").findValuesAsText("name"))
        .containsExactly("Tent 3", "Tent 2", "Tent 0");
    assertThat(String.join(",", summary.at("/lists/tag:cate_top/items").findValuesAsText("id")))
        .isEqualTo(SHOP.tags().get("u0").get("cate_top"));
    assertThat(SERVER.get("users/nobody/summary").json().get("known").asBoolean()).isFalse();
  }

  @Test
  void productsAreTheRankersWithoutRepeatsOrRatedOnes() throws IOException {
    Served.Answer list = SERVER.get("users/u0/recommendations/products?limit=100");
    assertThat(list.each("id"))
        .doesNotHaveDuplicates()
        .doesNotContain("tent0", "tent2", "tent3")
        .contains("tent1", "wok0", "marked");
    List<String> ranked = ListCell.split(SHOP.tags().get("u0").get("product_next"));
    assertThat(list.each("id")).startsWith(ranked.toArray(String[]::new));
    assertThat(list.each("source").subList(0, ranked.size())).containsOnly("offline");
    assertThat(list.each("reason").get(0)).isEqualTo("Users with a similar history like it");
    assertThat(ranked).as("a product that only the catalogue has").contains("marked");
    assertThat(SERVER.get("users/u0/recommendations/products?limit=3").each("id"))
        .isEqualTo(list.each("id").subList(0, 3));
  }

  @Test
  void theOtherKindsStartWithTheBatchAndAreFilledUp() throws IOException {
    Map<String, String> stored = SHOP.tags().get("u0");
    for (List<String> kind :
        List.of(
            List.of("categories", "cate_next"),
            List.of("brands", "brand_next"),
            List.of("ads", "ads"))) {
      assertThat(SERVER.get("users/u0/recommendations/" + kind.get(0)).each("id"))
          .isEqualTo(ListCell.split(stored.get(kind.get(1))).subList(0, 10));
      Served.Answer longer = SERVER.get("users/u0/recommendations/" + kind.get(0) + "?limit=100");
      assertThat(longer.each("id")).doesNotHaveDuplicates();
      assertThat(longer.each("source")).endsWith("popular");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"categories", "brands", "products", "ads"})
  void anUnknownUserGetsWhatIsPopularAndIsToldSo(String kind) throws IOException {
    Served.Answer list = SERVER.get("users/nobody/recommendations/" + kind);
    assertThat(list.json().get("known").asBoolean()).isFalse();
    assertThat(list.each("source")).hasSize(10).containsOnly("popular");
    if (kind.equals("products")) {
      assertThat(list.each("id")).startsWith("tent0", "wok0");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "q=耳机, a/b c|headset",
    "q=电, a/b c|headset|kettle",
    "q=蓝牙耳机, headset",
    "q=华为freebuds, headset",
    "q=降噪, headset",
    "q=蓝色耳机, ''",
    "q=tenwok, ''",
    "q=WOK+depth3, wok3",
    "category=电子, a/b c|headset",
    "category=电, ''",
    "tag=size4&category=tents, tent4",
    "tag=size, ''",
    "q=onerror, marked"
  })
  void searchFindsNamesCategoriesAndTags(String query, String ids) throws IOException {
    assertThat(String.join("|", SERVER.get("products?" + query).each("id"))).isEqualTo(ids);
  }

  @Test
  void pagesOfASearchAddUpToAllProducts() throws IOException {
    List<String> ids = new ArrayList<>();
    for (String next = "0"; !next.isEmpty(); ) {
      Served.Answer page = SERVER.get("products?limit=4&offset=" + next);
      ids.addAll(page.each("id"));
      next = page.json().path("next").asText();
    }
    assertThat(ids).hasSize(21).doesNotHaveDuplicates().startsWith("tent0", "wok0");
  }

  @Test
  void aProductKeepsItsTextAndHasItsNeighbours() throws IOException {
    JsonNode marked = SERVER.get("products/marked").json();
    assertThat(List.of(marked.get("name"), marked.at("/categories/0"), marked.at("/tags/0")))
        .map(JsonNode::asText)
        .containsOnly(MARKUP);
    assertThat(SERVER.get("products?tag=" + encoded(FORMULA)).each("name"))
        .containsExactly(FORMULA);
    assertThat(SERVER.get("products/" + encoded("a/b c")).json().get("ratings").asInt()).isZero();
    assertThat(SERVER.get("products/tent0").text()).contains("\"ratings\":20,\"meanScore\":5.0");
    assertThat(SERVER.get("products/absent").error(404)).contains("absent");
    JsonNode stored =
        SHOP.portrait("get", "--table", "item", "product:tent1", "--json").json().get("similar");
    for (String method : List.of("als", "cooccurrence", "content")) {
      assertThat(String.join(",", SERVER.get("products/tent1/similar/" + method).each("id")))
          .isNotEmpty()
          .isEqualTo(stored.get(method).asText());
    }
  }

  @Test
  void rankingsAndInterests() throws IOException {
    assertThat(SERVER.get("rankings/most-rated?limit=2").each("score"))
        .containsExactly("20.0", "20.0");
    assertThat(SERVER.get("rankings/best-rated?limit=3").each("score"))
        .containsExactly("5.0", "5.0", "4.0");
    Served.Answer latest = SERVER.get("rankings/this-month");
    assertThat(latest.json().get("month").asText()).isEqualTo("201907");
    assertThat(latest.each("id")).containsExactly("wok0", "wok2", "wok3");
    assertThat(SERVER.get("rankings/this-month?month=201906").each("id")).startsWith("tent0");
    assertThat(SERVER.get("rankings/this-month?month=201801").each("id")).isEmpty();
    assertThat(SERVER.get("interests?limit=3").each("id"))
        .containsExactly("Kitchen", "Outdoors", "Tents");
  }

  @Test
  void anAudienceIsTheCommands() throws IOException {
    String where = "order_value >= 100 and not payment = cash";
    List<String> expected = SHOP.portrait("audience", where).ok().out().lines().toList();
    assertThat(expected).hasSize(18).contains(FORMULA, MARKUP);
    String query = "?where=" + encoded(where);
    assertThat(SERVER.get("audiences/count" + query).json().get("count").asInt()).isEqualTo(18);
    List<String> paged = new ArrayList<>();
    JsonNode page = Outcome.parse("{\"next\":\"\"}");
    while (page.has("next")) {
      page =
          SERVER
              .get(
                  "audiences/users"
                      + query
                      + "&limit=6&after="
                      + encoded(page.get("next").asText()))
              .json();
      assertThat(page.get("users")).hasSize(6).map(JsonNode::asText).allMatch(paged::add);
    }
    assertThat(paged).isEqualTo(expected);

    Served.Answer csv = SERVER.get("audiences/users.csv" + query).is(200);
    assertThat(csv.text())
        .isEqualTo(SHOP.portrait("audience", where, "--csv").ok().out())
        .contains("\n'" + FORMULA + "\n");
    assertThat(csv.headers().firstValue("Content-Disposition"))
        .contains("attachment; filename=\"audience.csv\"");
    assertThat(SERVER.get("audiences/count?where=psm=hihg").is(400).text())
        .contains("very_high", "\"offset\":4");
  }

  @Test
  void tagsHaveDistributions() throws IOException {
    JsonNode tags = SERVER.get("tags").json();
    assertThat(tags.get("tags")).isEqualTo(SHOP.portrait("tags", "--json").json());
    assertThat(tags.get("attributes").findValuesAsText("id"))
        .contains("psm", "psm_score", "cate_top");
    JsonNode payment = SERVER.get("tags/payment/distribution").json().get("bins");
    assertThat(payment.findValuesAsText("id")).containsExactly("card", "cash", MARKUP);
    assertThat(payment.findValuesAsText("users")).containsExactly("20", "20", "2");
    assertThat(
            SERVER
                .get("tags/order_value/distribution?where=payment=card")
                .json()
                .at("/bins/0")
                .toString())
        .isEqualTo("{\"from\":50,\"below\":100,\"users\":4}");
    assertThat(SERVER.get("tags/psm/distribution").json().at("/bins/5").toString())
        .isEqualTo("{\"id\":\"none\",\"name\":\"从未优惠\",\"users\":1}");
    assertThat(SERVER.get("tags/absent/distribution").error(404)).contains("absent");
  }

  @Test
  void runsShowTheirRejectedRowsAndTheLastEvaluation() throws IOException {
    assertThat(SERVER.get("runs").json().get("runs"))
        .containsExactlyInAnyOrderElementsOf(SHOP.portrait("runs", "--json").json());
    JsonNode reasons = SERVER.get("runs/first").json().at("/rejected/behavior");
    assertThat(reasons).hasSize(1);
    assertThat(reasons.get(0).toString())
        .contains("\"reason\":\"time … is not a time\",\"rows\":2", MARKUP);
    assertThat(SERVER.get("runs/" + encoded("../runs/first")).error(404)).contains("no run");

    JsonNode measured =
        SHOP.portrait(
                "evaluate",
                "product",
                "--ratings",
                SHOP.home().resolveSibling("ratings.csv"),
                "--json")
            .json();
    JsonNode shown = SERVER.get("quality").json().at("/models/0");
    assertThat(shown.get("quality")).isEqualTo(measured);
    assertThat(shown.get("data").asText())
        .endsWith("ratings.csv, tested on a random 20% of its pairs");
  }

  @Test
  void healthAndMetrics() throws IOException {
    Served.eventually(
        () ->
            assertThat(SERVER.get("health").text())
                .isEqualTo("{\"hbase\":\"up\",\"kafka\":\"up\",\"lag\":0,\"consumers\":1}"));
    assertThat(SERVER.get("metrics").is(200).text())
        .contains(
            "portrait_api_up{service=\"hbase\"} 1",
            "portrait_api_group_lag 0",
            "portrait_consumer_healthy")
        .containsPattern(
            "portrait_api_requests_seconds_count\\{operation=\"getHealth\",status=\"200\"} [1-9]");
  }
}
