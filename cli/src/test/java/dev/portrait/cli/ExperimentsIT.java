package dev.portrait.cli;

import static dev.portrait.cli.harness.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Experiments in one shop, whose 300 customers each ordered for 10 on its first day. */
class ExperimentsIT {
  private static final int USERS = 300;
  private static final String HEADER = "user,order,time,product,quantity,unit_price\n";

  @TempDir static Path folder;
  private static Shop shop;
  private static Served server;

  @BeforeAll
  static void publish() throws IOException {
    shop = Shop.quick(folder).set("portrait.kafka.partitions", 1);
    shop.portrait("add", "--orders", orders("")).ok();
    shop.portrait("update").ok();
    SharedKafka.connect(shop);
    server = new Served(shop, "--consume");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static String line(String user, String order, int day, String product, int quantity) {
    return "%s,%s,%d,%s,%d,10\n"
        .formatted(user, order, Logs.START + 86_400L * day + 3600, product, quantity);
  }

  /** Of the first day's orders and some more. The lower a product's number, the more bought it. */
  private static Path orders(String more) throws IOException {
    String first =
        IntStream.range(0, USERS)
            .mapToObj(
                user ->
                    line(
                        "u" + user,
                        "o" + user,
                        0,
                        "p" + Integer.numberOfTrailingZeros(user + 1),
                        1))
            .collect(Collectors.joining());
    return shop.write("orders.csv", HEADER + first + more);
  }

  private static List<String> users(Shop in, String expression) {
    return in.portrait("audience", expression).ok().out().lines().toList();
  }

  private static List<List<String>> arms(Shop in, String name) {
    return Stream.of("control", "treatment")
        .map(arm -> users(in, "experiment:" + name + ":" + arm))
        .toList();
  }

  private static String totals(JsonNode arm) {
    return Stream.of("users", "buyers", "orders", "revenue")
        .map(field -> arm.get(field).asText())
        .collect(Collectors.joining(" "));
  }

  @Test
  @Tag("slow")
  void armsOutlastAWeekOfUpdatesARestartARollbackAndARestore() throws IOException {
    shop.portrait(
            "experiment",
            "start",
            "once",
            "--audience=order_count = 1",
            "--holdout=0.3",
            "--from=2019-06-21")
        .ok();
    shop.portrait("rules", "kept", "--exclude", "id = p8", "--audience=experiment:once:control")
        .ok();
    List<List<String>> arms = arms(shop, "once");
    List<String> treated = arms.get(1);
    assertThat(arms.get(0))
        .hasSizeBetween(70, 110)
        .hasSize(users(shop, "order_count = 1").size() - treated.size());

    StringBuilder more = new StringBuilder();
    for (int day = 1; day <= 7; day++) {
      more.append(line(treated.get(day), "again" + day, day, "p0", 2))
          .append(line("new" + day, "first" + day, day, "p0", 1));
      orders(more.toString());
      shop.portrait("update", "--force").ok();
      assertThat(arms(shop, "once")).isEqualTo(arms);
    }
    assertThat(users(shop, "experiment:once and order_count = 2")).isEqualTo(treated.subList(1, 8));

    server.close();
    server = new Served(shop, "--consume");
    assertThat(totals(server.get("experiments/once").json().at("/arms/1")))
        .isEqualTo(treated.size() + " 7 7 140.0");
    assertThat(totals(server.get("experiments/once?days=2").json().at("/arms/1")))
        .isEqualTo(treated.size() + " 2 2 40.0");

    shop.portrait("rollback").ok();
    assertThat(arms(shop, "once")).isEqualTo(arms);

    Path backup = folder.resolve("backup");
    shop.portrait("backup", "--out", backup).ok();
    Shop empty = Shop.quick(folder.resolve("empty"));
    empty.portrait("restore", backup).ok();
    empty.portrait("run", "--orders", folder.resolve("orders.csv")).ok();
    assertThat(arms(empty, "once")).isEqualTo(arms);
    assertThat(empty.portrait("rules").ok().out())
        .isEqualTo("kept: exclude id = p8, for experiment:once:control (1 product)\n");
  }

  @Test
  void ordersThatAreSentCountNetOfReturnsUntilItIsStopped() throws IOException {
    Path members =
        shop.write(
            "members.csv", "Variant;Customer ID\nNo mail;m1\nNo mail;m2\nMail;m3\nMail;m4\n");
    assertThat(shop.portrait("experiment", "start", "sent", "--members", members).failure(2))
        .contains("mail, no_mail", "--control");
    shop.portrait("experiment", "start", "sent", "--members", members, "--control=No mail").ok();
    order("m3", "a", 3);
    order("m3", "b", 1);
    order("m3", "c", -1);
    eventually(
        () ->
            assertThat(totals(server.get("experiments/sent").json().at("/arms/1")))
                .isEqualTo("2 1 2 30.0"));

    server.write("PUT", "experiments/sent/stop", null).is(200);
    order("m4", "d", 1);
    eventually(
        () -> assertThat(users(shop, "experiment:sent and did(buy)")).containsExactly("m3", "m4"));
    JsonNode result = shop.portrait("experiment", "show", "sent", "--json").json();
    assertThat(totals(result.at("/arms/1"))).isEqualTo("2 1 2 30.0");
    assertThat(result.at("/arms/1/lift/revenuePerUser/estimate").asDouble()).isEqualTo(15);
    assertThat(result.get("notes").toString()).contains("could be chance");

    server.write("DELETE", "experiments/sent", null).is(204);
    assertThat(shop.portrait("audience", "experiment:sent").failure(2)).contains("no experiment");
  }

  private static void order(String user, String order, int quantity) throws IOException {
    server
        .write(
            "POST",
            "orders",
            "{'user':'%s','order':'%s','lines':[{'product':'p1','quantity':%d,'price':10}]}"
                .formatted(user, order, quantity))
        .is(202);
  }

  @Test
  void whoeverAsksForAListEntersATestOfTheLists() throws IOException {
    server.write("PUT", "experiments/lists", "{'lists':true,'holdout':0.5}").is(200);
    assertThat(server.write("PUT", "experiments/second", "{'lists':true}").error(409))
        .contains("stop it first");
    List<String> bestSellers = server.get("rankings/best-sellers?limit=3").each("id");
    Map<String, List<String>> asked =
        Map.of("control", new ArrayList<>(), "treatment", new ArrayList<>());
    for (int user = 100; user < 120; user++) {
      String route = "users/u" + user + "/recommendations/products?limit=3";
      Served.Answer own = server.get(route + "&preview=true");
      Served.Answer list = server.get(route);
      String arm = list.json().get("arm").asText();
      asked.get(arm).add("u" + user);
      assertThat(own.json().has("arm")).isFalse();
      assertThat(own.each("source")).containsOnly("offline");
      assertThat(list.each("id")).isEqualTo(arm.equals("control") ? bestSellers : own.each("id"));
      assertThat(server.get(route + "&exclude=p0").each("source").contains("offline"))
          .isEqualTo(arm.equals("treatment"));
    }
    server.get("users/u120/recommendations/products?preview=true").is(200);
    assertThat(arms(shop, "lists"))
        .containsExactly(asked.get("control"), asked.get("treatment"))
        .noneMatch(List::isEmpty);

    shop.portrait("experiment", "stop", "lists").ok();
    assertThat(
            server
                .get("users/" + asked.get("control").get(0) + "/recommendations/products?limit=3")
                .each("source"))
        .containsOnly("offline");
  }

  @Test
  void aForgottenUserLeavesItAlsoInARestore() throws IOException {
    String members =
        "{'members':[{'user':'f1','arm':'control'},{'user':'f2','arm':'b'},{'user':'f3','arm':'b'}]}";
    server.write("PUT", "experiments/few", members).is(200);
    Path backup = folder.resolve("before-forgetting");
    shop.portrait("backup", "--out", backup).ok();
    server.write("DELETE", "users/f2", null).is(204);
    assertThat(users(shop, "experiment:few")).containsExactly("f1", "f3");
    shop.portrait("restore", backup).ok();
    assertThat(users(shop, "experiment:few")).containsExactly("f1", "f3");
    assertThat(server.write("PUT", "experiments/few", members).error(409))
        .contains("arms are fixed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          {'audience':'order_count > 9'} # 0 users
          {'audience':'orders > 9'} # no tag
          {'audience':'order_count = 1','lists':true} # only one of
          {'from':'1/2/2024'} # like 2024-03-01
          {'members':[{'user':'a','arm':'control'}]} # another arm
          {'members':[{'user':'a','arm':'control'},{'user':'a','arm':'b'}]} # two arms
          """)
  void aMistakeStartsNothing(String body, String cause) throws IOException {
    assertThat(server.write("PUT", "experiments/wrong", body).error(400)).contains(cause);
    server.get("experiments/wrong").is(404);
  }

  @Test
  void hillstromsCampaignGivesItsKnownResult() {
    Shop mailer = Shop.quick(folder.resolve("hillstrom"));
    Path members = Logs.real("hillstrom/members.csv");
    mailer.portrait("run", "--orders", Logs.real("hillstrom/orders.csv")).ok();
    mailer.portrait("experiment", "start", "mail", "--members", members, "--from=2008-03-01").ok();

    assertThat(mailer.portrait("experiment", "show", "mail").ok().out().replaceAll(" +", " "))
        .contains(
            "control 21,306 122 122 13,908.33",
            "mens 21,307 267 267 30,311.69",
            "womens 21,387 189 189 23,038.11",
            "mens +0.681 (+0.500 to +0.861) +0.770 (+0.485 to +1.055)",
            "womens +0.311 (+0.150 to +0.472) +0.424 (+0.169 to +0.680)")
        .doesNotContain("could be chance", "not the sizes");
  }
}
