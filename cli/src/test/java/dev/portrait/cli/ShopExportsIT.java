package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exports of shop systems, from the command to the profile. */
class ShopExportsIT {
  private static final String SHOPIFY_ORDERS =
      """
        Name,Email,Financial Status,Paid at,Currency,Subtotal,Shipping,Taxes,Total,Discount Code,Discount Amount,Created at,Lineitem quantity,Lineitem name,Lineitem price,Cancelled at,Payment Method,Refunded Amount,Id
        #1001,a@example.test,paid,2024-01-05 10:00:00 +0100,EUR,30.00,5.00,0.00,35.00,,0.00,2024-01-05 10:00:00 +0100,1,Mug,10.00,,Card,0.00,5001
        #1001,a@example.test,,,,,,,,,,2024-01-05 10:00:00 +0100,2,Cup,10.00,,,,
        #1002,b@example.test,pending,,EUR,20.00,5.00,0.00,25.00,,0.00,2024-03-01 10:00:00 +0100,2,Mug,10.00,,Cash on Delivery (COD),0.00,5002
        #1003,a@example.test,pending,,EUR,18.00,5.00,0.00,23.00,TEN,2.00,2024-03-02 10:00:00 +0100,1,Mug,10.00,,Cash on Delivery (COD),0.00,5003
        #1003,a@example.test,,,,,,,,,,2024-03-02 10:00:00 +0100,1,Cup,10.00,,,,
        #1004,c@example.test,refunded,2024-01-10 10:00:00 +0100,EUR,500.00,0.00,0.00,500.00,,0.00,2024-01-10 10:00:00 +0100,1,Lamp,500.00,2024-01-11 10:00:00 +0100,Card,500.00,5004
        """;

  @TempDir Path folder;

  private static JsonNode report(Shop shop) throws IOException {
    return Outcome.parse(Files.readString(shop.lastRun().resolve("run.json")));
  }

  private static List<String> cells(
      Map<String, Map<String, String>> users, String tag, String... ids) {
    return Stream.of(ids)
        .map(id -> users.getOrDefault(id, Map.of()).getOrDefault(tag, "-"))
        .toList();
  }

  private static JsonNode product(Shop shop, String id) {
    return shop.portrait("get", "--table", "item", "product:" + id, "--json").ok().json();
  }

  @Test
  void aShopifyShop() throws IOException {
    Shop shop = Shop.quick(folder);
    String guest =
        "#1005,,paid,,EUR,9.00,0.00,0.00,9.00,,0.00,2024-03-02 11:00:00 +0100,1,Mug,9.00,,Card,0.00,5005\n";
    Outcome run =
        shop.portrait(
                "run",
                "--orders",
                shop.write("orders.csv", SHOPIFY_ORDERS + guest),
                "--products",
                shop.write(
                    "products.csv",
                    """
        Handle,Title,Body (HTML),Vendor,Type,Tags,Published,Option1 Name,Option1 Value,Variant SKU,Variant Price,Image Src
        red-mug,Red Mug,<p>A mug</p>,Acme,Mug,"Red, Kitchen",true,Size,S,RM-S,9.00,https://example.test/1.jpg
        red-mug,,,,,,,,L,RM-L,11.00,https://example.test/2.jpg
        red-mug,,,,,,,,XL,RM-XL,12.00,
        blue-mug,Blue Mug,<p>A mug</p>,Acme,Mug,"Blue, Kitchen",true,Size,S,BM-S,9.00,https://example.test/3.jpg
        red-lamp,Red Lamp,<p>A lamp</p>,Acme,Lamp,"Red, Light",true,Title,Default Title,RL,30.00,https://example.test/4.jpg
        """),
                "--visits",
                shop.write(
                    "visits.csv",
                    """
        user_id,url,time
        u1,https://shop.example.test/products/red-mug,2024-01-05 10:00:00
        u1,https://shop.example.test/products/blue-mug,2024-01-05 10:01:00
        u2,https://shop.example.test/products/red-mug,2024-01-05 10:02:00
        """),
                "--users",
                shop.write(
                    "users.csv",
                    """
        user_id,gender,age
        1,0,3
        2,1,4
        3,2,5
        4,0,6
        5,unknown,2
        """))
            .ok();
    Map<String, Map<String, String>> users = shop.tags();
    String[] customers = {"a@example.test", "b@example.test", "c@example.test"};
    assertThat(cells(users, "order_value", customers)).containsExactly("29", "25", "-");
    assertThat(cells(users, "days_since_order", customers)).containsExactly("0", "1", "-");
    assertThat(cells(users, "gender", "1", "2", "3", "4", "5"))
        .containsExactly("-", "male", "female", "-", "-");
    assertThat(cells(users, "age_band", "1", "2", "3", "4", "5")).containsOnly("-");
    assertThat(users.get("u2").get("visit_top")).contains("blue-mug");
    assertThat(run.err())
        .contains("ages look like codes", "left out orders that are no purchases: 1 refunded");
    JsonNode report = report(shop);
    assertThat(report.at("/inputs/orders/anonymous").asInt()).isEqualTo(1);
    assertThat(report.at("/inputs/orders/rejected").asInt()).isZero();
    assertThat(report.at("/stages/tag-orders/counts/void.refunded").asInt()).isEqualTo(1);
    assertThat(report.at("/inputs/products/accepted").asInt()).isEqualTo(3);
    assertThat(product(shop, "red-mug").at("/info/name").asText()).isEqualTo("Red Mug");
  }

  @Test
  void otherNamesGuestsAndACatalogueWithoutTags() throws IOException {
    Shop shop = Shop.quick(folder);
    Outcome run =
        shop.portrait(
                "run",
                "--orders",
                shop.write(
                    "orders.csv",
                    """
        order_id,customer_id,order_date,amount
        1,11,2021-03-01,20.00
        2,,2021-03-02,30.00
        3,12,2021-03-03,25.00
        4,,2021-03-04,10.00
        5,11,2021-03-05,15.00
        """),
                "--products",
                shop.write(
                    "products.csv",
                    """
        movieId,title,genres
        1,One,Comedy|Drama
        2,Two,Comedy|Drama
        3,Three,Horror
        """),
                "--visits",
                shop.write("visits.csv", "user,url\n1,/about\n"),
                "--users",
                shop.write(
                    "users.csv",
                    """
        User-ID,User-Age
        1,31
        2,58
        """
                        + "3,４５-４９\n"))
            .ok();
    Map<String, Map<String, String>> users = shop.tags();
    assertThat(cells(users, "order_value", "11", "12")).containsExactly("17.5", "25");
    assertThat(report(shop).at("/inputs/orders/anonymous").asInt()).isEqualTo(2);
    assertThat(cells(users, "age_band", "1", "2", "3")).containsExactly("25-34", "55-64", "45-54");
    assertThat(product(shop, "1").at("/similar/content").toString())
        .contains("2")
        .doesNotContain("3");
    assertThat(run.err()).contains("portrait.visits.product-pattern=/product/");
  }

  @Test
  void wooCommercesProductsAndUsersWithoutAHeader() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.users.columns", "user=1,gender=2,age=3");
    shop.portrait(
            "run",
            "--products",
            shop.write(
                "products.csv",
                """
        ID,Type,SKU,Name,Published,Categories,Tags,Images
        44,simple,mug-r,Red Mug,1,"Home > Mugs, Sale","red, kitchen","https://example.test/1.jpg, https://example.test/2.jpg"
        45,simple,mug-b,Blue Mug,1,"Home > Mugs","blue, kitchen",https://example.test/3.jpg
        46,simple,lamp-r,Red Lamp,1,"Home > Lamps, Sale","red, light",https://example.test/4.jpg
        """),
            "--users",
            shop.write(
                "users.dat",
                """
        1::F::25::3::11111
        2::M::45::7::22222
        3::M::18::4::33333
        """))
        .ok();
    assertThat(product(shop, "44").at("/similar/content").toString()).contains("45", "46");
    assertThat(shop.tags().get("1")).isEqualTo(Map.of("gender", "female", "age_band", "25-34"));
  }

  @Test
  void statsWorksOutOneOrder() throws IOException {
    Shop shop = new Shop(folder);
    assertThat(
            shop.portrait("stats", "--orders", shop.write("shopify.csv", SHOPIFY_ORDERS))
                .ok()
                .out())
        .containsSubsequence(
            "1 refunded order",
            "order #1003 of user a@example.test",
            "Mug: the order's total, 23, discount 2",
            "Cup: is in that total",
            "value 23, after a discount of 2");
    Path lines =
        shop.write(
            "lines.csv",
            "order,user,sku,qty,unit_price\n1,a,x,100,2.00\n1,a,y,10,3.00\n2,,x,1,2\n");
    assertThat(shop.portrait("stats", "--orders", lines).ok().out())
        .containsSubsequence("3 read = 3 accepted", "anonymous", "100 × 2 = 200", "value 230");
  }

  @Test
  void everyUnknownActionIsListedWithItsCount() throws IOException {
    Shop shop = new Shop(folder);
    StringBuilder log = new StringBuilder("user,time,action,cate,brand\n");
    for (String action : "view,view,remove_from_cart,peek,peek,poke,nudge,peek,wave".split(",")) {
      log.append("u,")
          .append(1_700_000_000 + log.length())
          .append(',')
          .append(action)
          .append(",a,b\n");
    }
    assertThat(shop.portrait("score", "--behavior", shop.write("log.csv", log.toString())).err())
        .contains("\"peek\" (3), \"nudge\" (1), \"poke\" (1), \"wave\" (1); map or ignore each");
  }

  @Test
  @Tag("slow")
  void onlineRetail() throws IOException {
    Shop shop = Shop.quick(folder);
    shop.portrait("run", "--orders", Logs.real("online-retail/orders.csv.gz")).ok();
    JsonNode rows = report(shop).at("/inputs/orders");
    assertThat(
            Stream.of("read", "anonymous", "duplicates", "rejected")
                .map(key -> rows.get(key).asInt()))
        .containsExactly(541_909, 135_080, 5225, 0);
    Map<String, Map<String, String>> users = shop.tags();
    String[] customers = {"17850", "12347", "13047"};
    assertThat(cells(users, "order_value", customers))
        .containsExactly("158.565", "615.714286", "323.754");
    assertThat(cells(users, "days_since_order", customers)).containsExactly("372", "2", "31");
    assertThat(users).hasSize(4372);
    assertThat(users.values().stream().filter(tags -> tags.containsKey("order_value")))
        .hasSize(4339);
  }
}
