package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.stream.KafkaAccess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The published {@code _next} lists on public data, with the default settings. */
@Tag("slow")
class PublishedQualityIT {
  private static final long SATURDAY = 1_512_144_000;
  private static final long SUNDAY = SATURDAY + 86_400;

  @TempDir Path folder;

  private static List<String[]> rows(String name) throws IOException {
    try (InputStream in = Files.newInputStream(Logs.real(name))) {
      byte[] bytes =
          (name.endsWith(".gz") ? new java.util.zip.GZIPInputStream(in) : in).readAllBytes();
      return new String(bytes, UTF_8).lines().map(line -> line.split(",", -1)).toList();
    }
  }

  private static List<ListScores.Pair> pairs(Stream<String[]> rows, int user, int id) {
    return rows.filter(row -> !row[id].matches("|NULL"))
        .map(row -> new ListScores.Pair(row[user], row[id]))
        .toList();
  }

  private Shop shop() {
    return new Shop(folder).set("portrait.time.zone", "Asia/Shanghai");
  }

  @Test
  void gowalla() throws IOException {
    ListScores scores =
        new ListScores(
            pairs(rows("gowalla/train.csv.gz").stream().skip(1), 0, 1),
            pairs(rows("gowalla/test.csv.gz").stream().skip(1), 0, 1));
    Shop shop = shop();
    shop.portrait("run", "--ratings", Logs.real("gowalla/train.csv.gz")).ok();
    Map<String, Map<String, String>> tags = shop.tags();
    assertAtLeast("Recall@20", scores.recall(ListScores.column(tags, "product_next"), 20), 0.188);
    assertAtLeast(
        "NDCG@20", scores.ndcg(ListScores.column(tags, "product_next"), 20, false), 0.155);
    assertAtLeast(
        "NDCG@20 of ALS", scores.ndcg(ListScores.column(tags, "product_top"), 20, false), 0.11);
  }

  static void assertAtLeast(String what, double measured, double least) {
    System.out.printf(Locale.ROOT, "%s: %.4f%n", what, measured);
    assertThat(measured).as(what).isGreaterThanOrEqualTo(least);
  }

  private static Stream<String[]> between(List<String[]> rows, int time, long from, long to) {
    return rows.stream()
        .filter(row -> row.length > time && row[time].matches("\\d{10}"))
        .filter(row -> Long.parseLong(row[time]) >= from && Long.parseLong(row[time]) < to);
  }

  private static ListScores split(
      List<String[]> rows, int time, int id, long trainedTo, long testedFrom) {
    return new ListScores(
        pairs(between(rows, time, 0, trainedTo), 0, id),
        pairs(between(rows, time, testedFrom, Long.MAX_VALUE), 0, id));
  }

  @Test
  void sparseTaobao() throws IOException {
    List<String[]> rows = rows("taobao-sparse/log.csv.gz");
    List<String> header = List.of(rows.get(0));
    // Long enough for ten new categories to be left.
    Shop shop = shop().set("portrait.cate.top.n", 30);
    shop.portrait("run", "--behavior", Logs.real("taobao-sparse/log.csv.gz"), "--as-of=2017-12-01")
        .ok();
    Map<String, Map<String, String>> tags = shop.tags();
    ListScores cates =
        split(rows, header.indexOf("time_stamp"), header.indexOf("cate"), SATURDAY, SATURDAY);
    ListScores items =
        split(rows, header.indexOf("time_stamp"), header.indexOf("item"), SATURDAY, SATURDAY);
    assertAtLeast(
        "sparse categories", cates.ndcg(ListScores.column(tags, "cate_next"), 10, false), 0.20);
    assertAtLeast(
        "new sparse categories", cates.ndcg(ListScores.column(tags, "cate_next"), 10, true), 0.12);
    assertAtLeast(
        "sparse items", items.ndcg(ListScores.column(tags, "item_next"), 10, false), 0.07);
  }

  @Test
  void taobao2017AndItsApiAfterAStreamedDay() throws IOException {
    List<String[]> rows = rows("taobao-2017/UserBehavior.csv");
    Shop shop = shop();
    Path orders =
        shop.write(
            "orders.csv",
            between(rows, 4, 0, SATURDAY)
                .filter(row -> row[3].equals("buy"))
                .map(row -> String.join(",", row[0] + "-" + row[4], row[0], row[1], row[4]))
                .collect(
                    Collectors.joining("\n", "order_id,user_id,product_id,order_time\n", "\n")));
    shop.portrait(
            "run",
            "--behavior",
            Logs.real("taobao-2017/UserBehavior.csv"),
            "--orders",
            orders,
            "--as-of=2017-12-01")
        .ok();
    Map<String, Map<String, String>> tags = shop.tags();
    assertAtLeast(
        "categories",
        split(rows, 4, 2, SATURDAY, SATURDAY).ndcg(ListScores.column(tags, "cate_next"), 10, false),
        0.43);
    assertAtLeast(
        "items",
        split(rows, 4, 1, SATURDAY, SATURDAY).ndcg(ListScores.column(tags, "item_next"), 10, false),
        0.25);

    KafkaAccess kafka = SharedKafka.connect(shop);
    assertAtLeast(
        "the API's products, with the purchases as orders too",
        split(rows, 4, 1, SATURDAY, SATURDAY)
            .ndcg(served(shop, tags.keySet(), "products"), 10, false),
        0.26);

    SharedKafka.send(
        kafka,
        kafka.behaviorTopic(),
        between(rows, 4, SATURDAY, SUNDAY).map(row -> String.join(",", row)).toList());
    shop.portrait("consume", "--drain").ok();

    assertAtLeast(
        "the API's categories",
        split(rows, 4, 2, SUNDAY, SUNDAY)
            .ndcg(served(shop, tags.keySet(), "categories"), 10, false),
        0.39);
  }

  private static Function<String, List<String>> served(Shop shop, Set<String> users, String kind)
      throws IOException {
    Map<String, List<String>> served = new HashMap<>();
    try (Served server = new Served(shop, "--no-consume")) {
      for (String user : users) {
        served.put(user, server.get("users/" + user + "/recommendations/" + kind).each("id"));
      }
    }
    return user -> served.getOrDefault(user, List.of());
  }

  @Test
  void onlineRetail() throws IOException {
    // A description may hold commas, so the later columns count from the end.
    Map<Boolean, List<ListScores.Pair>> parts =
        rows("online-retail/orders.csv.gz").stream()
            .skip(1)
            .filter(row -> !row[row.length - 2].isEmpty() && !row[row.length - 5].startsWith("-"))
            .collect(
                Collectors.partitioningBy(
                    row -> row[row.length - 4].compareTo("2011-11-01") >= 0,
                    Collectors.mapping(
                        row -> new ListScores.Pair(row[row.length - 2].replace(".0", ""), row[1]),
                        Collectors.toList())));
    ListScores scores = new ListScores(parts.get(false), parts.get(true));
    Shop shop = new Shop(folder).set("portrait.purchase.top.n", 100);
    shop.portrait("run", "--orders", Logs.real("online-retail/orders.csv.gz"), "--as-of=2011-10-31")
        .ok();
    Function<String, List<String>> lists = ListScores.column(shop.tags(), "purchase_next");
    assertAtLeast("purchases", scores.ndcg(lists, 10, false), 0.375);
    assertAtLeast("new purchases", scores.ndcg(lists, 10, true), 0.12);

    Set<ListScores.Pair> bought = Set.copyOf(parts.get(false));
    Map<Boolean, List<String>> reasons = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
    SharedKafka.connect(shop);
    try (Served server = new Served(shop, "--no-consume")) {
      for (String user :
          bought.stream().map(ListScores.Pair::user).distinct().sorted().limit(500).toList()) {
        for (JsonNode entry :
            server.get("users/" + user + "/recommendations/products").json().get("items")) {
          reasons
              .get(bought.contains(new ListScores.Pair(user, entry.get("id").asText())))
              .add(entry.get("reason").asText());
        }
      }
    }
    assertAtLeast(
        "repeat purchases that say so",
        reasons.get(true).stream()
            .mapToInt(reason -> reason.startsWith("You have ordered this") ? 1 : 0)
            .average()
            .orElseThrow(),
        0.9);
    assertThat(reasons.get(false))
        .noneMatch(reason -> reason.startsWith("You have"))
        .anyMatch(reason -> reason.matches("Goes with [A-Z ]+"));
  }

  @Test
  void sparseTaobaosPurchasesKnowWhatIsInTheCart() throws IOException {
    List<String[]> rows = rows("taobao-sparse/log.csv.gz");
    List<String> header = List.of(rows.get(0));
    int time = header.indexOf("time_stamp");
    int item = header.indexOf("item");
    Predicate<String[]> buys = row -> row[header.indexOf("btag")].equals("buy");
    Shop shop = shop();
    shop.portrait(
            "run",
            "--behavior",
            shop.write(
                "log.csv",
                between(rows, time, 0, SATURDAY)
                    .filter(buys.negate())
                    .map(row -> String.join(",", row))
                    .collect(Collectors.joining("\n", String.join(",", header) + "\n", "\n"))),
            "--orders",
            shop.write(
                "orders.csv",
                between(rows, time, 0, SATURDAY)
                    .filter(buys)
                    .map(
                        row ->
                            String.join(
                                ",", row[0] + "-" + row[time], row[0], row[item], row[time]))
                    .collect(
                        Collectors.joining(
                            "\n", "order_id,user_id,product_id,order_time\n", "\n"))))
        .ok();
    ListScores scores =
        new ListScores(
            pairs(between(rows, time, 0, SATURDAY), 0, item),
            pairs(between(rows, time, SATURDAY, Long.MAX_VALUE).filter(buys), 0, item));
    assertAtLeast(
        "sparse purchases",
        scores.ndcg(ListScores.column(shop.tags(), "purchase_next"), 10, false),
        0.11);
  }

  /** The products that first sell in the two months after the run. */
  @Test
  void onlineRetailsNewProducts() throws IOException {
    List<String[]> rows =
        rows("online-retail/orders.csv.gz").stream()
            .skip(1)
            .filter(row -> row[row.length - 4].compareTo("2011-11-01") < 0)
            .toList();
    Predicate<String[]> earlier = row -> row[row.length - 4].compareTo("2011-09-01") < 0;
    List<String[]> sales =
        rows.stream()
            .filter(row -> !row[row.length - 2].isEmpty() && !row[row.length - 5].startsWith("-"))
            .toList();
    Map<String, String> names = new TreeMap<>();
    sales.forEach(
        row ->
            names.put(
                row[1],
                String.join(" ", Arrays.copyOfRange(row, 2, row.length - 5)).replace("\"", "")));
    Shop shop = new Shop(folder);
    shop.portrait(
            "run",
            "--orders",
            Logs.real("online-retail/orders.csv.gz"),
            "--as-of=2011-08-31",
            "--products",
            shop.write(
                "products.csv",
                names.entrySet().stream()
                    .map(name -> name.getKey() + "," + name.getValue())
                    .collect(Collectors.joining("\n", "product,name\n", "\n"))))
        .ok();
    Set<String> old = rows.stream().filter(earlier).map(row -> row[1]).collect(Collectors.toSet());
    Function<String[], ListScores.Pair> pair =
        row -> new ListScores.Pair(row[row.length - 2].replace(".0", ""), row[1]);
    List<ListScores.Pair> test =
        sales.stream().filter(row -> !old.contains(row[1])).map(pair).toList();
    // The catalogue makes the new products known, here as those of a user who is not tested.
    ListScores scores =
        new ListScores(
            Stream.concat(
                    sales.stream().filter(earlier).map(pair),
                    names.keySet().stream().map(id -> new ListScores.Pair("", id)))
                .toList(),
            test);
    SharedKafka.connect(shop);
    assertAtLeast(
        "new products",
        scores.ndcg(
            served(
                shop,
                test.stream().map(ListScores.Pair::user).collect(Collectors.toSet()),
                "products?new=only"),
            10,
            false),
        0.115);
  }
}
