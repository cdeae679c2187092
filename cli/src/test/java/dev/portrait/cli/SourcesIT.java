package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saved sources, from an unknown export to a run. */
class SourcesIT {
  @TempDir Path folder;

  private static List<String> totals(String printed) {
    return printed
        .lines()
        .map(line -> line.strip().replaceAll(" +", " "))
        .filter(
            line ->
                line.matches("(revenue|orders|customers|days|guests|left out) .*")
                    && !line.matches(".*( read = |are no purchases).*"))
        .toList();
  }

  private static void edit(Shop shop, String from, String to) throws IOException {
    Path file = shop.home().resolve("sources.yaml");
    assertThat(Files.readString(file)).contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  @Test
  void anUnknownExportNeedsOneEditAndThenRunsWithoutArguments() throws IOException {
    Shop shop = Shop.quick(folder);
    String header = "order_id,holder,order_date,sku,amount,status\n";
    shop.write(
        "orders/1.csv",
        header
            + """
        1,ann,2024-03-01 10:00,MUG-S,10.50,paid
        1,ann,2024-03-01 10:00,LAMP-1,20,paid
        2,bob,2024-03-02 10:00,MUG-M,12,paid
        3,,2024-03-03 10:00,LAMP-1,20,paid
        4,eve,2024-03-04 10:00,LAMP-1,20,cancelled
        5,bob,2024-03-05 10:00,LAMP-1,20,paid
        5,bob,2024-03-06 10:00,LAMP-1,-20,paid
        """);
    Path products =
        shop.write(
            "products.csv",
            """
        Handle,Title,Tags,Option1 Value,Variant SKU,Status
        mug,Mug,kitchen,S,MUG-S,active
        mug,,,M,MUG-M,
        lamp,Lamp,kitchen,,LAMP-1,active
        old-mug,Old mug,kitchen,,OLD-1,archived
        """);
    Path users =
        shop.write("users.csv", "customer_id,DOB,gender\nann,1985-01-02,不明\nbob,2001-02-07,男性\n");

    assertThat(shop.portrait("add", "--orders", folder.resolve("orders")).err())
        .contains("no column for user", "sources.yaml");
    assertThat(shop.portrait("run").err()).contains("no column for user");
    edit(shop, "# user: none", "user: holdr");
    assertThat(shop.portrait("add").err())
        .containsPattern("sources.yaml:12: .* has no column \"holdr\" for user");
    edit(shop, "user: holdr", "user: holder # the card's");
    List<String> added = totals(shop.portrait("add").ok().out());
    assertThat(added)
        .containsExactly(
            "revenue 62.50, net of refunds",
            "orders 3 purchases",
            "customers 2",
            "days 2024-03-01 to 2024-03-03",
            "guests 32.0% of revenue, in 1 order",
            "left out 1 cancelled, 1 returned orders");
    JsonNode json = shop.portrait("add", "--json").json().at("/orders/totals");
    assertThat(
            Stream.of("revenue", "orders", "customers", "anonymousRevenue")
                .map(key -> json.get(key).asDouble()))
        .containsExactly(62.5, 3.0, 2.0, 20.0);
    shop.portrait("add", "--products", products, "--users", users).ok();
    assertThat(shop.home().resolve("sources.yaml")).content().contains("user: holder # the card's");

    assertThat(totals(shop.portrait("stats", "--orders", folder.resolve("orders")).ok().out()))
        .isEqualTo(added);
    Outcome run = shop.portrait("run", "--as-of", "2024-04-22").ok();
    assertThat(totals(run.out())).isEqualTo(added);
    assertThat(run.err()).contains("the catalogue knows 2 of the 2 ordered products");
    Map<String, Map<String, String>> tags = shop.tags();
    assertThat(tags.get("ann"))
        .containsEntry("age_band", "35-44")
        .containsEntry("total_spend", "30.5")
        .doesNotContainKey("gender");
    assertThat(tags.get("bob")).containsEntry("age_band", "18-24").containsEntry("gender", "male");
    assertThat(shop.portrait("export").ok().out())
        .contains("mug")
        .doesNotContain("MUG-", "old-mug");

    shop.write(
        "orders/2.csv", header.replace("holder", "card") + "6,ann,2024-03-07 10:00,MUG-S,1,paid\n");
    Outcome changed = shop.portrait("run");
    assertThat(changed.code()).isNotZero();
    assertThat(changed.err())
        .contains("2.csv: the columns have changed", "\"holder\" is gone, and \"card\" is new");
    edit(shop, "user: holder", "user: [holder, card]");
    assertThat(shop.portrait("add", "--json").json().at("/orders/totals/orders").asInt())
        .isEqualTo(4);
    shop.portrait("stats", "--orders", folder.resolve("orders")).ok();
  }

  @Test
  void aSettingGivenToAddIsSaved() throws IOException {
    Shop shop = new Shop(folder);
    Path orders = shop.write("orders.csv", "order,user,sku,amount\n1,a,x,10\n1,a,y,10\n2,b,x,7\n");
    assertThat(shop.portrait("add", "--orders", orders).err())
        .contains("portrait.orders.amounts=order");
    shop.portrait("-Dportrait.orders.amounts=order", "add", "--orders", orders).ok();
    assertThat(shop.portrait("add", "--json").json().at("/orders/totals/revenue").asInt())
        .isEqualTo(17);

    edit(shop, "amounts: order", "amounts: order\n      where: sku = z");
    assertThat(totals(shop.portrait("add").ok().out()))
        .startsWith("revenue 0.00, net of refunds", "orders 0 purchases");
    assertThat(shop.portrait("tag", "--orders", orders).err()).contains("the mapping's `where`");
  }

  private static Path sample(String name) {
    return Path.of(System.getProperty("portrait.root"), "mr-jobs/src/test/resources/meaning", name);
  }

  @Test
  void aHiddenProductIsInNoListThoughItSold() throws IOException {
    Shop shop = Shop.quick(folder);
    Path orders =
        shop.write(
            "orders.csv",
            "order_id,user,product\n1,a,1\n1,a,3\n2,b,1\n2,b,3\n3,c,1\n3,c,2\n4,d,1\n5,e,2\n5,e,3\n");
    shop.portrait("run", "--orders", orders, "--products", sample("prestashop-products.csv")).ok();

    try (Served api = new Served(shop, "--no-consume")) {
      for (String list :
          List.of(
              "users/d/recommendations/products",
              "users/new/recommendations/products",
              "products/1/similar/bought_together",
              "rankings/best-sellers")) {
        assertThat(api.get(list).each("id")).as(list).contains("2").doesNotContain("3");
      }
    }
  }

  @Test
  void aProductIsNotSimilarToItsInvisibleVariants() throws IOException {
    Shop shop = new Shop(folder);
    shop.portrait("run", "--products", sample("magento-variants.csv")).ok();
    assertThat(
            shop.portrait("export", "--table", "item")
                .ok()
                .out()
                .lines()
                .map(Outcome::parse)
                .filter(row -> row.get("id").asText().equals("product:T1"))
                .map(row -> row.at("/similar/content").asText()))
        .as("B1 shares only the category that all products have")
        .containsExactly("T2");
  }

  @Test
  void usersAndOrdersNeedNeitherAgesNorMoney() throws IOException {
    Shop shop = Shop.quick(folder);
    Outcome run =
        shop.portrait(
                "run",
                "--as-of",
                "2024-04-22",
                "--users",
                sample("birth-date.csv"),
                sample("japanese-gender.csv"),
                "--orders",
                sample("purchase-counts.csv"))
            .ok();
    Map<String, Map<String, String>> tags = shop.tags();
    assertThat(tags.get("51")).containsEntry("age_band", "35-44");
    assertThat(tags.get("52")).containsEntry("age_band", "18-24");
    assertThat(tags.get("CS01")).containsEntry("gender", "female");
    assertThat(tags.get("CS03")).doesNotContainKey("gender");
    assertThat(run.out()).contains("5 scores of 3 users");
  }

  @Test
  void aRunFindsTheReturnsThatStatsDoes() throws IOException {
    Shop shop = Shop.quick(folder);
    for (String command : List.of("stats", "run")) {
      assertThat(
              totals(shop.portrait(command, "--orders", sample("return-same-id.csv")).ok().out()))
          .contains(
              "revenue 132.60, net of refunds", "orders 2 purchases", "left out 2 returned orders");
    }
  }
}
