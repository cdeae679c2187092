package dev.portrait.cli;

import static dev.portrait.cli.harness.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.AudienceIndex;
import dev.portrait.hbase.PublishLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Audiences that test events, in a shop whose log covers ten days up to 2019-06-29. */
class EventAudiencesIT {
  @TempDir static Path folder;
  private static Shop shop;
  private static Served server;

  /** Takes rows of {@code user,day,rest}. */
  private static String file(String header, String... rows) {
    StringBuilder csv = new StringBuilder(header + "\n");
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(",", 3);
      csv.append(
          "%s,%d,%s\n"
              .formatted(
                  cells[0], Logs.START + 86_400L * Integer.parseInt(cells[1]) + row, cells[2]));
    }
    return csv.toString();
  }

  @BeforeAll
  static void publish() throws IOException {
    shop =
        Shop.quick(folder)
            .set("portrait.kafka.partitions", 1)
            .set("portrait.audience.index-from", 1);
    String log =
        file(
            "user,time,btag,cate,item",
            "ann,0,pv,tents,dome",
            "ann,7,pv,tents,dome",
            "ann,8,pv,tents,ridge",
            "ann,9,pv,tents,dome",
            "ann,8,cart,tents,ridge",
            "ann,9,cart,tents,dome",
            "bob,8,cart,mugs,red",
            "bob,8,cart,tents,dome",
            "cat,1,buy,mugs,red",
            "cat,2,cart,mugs,red",
            "dan,9,cart,mugs,red",
            "eve,3,pv,mugs,blue",
            "gone,4,fav,mugs,blue",
            "ida,4,fav,mugs,blue");
    String orders =
        file(
            "user,time,order,product,quantity,unit_price",
            "bob,9,1,red,1,5",
            "bob,9,1,blue,1,5",
            "eve,4,2,blue,2,5",
            "eve,5,3,blue,-1,5");
    shop.portrait(
            "run",
            "--behavior",
            shop.write("log.csv", log),
            "--orders",
            shop.write("orders.csv", orders),
            "--products",
            shop.write(
                "products.csv",
                "product,name,categories\ndome,Dome,Tents\nridge,Ridge,Tents\nred,Red,Mugs\nblue,Blue,Mugs\n"))
        .ok();
    SharedKafka.connect(shop);
    server = new Served(shop, "--consume");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static String users(String expression) {
    return String.join(" ", shop.portrait("audience", expression).ok().out().lines().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          did(cart, days = 3, cate = tents) and not did(buy, days = 3) # ann
          times(pv, cate = tents, days = 3) >= 3 # ann
          times(pv, cate = tents, days = 2) = 2 # ann
          did(buy, product = blue) # bob eve
          times(buy, cate = mugs, before = 2019-06-30) = 1 # bob cat eve
          did(buy, since = 2019-06-22, before = 2019-06-29) # eve
          did(return) # eve
          did(pv, product in (blue, ridge)) and times(cart) = 0 # eve
          """)
  void theIndexAndTheHistoriesGiveTheSameUsers(String expression, String expected)
      throws IOException {
    AudienceIndex index = new AudienceIndex(shop.schema());
    String generation = String.valueOf(new PublishLog(shop.schema()).finishedTimestamp());
    assertThat(index.readEvents(List.of(), (block, users) -> {})).isTrue();
    assertThat(users(expression)).isEqualTo(expected);
    assertThat(
            server
                .get("audiences/count?where=" + Served.encoded(expression))
                .json()
                .get("count")
                .asInt())
        .isEqualTo(expected.split(" ").length);

    index.suspend();
    try {
      assertThat(users(expression)).isEqualTo(expected);
    } finally {
      index.activate(generation);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          did(pv, days = 11) # from 2019-06-20, which is 10 days up to 2019-06-29
          did(return, since = 2019-06-23) # from 2019-06-24
          did(pv, brand = acme) # have no brand
          did(click) # there is no event
          did(pv, days = 0) # from 1 to
          did(pv, days = 2, since = 2019-06-25) # either days
          times(pv) # ends where it needs
          """)
  void aQuestionThatItCannotAnswerIsRefused(String expression, String cause) {
    assertThat(shop.portrait("audience", expression).failure(2)).contains(cause);
  }

  @Test
  void whatIsLeftInTheCartIsATag() {
    assertThat(
            Maps.filterValues(
                Maps.transformValues(shop.tags(), tags -> tags.get("cart_left")), Objects::nonNull))
        .isEqualTo(Map.of("ann", "dome,ridge", "bob", "dome", "cat", "red", "dan", "red"));
  }

  @Test
  void eventsSinceTheRunCount() throws IOException {
    String left = "did(cart, days = 1, cate = mugs) and not did(buy, days = 1)";
    assertThat(users(left)).isEqualTo("dan");
    shop.portrait("rules", "no-blue", "--exclude", "id = blue", "--audience", left).ok();
    assertThat(server.get("users/dan/recommendations/products").each("id")).doesNotContain("blue");

    server
        .write("POST", "events", "{'user':'dan','btag':'buy','cate':'mugs','item':'red'}")
        .is(202);
    server
        .write("POST", "events", "{'user':'new','btag':'cart','cate':'mugs','item':'red'}")
        .is(202);
    eventually(() -> assertThat(users(left)).isEqualTo("new"));
    assertThat(server.get("users/dan/recommendations/products").each("id")).contains("blue");
    assertThat(
            shop.portrait(
                    "audience",
                    "did(cart, days = 1, cate = mugs)",
                    "--csv",
                    "--columns=cart_left:1")
                .ok()
                .out())
        .isEqualTo("id,cart_left_1,cart_left_1_name,cart_left_1_url\ndan,,,\nnew,red,Red,\n");
  }

  @Test
  void aRunOfOneInputKeepsTheOthersEventsInTheIndex(@TempDir Path own) throws IOException {
    Shop other = Shop.quick(own).set("portrait.audience.index-from", 1);
    String header = "user,time,order,product,quantity,unit_price";
    other
        .portrait(
            "run",
            "--behavior",
            other.write("log.csv", file("user,time,btag,cate", "ann,0,pv,tents", "bob,1,pv,mugs")),
            "--orders",
            other.write("first.csv", file(header, "bob,1,1,red,1,5")))
        .ok();
    other
        .portrait(
            "run",
            "--orders",
            other.write("second.csv", file(header, "bob,1,1,red,1,5", "cat,1,2,red,1,5")))
        .ok();

    List<String> indexed = new ArrayList<>();
    new AudienceIndex(other.schema())
        .readEvents(List.of(), (block, users) -> indexed.addAll(users));
    assertThat(indexed).containsExactly("ann", "bob", "cat");
    assertThat(other.portrait("audience", "did(pv) and not did(buy)").ok().out())
        .isEqualTo("ann\n");
  }

  @Test
  void aForgottenUsersEventsLeaveTheIndex() throws IOException {
    assertThat(users("did(fav)")).isEqualTo("gone ida");
    shop.portrait("forget", "gone").ok();
    assertThat(users("did(fav)")).isEqualTo("ida");
    List<String> indexed = new ArrayList<>();
    new AudienceIndex(shop.schema()).readEvents(List.of(), (block, users) -> indexed.addAll(users));
    assertThat(indexed).contains("ida").doesNotContain("gone");
  }
}
