package dev.portrait.cli;

import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;

/** A seeded shop that exports its log, orders, ratings and visits into folders, a file a day. */
final class DailyExports {
  static final LocalDate FIRST = LocalDate.parse("2024-03-01");
  static final String LOG = "user,time,btag,cate,brand,item\n";
  static final String ORDERS =
      "order_id,customer_id,created_at,sku,description,quantity,unit_price,status,refund_amount,note\n";

  private final Shop shop;
  private final Random random;

  DailyExports(Shop shop, long seed) {
    this.shop = shop;
    this.random = new Random(seed);
  }

  Random random() {
    return random;
  }

  private String time(int day) {
    return FIRST
        .plusDays(day)
        .atStartOfDay()
        .plusSeconds(random.nextInt(86_400))
        .toInstant(ZoneOffset.UTC)
        .toString();
  }

  /** One in twenty is a guest. */
  private String user() {
    return random.nextInt(20) == 0 ? "" : "u" + random.nextInt(50);
  }

  String events(int day, int count) {
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < count; row++) {
      int item = random.nextInt(30);
      rows.append(
              String.join(
                  ",",
                  user(),
                  time(day),
                  List.of("pv", "pv", "pv", "fav", "cart", "buy").get(random.nextInt(6)),
                  "c" + item % 6,
                  item % 7 == 0 ? "" : "b" + item % 4,
                  "p" + item))
          .append('\n');
    }
    return rows.toString();
  }

  /** Two lines each, all paid. */
  String orders(int day, int count) {
    StringBuilder rows = new StringBuilder();
    for (int order = 0; order < count; order++) {
      String head = String.join(",", "o" + day + "-" + order, user(), time(day));
      int first = random.nextInt(29);
      for (int item = first; item < first + 2; item++) {
        rows.append(
                String.join(
                    ",",
                    head,
                    "p" + item,
                    "商品 " + item,
                    "" + (1 + random.nextInt(3)),
                    item + 5 + ".50",
                    "paid",
                    "",
                    "n" + random.nextInt(3)))
            .append('\n');
      }
    }
    return rows.toString();
  }

  void export(int day) throws IOException {
    shop.write("behavior/" + day + ".csv", LOG + events(day, 150));
    shop.write("orders/" + day + ".csv", ORDERS + orders(day, 12));
    StringBuilder ratings = new StringBuilder("user,product,score,time\n");
    StringBuilder visits = new StringBuilder("user,url,time\n");
    for (int row = 0; row < 15; row++) {
      ratings.append(
          "u"
              + random.nextInt(50)
              + ",p"
              + random.nextInt(30)
              + ","
              + (1 + random.nextInt(9)) / 2.0
              + ","
              + time(day)
              + "\n");
      visits.append(user() + ",/product/" + random.nextInt(30) + ".html," + time(day) + "\n");
    }
    shop.write("ratings/" + day + ".csv", ratings.toString());
    shop.write("visits/" + day + ".csv", visits.toString());
  }

  Path path(String name) {
    return shop.home().resolveSibling(name);
  }

  void add(String... inputs) {
    for (String input : inputs) {
      shop.portrait("add", "--" + input, path(input)).ok();
    }
  }
}
