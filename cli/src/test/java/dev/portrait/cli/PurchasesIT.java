package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An export of order lines as the only input. */
class PurchasesIT {
  @Test
  void itGivesListsNamesSimilarProductsAndBestSellers(@TempDir Path folder) throws IOException {
    Shop shop = Shop.quick(folder);
    Path orders =
        shop.write(
            "orders.csv",
            """
            order_id,customer_id,order_date,status,sku,description,quantity,unit_price,category
            1,ann,2024-03-01,completed,MUG,Red mug,2,5,Kitchen
            1,ann,2024-03-01,completed,TEA,Green tea,1,3,Kitchen
            2,bob,2024-03-02,completed,MUG,Red mug,1,5,Kitchen
            3,bob,2024-03-03,cancelled,LAMP,Lamp,1,40,Desk
            4,bob,2024-03-04,completed,TEA,Green tea,-1,3,Kitchen
            5,,2024-03-05,completed,MUG,damaged,1,5,Kitchen
            5,,2024-03-05,completed,PEN,Pen,1,1,Desk
            6,,2024-03-06,completed,PEN,Pen,1,1,Desk
            """);
    JsonNode report = shop.portrait("run", "--orders", orders, "--json").json();
    assertThat(report.at("/inputs/orders/read").asInt()).isEqualTo(8);
    assertThat(report.at("/inputs/orders/anonymous").asInt()).isEqualTo(3);
    assertThat(report.at("/stages/score-orders/counts/purchase.pairs").asInt()).isEqualTo(3);
    Map<String, Map<String, String>> tags = shop.tags();
    assertThat(tags).containsOnlyKeys("ann", "bob");
    assertThat(tags.get("bob"))
        .containsEntry("purchase_next", "MUG,TEA")
        .containsKey("purchase_top");

    SharedKafka.connect(shop);
    try (Served server = new Served(shop, "--no-consume")) {
      Served.Answer best = server.get("rankings/best-sellers");
      assertThat(best.each("name")).containsExactly("Red mug", "Pen", "Green tea");
      assertThat(best.each("score")).containsExactly("3.0", "2.0", "1.0");
      assertThat(server.get("products/MUG/similar/cooccurrence").each("id"))
          .containsExactly("TEA", "PEN");
      assertThat(server.get("users/bob/recommendations/products").each("name"))
          .containsExactly("Red mug", "Green tea", "Pen");
      assertThat(server.get("products?q=green").each("id")).containsExactly("TEA");
      assertThat(server.get("products/MUG/similar/bought_together").each("name"))
          .as("with the guest's order")
          .containsExactly("Pen", "Green tea");
      assertThat(server.get("products/LAMP/similar/bought_together").error(404)).contains("LAMP");
      assertThat(server.get("basket/bought_together?products=TEA,PEN").each("score"))
          .containsExactly("2.0");
      Served.Answer kitchen = server.get("users/bob/recommendations/products?category=Kitchen");
      assertThat(kitchen.each("id")).containsExactly("MUG", "TEA");
      assertThat(kitchen.each("from")).containsOnly("ranker:purchase");
      assertThat(server.get("users/bob/recommendations/products?seen=exclude").each("id"))
          .containsExactly("TEA", "PEN");
      assertThat(server.get("users/x/recommendations/products?category=Desk").each("id"))
          .containsExactly("PEN");
      assertThat(
              server.write("POST", "users/bob/rank", "{'products':['x','TEA','MUG']}").each("id"))
          .containsExactly("MUG", "TEA", "x");
    }
  }

  @Test
  void similarProductsAreSoughtAmongABoundedNumber(@TempDir Path folder) throws IOException {
    Shop shop =
        Shop.quick(folder).set("portrait.ranker", "off").set("portrait.similar.als-candidates", 3);
    Random random = new Random(1);
    StringBuilder ratings = new StringBuilder("user,product,score\n");
    for (int row = 0; row < 200; row++) {
      ratings.append("u" + random.nextInt(30) + ",p" + random.nextInt(20) + ",5\n");
    }
    assertThat(
            shop.portrait("run", "--ratings", shop.write("ratings.csv", ratings.toString()))
                .ok()
                .err())
        .contains("each of the 20 product ids with only the 3");
    assertThat(
            shop.portrait("export", "--table=item")
                .ok()
                .out()
                .lines()
                .flatMap(
                    row -> ListCell.split(Outcome.parse(row).at("/similar/als").asText()).stream())
                .distinct())
        .hasSize(3);
  }

  @Test
  void aShopWithALogAndOrdersHasOneListWithTrueReasons(@TempDir Path folder) throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.kafka.partitions", 1);
    Path orders =
        shop.write(
            "orders.csv",
            """
            order_id,customer_id,order_date,sku,description,quantity,unit_price
            1,ann,2024-03-01,TEA,Green tea,1,3
            2,ann,2024-03-02,TEA,Green tea,1,3
            3,ann,2024-03-03,TEA,Green tea,2,3
            4,ann,2024-03-04,TEA,Green tea,-1,3
            5,bob,2024-03-02,TEA,Green tea,1,3
            5,bob,2024-03-02,OLD,Old pot,1,9
            6,eve,2024-03-02,OLD,Old pot,1,9
            7,joe,2024-03-02,OLD,Old pot,1,9
            """);
    Path log =
        shop.write(
            "log.csv",
            """
            user,time,btag,item
            ann,2024-03-04 10:00:00,pv,LAMP
            ann,2024-03-04 10:01:00,pv,LAMP
            ann,2024-03-04 10:02:00,cart,MUG
            bob,2024-03-04 10:00:00,pv,LAMP
            """);
    assertThat(shop.portrait("run", "--orders", orders, "--behavior", log).ok().err())
        .contains("the log knows 0 of the 2 ordered products (0%), so their ids hardly meet");
    assertThat(shop.tags().get("ann"))
        .containsEntry("order_count", "3")
        .containsEntry("total_spend", "9");

    SharedKafka.connect(shop);
    String list = "users/ann/recommendations/products";
    try (Served server = new Served(shop, "--no-consume")) {
      assertThat(reasons(server.get(list)))
          .containsEntry("LAMP", "You have viewed this twice")
          .containsEntry("MUG", "You have put this in your cart")
          .containsEntry("TEA", "You have ordered this 3 times");
      assertThat(server.get(list).each("from")).startsWith("tag:item_next");
      assertThat(server.get(list + "?goal=buy").each("id")).startsWith("TEA");
      assertThat(server.get(list + "?goal=buy&seen=only").each("id")).containsExactly("TEA");
      assertThat(server.get(list + "?seen=only").each("id"))
          .containsExactlyInAnyOrder("LAMP", "MUG", "TEA");
      assertThat(server.get("users/ann/recommendations/ads?goal=buy").error(400))
          .contains("products only");
      assertThat(server.get("products/LAMP/similar/cooccurrence").each("id"))
          .containsExactly("MUG");
      assertThat(server.get("rankings/best-sellers").each("id")).containsExactly("OLD", "TEA");
    }

    Path products = shop.write("products.csv", "product,name\nTEA,Tea\nLAMP,Lamp\nMUG,Mug\n");
    assertThat(shop.portrait("run", "--orders", orders, "--products", products).ok().err())
        .contains("the catalogue knows 1 of the 2 ordered products (50%)\n");
    try (Served server = new Served(shop, "--no-consume")) {
      for (String route :
          List.of(
              "rankings/best-sellers",
              "users/eve/recommendations/products",
              "users/eve/recommendations/products?exclude=x")) {
        assertThat(server.get(route).each("id")).as(route).contains("TEA").doesNotContain("OLD");
      }
      assertThat(server.get("products/TEA/similar/cooccurrence").each("id")).isEmpty();
    }
  }

  private static Map<String, String> reasons(Served.Answer list) {
    Map<String, String> reasons = new HashMap<>();
    list.json()
        .get("items")
        .forEach(item -> reasons.put(item.get("id").asText(), item.get("reason").asText()));
    return reasons;
  }
}
