package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.demo.SyntheticCustomers;
import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.SharedHBase;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.TableName;
import org.apache.hadoop.hbase.client.Admin;
import org.apache.hadoop.hbase.client.ColumnFamilyDescriptorBuilder;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.client.TableDescriptorBuilder;
import org.apache.hadoop.hbase.util.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TagsIT {
  private static final String HEADER = "memberId,orderSn,orderAmount,couponCodeValue,finishTime\n";

  @TempDir Path folder;

  /** The first line of each of the demo's orders, as an export with a row for each order. */
  static String demoOrders() throws IOException {
    StringBuilder lines = new StringBuilder();
    SyntheticCustomers.writeOrders(lines);
    Map<String, String> orders = new TreeMap<>();
    lines
        .toString()
        .lines()
        .skip(1)
        .map(line -> List.of(line.split(",")))
        .forEach(line -> orders.putIfAbsent(line.get(1), String.join(",", line.subList(0, 6))));
    return HEADER.strip() + ",paymentCode\n" + String.join("\n", orders.values()) + "\n";
  }

  private static Map<String, Map<String, String>> only(Shop shop, Predicate<String> columns) {
    Map<String, Map<String, String>> users = shop.tags();
    users.values().forEach(tags -> tags.keySet().removeIf(columns.negate()));
    users.values().removeIf(Map::isEmpty);
    return users;
  }

  private static JsonNode published(Shop shop, String id) {
    return shop.portrait("tags", "--json").json().findParents("kind").stream()
        .filter(tag -> tag.get("id").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void completeJourney() {
    Shop shop = new Shop(folder);
    Outcome tagged =
        shop.portrait(
                "tag",
                "--elbow",
                "--orders",
                Logs.real("complete-journey/orders.csv"),
                "--users",
                Logs.real("complete-journey/users.csv"))
            .ok();
    assertThat(tagged.out())
        .contains(
            "47,243 read = 47,243 accepted",
            "psm, over 2,279 users",
            "  5  23.3608",
            "suggested k: 5");
    assertThat(tagged.err()).contains("gender (needs gender)", "payment (needs");
    shop.portrait("publish").ok();

    Map<String, Map<String, String>> users = shop.tags();
    assertThat(Stream.of("1", "2", "2261").map(user -> users.get(user).get("psm_score")))
        .containsExactly("1.105652", "0.712104", "1.036042");
    double[] least = {50.9288, 32.4830, 23.3608, 16.7768, 12.9128, 9.6092};
    JsonNode psm = published(shop, "psm");
    for (int k = 3; k <= 8; k++) {
      assertThat(psm.at("/elbow/wssse/" + k).asDouble())
          .isCloseTo(least[k - 3], withinPercentage(0.001));
    }
    assertThat(psm.get("users").asInt()).isEqualTo(2377);
    assertThat(psm.at("/values/5/users").asInt()).isEqualTo(98);
    assertThat(users.values().stream().filter(tags -> "none".equals(tags.get("psm"))))
        .hasSize(98)
        .noneMatch(tags -> tags.containsKey("psm_score"));
    List<String> levels = List.of("very_low", "low", "medium", "high", "very_high");
    assertThat(
            users.values().stream()
                .filter(tags -> tags.containsKey("psm_score"))
                .sorted(Comparator.comparing(tags -> Double.valueOf(tags.get("psm_score"))))
                .map(tags -> levels.indexOf(tags.get("psm")))
                .toList())
        .isSorted()
        .contains(0, 1, 2, 3, 4);
    assertThat(users.values().stream().filter(tags -> tags.containsKey("age_band"))).hasSize(801);
  }

  /** Stores a CSV's rows; under their first field if {@code keyed}, and else under their number. */
  private static String table(Shop shop, String name, String csv, boolean keyed)
      throws IOException {
    TableName table = TableName.valueOf(shop.namespace() + "_" + name);
    try (Admin admin = SharedHBase.connection().getAdmin()) {
      admin.createTable(
          TableDescriptorBuilder.newBuilder(table)
              .setColumnFamily(ColumnFamilyDescriptorBuilder.of("detail"))
              .build(),
          new byte[][] {Bytes.toBytes("5")});
    }
    List<String[]> lines = csv.lines().map(line -> line.split(",")).toList();
    List<Put> puts = new ArrayList<>();
    for (int row = 1; row < lines.size(); row++) {
      Put put = new Put(Bytes.toBytes(keyed ? lines.get(row)[0] : String.valueOf(row)));
      for (int column = keyed ? 1 : 0; column < lines.get(row).length; column++) {
        put.addColumn(
            Bytes.toBytes("detail"),
            Bytes.toBytes(lines.get(0)[column]),
            Bytes.toBytes(lines.get(row)[column]));
      }
      puts.add(put);
    }
    try (Table open = SharedHBase.connection().getTable(table)) {
      open.put(puts);
    }
    return "hbase:" + table;
  }

  @Test
  void aTableGivesWhatAFileDoes() throws IOException {
    String orders =
        demoOrders()
            + demoOrders().lines().toList().get(1)
            + "\ndemo-001,1,lots,0,1700000000,card\n";
    StringBuilder users = new StringBuilder();
    SyntheticCustomers.writeUsers(users);
    Shop files = new Shop(folder.resolve("files"));
    JsonNode expected =
        files
            .portrait(
                "run",
                "--json",
                "--orders",
                files.write("orders.csv", orders),
                "--users",
                files.write("users.csv", users.toString()))
            .json();
    // The second shop also spills every user's rows, and has other tasks.
    Shop tables =
        new Shop(folder.resolve("tables"))
            .set("portrait.dedup.buffer", "1k")
            .set("portrait.reducers", 3);
    String table = table(tables, "orders", orders, false);
    JsonNode report =
        tables
            .portrait(
                "run",
                "--json",
                "--orders",
                table + "/detail",
                "--users",
                table(tables, "users", users.toString(), true) + "/detail/gender,age,job")
            .json();

    assertThat(tables.tags()).isEqualTo(files.tags()).hasSize(900);
    assertThat(tables.tags().get("demo-001"))
        .containsKeys("psm", "rfm", "payment", "gender", "job", "age_band");
    assertThat((Object) report.get("inputs")).isEqualTo(expected.get("inputs"));
    assertThat(report.at("/inputs/orders").toString()).contains("\"duplicates\":1,\"rejected\":1,");
    assertThat(tables.portrait("run", "--orders", table + "/other").failure(2))
        .contains("has the families detail");
    assertThat(tables.portrait("run", "--orders", "hbase:absent").failure(2))
        .endsWith("no such table");
  }

  @Test
  void aConditionOnOrdersIsMetByAnyLineAndMayNameTheProduct() throws IOException {
    Shop shop = Shop.quick(folder);
    shop.set(
        "portrait.tags.file",
        shop.write(
            "tags.yaml",
            """
        tags:
          - {id: b_sku, name: a, kind: statistic, source: orders, aggregate: count, where: {sku: B}}
          - {id: b_product, name: b, kind: statistic, source: orders, aggregate: count, where: {product: B}}
          - {id: b_days, name: c, kind: statistic, source: orders, aggregate: days_since, where: {sku: B}}
          - {id: b_units, name: d, kind: statistic, source: orders, aggregate: sum, field: quantity, where: {product: B}}
        """));
    Path orders =
        shop.write(
            "orders.csv",
            """
        order_id,customer_id,order_date,sku,qty,price
        o1,ann,2026-01-01,A,1,10
        o1,ann,2026-01-01,B,3,20
        o2,bob,2026-01-02,A,1,10
        o3,eve,2026-01-02,B,1,20
        """);
    shop.portrait("run", "--orders", orders).ok();
    assertThat(only(shop, tag -> tag.startsWith("b_")))
        .isEqualTo(
            Map.of(
                "ann", Map.of("b_sku", "1", "b_product", "1", "b_days", "1", "b_units", "3"),
                "bob", Map.of("b_sku", "0", "b_product", "0", "b_units", "0"),
                "eve", Map.of("b_sku", "1", "b_product", "1", "b_days", "0", "b_units", "1")));
  }

  @Test
  void aTagIsAddedInYamlAlone() throws IOException {
    String yaml =
        Files.readString(Path.of(System.getProperty("portrait.root"), "conf/tags.yaml"))
            + """
          - id: buyer
            name: 买家类型
            kind: statistic
            source: behavior
            aggregate: count
            where: {btag: buy}
            values:
              - {id: browser, name: 只看不买, below: 1}
              - {id: buyer, name: 买过, from: 1}
        """;
    Shop shop = Shop.quick(folder);
    Path log = shop.write("log.csv", Logs.random(1, 30) + "idle,1560988801,pv,c1,b1\n");
    assertThat(shop.portrait("run", "--behavior", log).ok().out()).contains("31 profiles");
    Map<String, Map<String, String>> fromScores = only(shop, "rfe"::equals);

    shop.set(
        "portrait.tags.file", shop.write("tags.yaml", yaml.replace("买过, from: 1", "买过, from: 2")));
    Outcome refused = shop.portrait("run", "--behavior", log);
    assertThat(refused.failure(2))
        .contains("tags.yaml:" + yaml.lines().count() + ": a gap from 1 to 2");
    assertThat(refused.err()).doesNotContain("started");

    shop.write("tags.yaml", yaml);
    shop.portrait("run", "--behavior", log, "--refit").ok();
    assertThat(shop.portrait("get", "idle").ok().out()).containsPattern("tag:buyer +browser");
    assertThat(shop.portrait("audience", "买家类型 = 只看不买").ok().out().lines())
        .contains("idle")
        .doesNotContain("u0");
    String query = "get '" + shop.namespace() + ":profile', 'idle', 'tag:buyer'\n";
    assertThat(
            Launched.portrait(folder, shop.arguments("shell").toArray())
                .typing(query)
                .finish()
                .ok()
                .out())
        .containsPattern("tag:buyer .*value=browser");
    assertThat(only(shop, "rfe"::equals))
        .as("RFE from a pass of its own")
        .hasSize(31)
        .isEqualTo(fromScores);
  }

  @Test
  void ordersAndBehaviourLeaveEachOthersTags() throws IOException {
    Shop shop = Shop.quick(folder);
    Predicate<String> ofBehaviour = column -> column.matches("rfe|cate_.*|brand_.*");
    shop.portrait("run", "--behavior", shop.write("log.csv", Logs.random(1, 20))).ok();
    Map<String, Map<String, String>> behaviour = shop.tags();
    shop.portrait("run", "--orders", shop.write("orders.csv", demoOrders().replace("demo-00", "u")))
        .ok();
    assertThat(only(shop, ofBehaviour)).isEqualTo(behaviour);
    Map<String, Map<String, String>> orders = only(shop, ofBehaviour.negate());
    assertThat(shop.tags().get("u1")).containsKeys("psm", "rfe", "cate_top");

    shop.portrait("run", "--behavior", shop.write("next.csv", Logs.random(2, 20))).ok();
    assertThat(only(shop, ofBehaviour)).isNotEqualTo(behaviour);
    assertThat(only(shop, ofBehaviour.negate())).isEqualTo(orders);
    shop.portrait("verify").ok();
  }

  private static String discounts(int step) {
    return HEADER
        + IntStream.rangeClosed(1, 5)
            .mapToObj(
                i ->
                    "u"
                        + i
                        + ",o"
                        + i
                        + ","
                        + (100 - step * i)
                        + ","
                        + step * i
                        + ",2024-01-0"
                        + i
                        + "\n")
            .collect(Collectors.joining());
  }

  @Test
  void centresChangeOnlyWhenARefitIsPublished() throws IOException {
    Shop shop = new Shop(folder);
    Path centres = shop.home().resolve("centres/psm.json");
    Path generous = shop.write("generous.csv", discounts(10));
    shop.portrait("run", "--orders", shop.write("modest.csv", discounts(1)), "--run", "first").ok();
    shop.portrait("run", "--orders", folder.resolve("modest.csv"), "--run", "first").ok();
    String first = Files.readString(centres);
    assertThat(shop.tags().get("u1")).containsEntry("psm", "very_low");

    shop.portrait("tag", "--orders", generous, "--refit").ok();
    assertThat(centres).hasContent(first);
    shop.portrait("run", "--orders", generous).ok();
    assertThat(shop.tags().get("u1")).containsEntry("psm", "very_high");

    shop.portrait("run", "--orders", generous, "--refit").ok();
    assertThat(shop.tags().get("u1")).containsEntry("psm", "very_low");
    assertThat(published(shop, "psm").get("centres").asInt()).isEqualTo(2);
    shop.portrait("rollback").ok();
    assertThat(centres).hasContent(first);
    assertThat(published(shop, "psm").get("centres").asInt()).isEqualTo(1);
  }

  @Test
  void oddOrdersHaveTheirStatedResults() throws IOException {
    Shop shop = new Shop(folder);
    Path orders =
        shop.write(
            "orders.csv",
            HEADER
                + """
        twice,1,90.0,10,2024-01-31 23:59:59
        twice,1,90.00,10,2024-01-31 23:59:59
        lines,2,0.1,0,2024-01-01 10:00:00
        lines,2,0.2,0,2024-01-01 10:00:00
        refunded,3,-20,0,2024-01-02 10:00:00
        =1+1,4,-5,5,2024-01-03 10:00:00
        later,5,10,1,2024-02-01 00:00:00
        """);
    assertThat(shop.portrait("run", "--orders", orders, "--as-of", "2024-01-31").ok().out())
        .contains("7 read = 6 accepted + 1 duplicates + 0 rejected", "1 outside the window");
    Map<String, Map<String, String>> users = shop.tags();
    assertThat(users).doesNotContainKey("later");
    assertThat(users.get("twice"))
        .containsAllEntriesOf(
            Map.of(
                "psm",
                "very_high",
                "psm_score",
                "1.200000",
                "days_since_order",
                "0",
                "order_cycle",
                "week"));
    assertThat(users.get("lines"))
        .containsAllEntriesOf(
            Map.of("psm", "none", "order_value", "0.3", "days_since_order", "30"));
    assertThat(users.get("refunded"))
        .isEqualTo(Map.of("psm", "none", "rfm", "none", "order_count", "0", "total_spend", "-20"));
    assertThat(users.get("=1+1"))
        .containsAllEntriesOf(Map.of("psm", "very_low", "psm_score", "1.000000"));
    assertThat(shop.portrait("audience", "--csv", "psm = very_low").ok().out())
        .isEqualTo("id\n'=1+1\n");
    assertThat(shop.portrait("audience", "psm = hihg").failure(2))
        .contains("very_high, high, medium", "\n  psm = hihg\n        ^");
  }

  @Test
  void visitsGiveAShoppingPreference() throws IOException {
    StringBuilder visits = new StringBuilder();
    SyntheticCustomers.writeVisits(visits);
    Shop shop = new Shop(folder).set("portrait.als.iterations", 4);
    shop.portrait("tag", "--visits", shop.write("visits.csv", visits.toString())).ok();
    shop.portrait("publish").ok();
    assertThat(ListCell.split(shop.tags().get("demo-002").get("visit_top")))
        .hasSize(5)
        .as("products for cooking")
        .allMatch(
            product ->
                product.matches(
                    ".*-(pans|knives|spices|blenders|teapots|cookbooks|aprons|woks|graters|scales)"));

    shop.portrait(
            "tag",
            "--visits",
            shop.write(
                "untimed.csv", "user,url\nu,/product/7.html?a\nu,/product/7.html?a\nu,/cart\n"))
        .ok();
    assertThat(shop.portrait("export", "--scores", "visit").ok().out().lines().skip(1))
        .containsExactly("u,7,2,0,0,0,2.0");
  }
}
