package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A seeded shop with a log, orders, ratings and a catalogue of the same products. Its 400 customers
 * each keep to one of eight kinds of product.
 */
class OneHistoryIT {
  private static final List<String> KINDS =
      List.of("mug", "tent", "lamp", "kite", "sock", "drum", "comb", "rake");
  private static final String ORDERS =
      "order_id,user_id,product_id,quantity,unit_price,order_time\n";

  private record Act(String user, long time, String btag, int kind, int number) {
    String product() {
      return KINDS.get(kind) + number;
    }

    String logged() {
      return String.join(",", user, "" + time, btag, "" + (100 + kind), "b" + kind, product())
          + "\n";
    }

    String ordered() {
      return String.join(",", user + "-" + time, user, product(), "2", "3.5", "" + time) + "\n";
    }
  }

  private static final List<Act> ACTS = acts();

  @TempDir static Path folder;
  private static Shop shop;
  private static Served server;
  private static Map<String, Map<String, String>> tags;

  private static List<Act> acts() {
    Random random = new Random(8);
    List<Act> acts = new ArrayList<>();
    for (int user = 0; user < 400; user++) {
      for (int left = 20; left > 0; left--) {
        acts.add(
            new Act(
                "u" + user,
                Logs.START + random.nextInt(20 * 86_400),
                left % 3 == 0 ? "buy" : "pv",
                random.nextInt(8) == 0 ? random.nextInt(8) : user % 8,
                (int) (15 * Math.pow(random.nextDouble(), 1.5))));
      }
    }
    return acts;
  }

  private static Stream<Act> purchases() {
    return ACTS.stream().filter(act -> act.btag.equals("buy"));
  }

  private static String csv(String header, Stream<String> lines) {
    return lines.collect(Collectors.joining("", header, ""));
  }

  @BeforeAll
  static void run() throws IOException {
    shop = Shop.quick(folder).set("portrait.kafka.partitions", 1);
    // Nobody has met the sixteenth of each kind.
    Stream<String> products =
        IntStream.range(0, 8 * 16)
            .mapToObj(
                at ->
                    "%1$s%2$d,Fine %1$s no. %2$d,All %1$ss\n"
                        .formatted(KINDS.get(at / 16), at % 16));
    shop.portrait(
            "run",
            "--behavior",
            shop.write(
                "log.csv", csv("user,time,btag,cate,brand,item\n", ACTS.stream().map(Act::logged))),
            "--orders",
            shop.write("orders.csv", csv(ORDERS, purchases().map(Act::ordered))),
            "--ratings",
            shop.write(
                "ratings.csv",
                csv(
                    "user,product,score,time\n",
                    purchases()
                        .map(
                            act ->
                                "%s,%s,%d,%d\n"
                                    .formatted(
                                        act.user,
                                        act.product(),
                                        Integer.parseInt(act.user.substring(1)) % 8 == act.kind
                                            ? 5
                                            : 1,
                                        act.time)))),
            "--products",
            shop.write("products.csv", csv("product,name,categories\n", products)),
            "--ads",
            shop.write(
                "ads.csv",
                csv(
                    "adgroup_id,cate_id\n",
                    IntStream.range(0, 8)
                        .mapToObj(kind -> "ad" + kind + "," + (100 + kind) + "\n"))))
        .ok();
    tags = shop.tags();
    SharedKafka.connect(shop);
    server = new Served(shop, "--consume");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static List<String> products(String user, String query) throws IOException {
    return server.get("users/" + user + "/recommendations/products?" + query).each("id");
  }

  private static Served.Answer visit(String kind, String body) throws IOException {
    return server.call(
        "POST",
        "recommendations/" + kind,
        body.replace('\'', '"'),
        "Authorization",
        "Bearer " + Served.READ);
  }

  private static List<String> types(String user) throws IOException {
    return server.get("users/" + user + "/events").json().get("events").findValuesAsText("type");
  }

  @Test
  void aPurchaseInBothTheLogAndTheOrdersIsOneEvent() throws IOException {
    assertThat(types("u3"))
        .filteredOn(type -> !type.equals("rating"))
        .hasSize(20)
        .containsOnly("pv", "order");
    assertThat(types("u3")).filteredOn("order"::equals).hasSize(6);
    Act first = purchases().filter(act -> act.user.equals("u3")).findFirst().orElseThrow();
    assertThat(shop.portrait("get", "u3", "--events").ok().out())
        .contains("u3-" + first.time, "Fine " + KINDS.get(first.kind) + " no. " + first.number);
    assertThat(types("nobody")).isEmpty();
  }

  @Test
  void anOrderCountsOnceHoweverItComesAndMovesTheList() throws IOException {
    Act exported = purchases().filter(act -> act.user.equals("u1")).findFirst().orElseThrow();
    server
        .write(
            "POST",
            "orders",
            "{'user':'u1','order':'u1-%d','lines':[{'product':'%s'}]}"
                .formatted(exported.time, exported.product()))
        .is(202);
    assertThat(products("u1", "goal=buy")).noneMatch(id -> id.equals("rake14"));
    for (int again = 0; again < 2; again++) {
      server
          .write(
              "POST",
              "orders",
              "{'user':'u1','order':'n1','time':'2019-07-10T09:00:00Z','lines':[{'product':'rake14','quantity':2,'price':4}]}")
          .is(202);
    }
    server
        .write(
            "POST",
            "orders",
            "{'user':'u1','order':'n2','time':'2019-07-10T10:00:00Z','lines':[{'product':'rake13'}]}")
        .is(202);
    Served.eventually(
        () ->
            assertThat(server.get("users/u1").json().at("/live/purchase_next").asText())
                .contains("rake13", "rake14"));
    assertThat(types("u1")).filteredOn("order"::equals).hasSize(8);
    Served.Answer again =
        server.get("users/u1/recommendations/products?goal=buy&seen=only&limit=50");
    assertThat(again.each("reason").get(again.each("id").indexOf("rake14")))
        .startsWith("You have ordered this");
    assertThat(server.write("POST", "orders", "{'user':'u1','lines':[]}").error(400))
        .contains("lines");
  }

  @Test
  void aVisitGetsItsListAndStoresNothing() throws IOException {
    String kites =
        "'events':[{'item':'kite3','cate':'103'},{'item':'kite5','cate':'103','btag':'cart'}]";
    assertThat(visit("products?limit=5", "{" + kites + "}").each("id"))
        .hasSize(5)
        .allMatch(id -> id.startsWith("kite"));
    assertThat(visit("products?seen=exclude&exclude=kite0", "{" + kites + "}").each("id"))
        .hasSize(10)
        .doesNotContain("kite0", "kite3", "kite5");
    assertThat(visit("categories", "{" + kites + "}").each("id")).startsWith("103");
    assertThat(visit("ads", "{" + kites + "}").each("id")).startsWith("ad3");
    List<String> before = types("u8");
    assertThat(visit("products?limit=20", "{'user':'u8'," + kites + "}").each("id"))
        .anyMatch(id -> id.startsWith("mug"));
    assertThat(types("u8")).isEqualTo(before);
    assertThat(visit("products", "{'events':[{'item':'unheard of'}]}").each("id")).hasSize(10);
    assertThat(visit("products", "{'events':[{'btag':'pv'}]}").error(400)).contains("item");
  }

  @Test
  void newProductsStandInTheUsersOrder() throws IOException {
    assertThat(products("u2", "new=only"))
        .hasSize(8)
        .startsWith("lamp15")
        .allMatch(id -> id.endsWith("15"));
    assertThat(products("u5", "new=only")).startsWith("drum15");
    assertThat(tags.get("u2").get("item_next")).doesNotContain("15");
  }

  @Test
  void oneStarPullsNothingUpAndFiveDo() throws IOException {
    for (String user : List.of("u16", "u24")) {
      for (int number = 0; number < 3; number++) {
        server
            .write(
                "POST",
                "ratings",
                "{'user':'%s','product':'comb%d','score':%d}"
                    .formatted(user, number + 5, user.equals("u16") ? 1 : 5))
            .is(202);
      }
    }
    ToLongFunction<List<String>> combs =
        list -> list.stream().filter(id -> id.startsWith("comb")).count();
    Served.eventually(
        () ->
            assertThat(server.get("users/u24").json().at("/live/product_next").asText())
                .contains("comb"));
    for (String list : List.of("item_next", "product_next")) {
      assertThat(
              combs.applyAsLong(
                  ListCell.split(server.get("users/u16").json().at("/live/" + list).asText())))
          .isLessThanOrEqualTo(combs.applyAsLong(ListCell.split(tags.get("u16").get(list))));
    }
    assertThat(server.get("users/u16").json().at("/live/item_next").asText()).contains("mug");
  }

  @Test
  void aNewShoppersInterestReachesEveryKindOfList() throws IOException {
    server.write("PUT", "users/newcomer/interests", "{'interests':['ALL SOCKS']}").is(204);
    for (Map.Entry<String, String> first :
        Map.of("categories", "104", "brands", "b4", "ads", "ad4").entrySet()) {
      assertThat(server.get("users/newcomer/recommendations/" + first.getKey()).each("id"))
          .startsWith(first.getValue());
    }
  }

  @Test
  void withOnlyOrdersTheLiveListIsTheBatchsAndAViewMovesIt(@TempDir Path other) throws IOException {
    Shop orders = Shop.quick(other).set("portrait.kafka.partitions", 1);
    Path exported = orders.write("orders.csv", csv(ORDERS, purchases().map(Act::ordered)));
    orders.portrait("run", "--orders", exported).ok();
    Map<String, Map<String, String>> batch = orders.tags();
    SharedKafka.connect(orders);
    Path twins =
        orders.write(
            "twins.csv",
            csv(
                ORDERS,
                purchases()
                    .filter(act -> act.user.matches("u\\d"))
                    .map(
                        act ->
                            act.ordered()
                                .replace(act.user + "-", "t" + act.user + "-")
                                .replace("," + act.user + ",", ",t" + act.user + ","))));
    orders.portrait("replay", "--orders", twins).ok();
    orders.portrait("replay", "--orders", exported).ok();
    orders.portrait("consume", "--drain").ok();
    try (Served served = new Served(orders, "--consume")) {
      for (int user = 0; user < 10; user++) {
        for (String column : List.of("purchase_next", "purchase_next_scores")) {
          assertThat(served.get("users/tu" + user).json().at("/live/" + column).asText())
              .isEqualTo(batch.get("u" + user).get(column));
          assertThat(served.get("users/u" + user).json().at("/live/" + column).asText())
              .isEqualTo(batch.get("u" + user).get(column));
        }
      }
      assertThat(batch.get("u16").get("purchase_next")).doesNotContain("rake12");
      served.write("POST", "events", "{'user':'u16','btag':'cart','item':'rake12'}").is(202);
      Served.eventually(
          () ->
              assertThat(served.get("users/u16/recommendations/products").each("id"))
                  .contains("rake12"));
    }
    orders.portrait("run", "--orders", exported, "--stored-events").ok();
    Map<String, Map<String, String>> next = orders.tags();
    assertThat(next.get("u1").get("total_spend"))
        .isEqualTo(next.get("tu1").get("total_spend"))
        .isEqualTo(batch.get("u1").get("total_spend"));
    assertThat(next.get("tu1")).containsEntry("order_count", "6");
  }
}
