package dev.portrait.cli;

import static dev.portrait.cli.harness.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.campaign.internal.PersonalColumns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Attributes, stock and rules, in every answer and file of one shop with two servers. */
class SteeringIT {
  private static final String PERSONAL = "personal-0123456789abcdef";
  private static final int PRODUCTS = 30;
  private static final List<String> NOBODYS_LISTS =
      List.of(
          "rankings/best-sellers?",
          "products/p1/similar/bought_together?",
          "products/p1/similar/cooccurrence?",
          "products/p1/similar/content?",
          "basket/bought_together?products=p1&");
  private static final List<String> LISTS =
      Stream.concat(
              NOBODYS_LISTS.stream(),
              Stream.of(
                  "users/u2/recommendations/products?",
                  "users/u2/recommendations/products?goal=buy&exclude=p1&",
                  "users/nobody/recommendations/products?"))
          .toList();

  @TempDir static Path folder;

  private static Shop shop;
  private static Served one;
  private static Served other;

  @BeforeAll
  static void publish() throws IOException {
    shop =
        Shop.quick(folder)
            .set("portrait.users.personal", "email, First Name")
            .set("portrait.top.n", 8);
    shop.set("portrait.products.mapping", shop.write("products.yaml", "fields:\n  url: Seite\n"));
    StringBuilder orders = new StringBuilder("user,order,time,product,amount\n");
    StringBuilder users = new StringBuilder("user,gender,E-mail,First Name,phone\n");
    Random random = new Random(1);
    for (int user = 0; user < 60; user++) {
      users.append(
          "u%d,%s,u%d@shop.example,%s,555\n"
              .formatted(
                  user, user % 2 == 0 ? "male" : "female", user, user == 1 ? "=1+2" : "Kim"));
      for (int order = 0; order < 3; order++) {
        String start =
            "u%d,o%d-%d,%d,"
                .formatted(user, user, order, Logs.START + 86_400L * random.nextInt(30));
        orders.append(start).append("POST,3\n");
        random
            .ints(4, 0, PRODUCTS)
            .forEach(product -> orders.append(start).append("p" + product + ",10\n"));
      }
    }
    shop.portrait(
            "run",
            "--run=first",
            "--orders",
            shop.write("orders.csv", orders.toString()),
            "--users",
            shop.write("users.csv", users.toString()),
            "--products",
            shop.write("products.csv", catalogue()))
        .ok();
    Path tokens =
        shop.write(
            "tokens", "read " + Served.READ + "\nwrite " + Served.WRITE + "\npersonal " + PERSONAL);
    SharedKafka.connect(shop);
    one = new Served(shop, "--tokens", tokens, "--no-consume");
    other = new Served(shop, "--tokens", tokens, "--no-consume");
  }

  /** Product N costs N + 0.50, and the last is sold out. */
  private static String catalogue() {
    StringBuilder csv =
        new StringBuilder(
            "product;name;categories;Price;Stock;Seite;Glaze colour\nPOST;POSTAGE;cups;3;9;;\n");
    for (int id = 0; id < PRODUCTS; id++) {
      csv.append(
          "p%d;Thing %d;%s;%d,50 €;%d;https://shop.example/p%d;%s\n"
              .formatted(
                  id,
                  id,
                  List.of("mugs", "cups", "tents").get(id % 3),
                  id,
                  id == PRODUCTS - 1 ? 0 : 5,
                  id,
                  id % 2 == 0 ? "red" : "blue"));
    }
    return csv.toString();
  }

  @AfterEach
  void deleteRules() throws IOException {
    for (JsonNode rule : one.get("rules").json().get("rules")) {
      one.write("DELETE", "rules/" + rule.get("name").asText(), null).is(204);
    }
  }

  @AfterAll
  static void stop() {
    one.close();
    other.close();
  }

  private static Served.Answer patch(String product) throws IOException {
    return one.write("PATCH", "products", "{'products':[" + product + "]}");
  }

  private static String file(String audience, String columns) {
    return shop.portrait("audience", audience, "--csv", "--columns", columns).ok().out();
  }

  /** Every answer and file that names products. */
  private static Map<String, String> everything() throws IOException {
    Map<String, String> all = new TreeMap<>();
    for (String route : Iterables.concat(LISTS, List.of("products?"))) {
      all.put(route, other.get(route + "limit=100").is(200).text());
    }
    for (String route : List.of("users/u2", "users/u2/summary")) {
      all.put(route, other.get(route).is(200).text());
    }
    all.put(
        "visit",
        other
            .write("POST", "recommendations/products?limit=100", "{'events':[{'item':'p1'}]}")
            .is(200)
            .text());
    all.put(
        "rank", other.write("POST", "users/u2/rank", "{'products':['p1','POST']}").is(200).text());
    all.put("get", shop.portrait("get", "u2").ok().out());
    all.put("file", file("gender = male", "purchase_next:20"));
    all.put("download", other.get("audiences/users.csv?columns=purchase_next").is(200).text());
    all.put("export", shop.portrait("export", "--format=csv").ok().out());
    all.put(
        "items",
        shop.portrait("export", "--table=item")
            .ok()
            .out()
            .replaceAll("(?m)^\\{\"id\":\"\\w+:POST\".*", "")
            .replaceAll("\"\\w+_ids\":\"[^\"]*\"", ""));
    return all;
  }

  @Test
  void aCatalogueKeepsItsColumns() throws IOException {
    JsonNode product = other.get("products/p4").json();
    assertThat(
            Stream.of("/price", "/in_stock", "/url", "/attributes/glaze_colour")
                .map(field -> product.at(field).asText()))
        .containsExactly("4.5", "true", "https://shop.example/p4", "red");
    assertThat(other.get("rankings/best-sellers?limit=100").each("id"))
        .hasSize(PRODUCTS)
        .doesNotContain("p29");
  }

  @Test
  void whatARuleExcludesIsInNoAnswerOrFile() throws IOException {
    assertThat(everything()).allSatisfy((name, text) -> assertThat(text).as(name).contains("POST"));
    assertThat(
            one.write(
                    "PUT",
                    "rules/No-Postage",
                    "{'where':'name contains postage','action':'exclude'}")
                .json()
                .get("products")
                .asInt())
        .isOne();
    assertThat(everything())
        .allSatisfy((name, text) -> assertThat(text).as(name).doesNotContain("POST"));
    assertThat(shop.portrait("export", "--stored").ok().out()).contains("POST");
    Shop.tagsOf(shop.portrait("export").ok().out())
        .values()
        .forEach(
            tags ->
                assertThat(
                        Stream.of("", "_scores", "_reasons")
                            .map(end -> tags.get("purchase_next" + end).split(",").length)
                            .distinct())
                    .hasSize(1));
  }

  @Test
  void aFilteredListIsFull() throws IOException {
    for (String route : LISTS) {
      Served.Answer cheap =
          other.get(
              route
                  + "limit=4&where="
                  + Served.encoded(
                      "price < 12 and category in (mugs, cups) and glaze_colour = red"));
      assertThat(cheap.each("id")).as(route).containsExactlyInAnyOrder("p0", "p4", "p6", "p10");
      assertThat(other.get(route + "limit=3&per-category=1").each("id"))
          .map(id -> id.equals("POST") ? 1 : Integer.parseInt(id.substring(1)) % 3)
          .as(route)
          .hasSize(3)
          .doesNotHaveDuplicates();
    }
    assertThat(other.get("rankings/best-sellers?where=size=1").error(400))
        .contains("`size`", "glaze_colour");
    assertThat(other.get("users/u2/recommendations/ads?where=price=1").error(400))
        .contains("where goes with products only");
  }

  @Test
  void aListThatARuleEmptiesIsRankedAnew() throws IOException {
    String route = "users/u2/recommendations/products?limit=5";
    List<String> stored = other.get(route.replace("5", "8")).each("id");
    shop.portrait("rules", "most", "--exclude", "id in (" + String.join(",", stored) + ")").ok();

    Served.Answer list = other.get(route);
    assertThat(list.each("id")).hasSize(5).doesNotContainAnyElementsOf(stored);
    assertThat(list.each("from")).containsOnly("ranker:purchase");
  }

  @Test
  void aBoostMovesAnEntryOfAUsersListAndOfTheShopsOwn() throws IOException {
    String route = "users/u2/recommendations/products?limit=6";
    List<String> before = other.get(route).each("id");
    shop.portrait("rules", "up", "--boost", "id = " + before.get(5), "--by=4").ok();
    shop.portrait("rules", "absent", "--pin", "id = p29", "--place=1").ok();
    List<String> expected = Stream.of(0, 5, 1, 2, 3, 4).map(before::get).toList();

    assertThat(other.get(route).each("id")).isEqualTo(expected);
    assertThat(other.get(route).each("rule")).containsExactly("", "up", "", "", "", "");
    String given = "{'products':['new','p29','" + String.join("','", Lists.reverse(before)) + "']}";
    assertThat(other.write("POST", "users/u2/rank", given).each("id"))
        .containsExactlyElementsOf(Iterables.concat(expected, List.of("new")));
    assertThat(
            other
                .write("POST", "users/u2/rank?where=price%3C3", "{'products':['p9','p2']}")
                .each("url"))
        .containsExactly("https://shop.example/p2");
  }

  @Test
  void aRuleHoldsBetweenItsDatesAndForItsAudience() throws IOException {
    shop.portrait("rules", "pin", "--pin", "id = p7", "--place=2", "--from=2020-01-01").ok();
    shop.portrait("rules", "past", "--exclude", "id = p7", "--until=2020-01-01").ok();
    shop.portrait("audience", "gender = female", "--save=women").ok();
    shop.portrait("rules", "hers", "--pin", "id = p8", "--place=1", "--audience=women").ok();
    for (String route : LISTS) {
      Served.Answer list = other.get(route + "limit=3");
      assertThat(list.each("id").get(1)).isEqualTo("p7");
      assertThat(list.each("rule")).containsExactly("", "pin", "");
    }
    assertThat(other.get("users/u1/recommendations/products?limit=2").each("rule"))
        .containsExactly("hers", "pin");
    assertThat(file("gender = female", "purchase_next:2").lines().skip(1))
        .hasSize(30)
        .allMatch(line -> line.contains(",p8,Thing 8,https://shop.example/p8,p7,"));
    assertThat(file("gender = male", "purchase_next:2").lines().skip(1))
        .allMatch(line -> line.endsWith("/p7"))
        .anyMatch(line -> !line.contains(",p8,"));
    shop.portrait("audiences", "women", "--delete").ok();
    assertThat(shop.portrait("rules").ok().out())
        .contains(
            "past: exclude id = p7, until 2020-01-01 (1 product; not in force now)",
            "needs mending");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      PUT # rules/r # {'where':'prize < 2','action':'exclude'} # prize
      PUT # rules/r # {'where':'price < 2','action':'boost'} # boost needs by
      PUT # rules/r # {'where':'price < 2','action':'exclude','place':1} # no other action
      PUT # rules/r # {'where':'price < 2','action':'exclude','from':'1/2/2024'} # like 2024-03-01
      PUT # rules/r # {'where':'price < 2','action':'exclude','from':'2024-03-02','until':'2024-03-01'} # until is before
      PUT # rules/r # {'where':'price < 2','action':'exclude','audience':'vip'} # no tag
      PUT # rules/a%20b # {'where':'price < 2','action':'exclude'} # letters
      PATCH # products # {'products':[{'id':'p2','in_stock':false},{'id':'p3','instock':false}]} # no attribute instock
      PATCH # products # {'products':[{'id':'p2','price':'cheap'}]} # price
      PATCH # products # {'products':[{'id':'p2'}]} # nothing to change
      """)
  void aMistakeChangesNothing(String method, String path, String body, String cause)
      throws IOException {
    assertThat(one.write(method, path, body).error(400)).contains(cause);
    assertThat(one.get("rules").json().get("rules")).isEmpty();
    assertThat(one.get("products/p2").json().get("in_stock").asBoolean()).isTrue();
  }

  @Test
  void aChangeHoldsInAnotherServersNextAnswer() throws IOException {
    for (int round = 0; round < 20; round++) {
      patch("{'id':'p5','stock':" + round % 2 + "}").is(200);
      assertThat(other.get("rankings/best-sellers?limit=100").each("id").contains("p5"))
          .isEqualTo(round % 2 == 1);
      assertThat(other.get("users/u2/recommendations/products?limit=100").each("id").contains("p5"))
          .isEqualTo(round % 2 == 1);
    }
    assertThat(patch("{'id':'p99','price':1}").json().get("unknown").toString())
        .isEqualTo("[\"p99\"]");
    assertThat(
            patch(String.join(",", Collections.nCopies(1001, "{'id':'p5','price':1}"))).error(400))
        .contains("1,000");
  }

  @Test
  void aChangeLastsUntilANewerCatalogueSaysOtherwise() throws IOException {
    patch("{'id':'p28','price':99,'brand':'Acme'}").is(200);
    shop.portrait("run", "--run=same", "--products", folder.resolve("products.csv")).ok();
    assertThat(
            shop.portrait("rules", "dear", "--exclude", "price = 99", "--json")
                .json()
                .get("products")
                .asInt())
        .isOne();
    shop.portrait("run", "--run=newer", "--products", shop.write("products.csv", catalogue())).ok();
    eventually(
        () -> assertThat(other.get("products/p28").json().get("price").asText()).isEqualTo("28.5"));
    assertThat(other.get("products/p28").json().get("brand").asText()).isEqualTo("Acme");
    eventually(() -> assertThat(one.get("rules/dear").json().get("products").asInt()).isZero());
  }

  @Test
  void withdrawalsAreListed() throws IOException {
    one.write("PUT", "products/p20/withdrawal", null).is(204);
    assertThat(one.write("PUT", "products/p2O/withdrawal", null).json().get("warning").asText())
        .contains("no product p2O");
    assertThat(other.get("withdrawals").each("known")).containsExactly("true", "false");
    assertThat(other.get("withdrawals?limit=1").json().get("next").asText()).isEqualTo("p20");
    assertThat(other.get("withdrawals?after=p20").each("id")).containsExactly("p2O");
    assertThat(shop.portrait("export").ok().out()).doesNotContain("p20");
    one.write("DELETE", "products/p20/withdrawal", null).is(204);
    assertThat(shop.portrait("export").ok().out()).contains("p20");
  }

  @Test
  void personalColumnsNeedTheirSettingAndTheirToken() throws IOException {
    String route = "audiences/users.csv?columns=email,first_name,gender&where=gender=female";
    assertThat(other.get(route).error(403)).contains("personal TOKEN");
    other.write("GET", route, null).is(403);
    assertThat(other.call("GET", route, null, "Authorization", "Bearer " + PERSONAL).is(200).text())
        .startsWith("id,email,first_name,gender\nu1,u1@shop.example,'=1+2,female\n")
        .isEqualTo(file("gender = female", "email,first_name,gender"));
    other.call("DELETE", "users/u1", null, "Authorization", "Bearer " + PERSONAL).is(403);
    assertThat(shop.portrait("export", "--stored").ok().out()).doesNotContain("@shop");
    assertThat(shop.portrait("audience", "gender = male", "--csv", "--columns=phone").failure(2))
        .contains("portrait.users.personal");
    assertThat(
            shop.portrait(
                    "run", "--users", folder.resolve("users.csv"), "-Dportrait.users.personal=fax")
                .failure(2))
        .contains("fax", "phone");
  }

  @Test
  void personalColumnsGoWithTheUserAndWithTheSetting() throws IOException {
    Shop small = Shop.quick(folder.resolve("small"));
    Path users =
        small.write(
            "users.csv", "user,gender,email\na,male,a@shop.example\nb,male,b@shop.example\n");
    small.portrait("run", "--users", users, "-Dportrait.users.personal=email").ok();
    small.portrait("forget", "a").ok();
    assertThat(PersonalColumns.read(small.schema(), List.of("a", "b")))
        .isEqualTo(Map.of("b", Map.of("email", "b@shop.example")));
    small.portrait("run", "--users", users).ok();
    assertThat(PersonalColumns.read(small.schema(), List.of("a", "b"))).isEmpty();
  }

  @Test
  void theDocumentedQueryReadsTypedParquet() throws Exception {
    Path file = folder.resolve("profiles.parquet");
    shop.portrait("export", "--format=parquet", "--typed", "--out", file).ok();
    String page =
        Files.readString(Path.of(System.getProperty("portrait.root"), "docs/file-types.md"));
    String query = page.substring(page.indexOf("```sql") + "```sql".length()).split("```", 2)[0];
    try (java.sql.Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet rows =
            statement.executeQuery(query.replace("profiles.parquet", file.toString()))) {
      List<Double> expected =
          shop.tags().values().stream()
              .map(tags -> Double.valueOf(tags.get("total_spend")))
              .sorted(Comparator.reverseOrder())
              .toList();
      List<Object> found = new ArrayList<>();
      while (rows.next()) {
        found.add(rows.getObject("tag_total_spend"));
        assertThat(rows.getString("offer")).matches("p\\d+|POST");
      }
      assertThat(found).isEqualTo(expected.subList(0, 10));
    }
  }
}
