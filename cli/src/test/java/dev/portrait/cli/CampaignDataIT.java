package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.campaign.internal.ExperimentOrders;
import dev.portrait.hbase.history.internal.Histories;
import dev.portrait.tags.audience.Holdout;
import dev.portrait.tags.experiment.internal.ArmTotals;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Conditions on events and experiments on real shops, against counts from their files. */
@Tag("slow")
class CampaignDataIT {
  /** A row of a file. The lines of one order have the same occasion. */
  private record Row(
      String user, String type, String product, String cate, LocalDate day, String occasion) {}

  @TempDir Path folder;

  private static Set<String> atLeast(int times, List<Row> rows, Predicate<Row> test) {
    Map<String, Set<String>> occasions =
        rows.stream()
            .filter(test)
            .collect(
                Collectors.groupingBy(
                    Row::user, Collectors.mapping(Row::occasion, Collectors.toSet())));
    return Maps.filterValues(occasions, own -> own.size() >= times).keySet();
  }

  private static Predicate<Row> is(String type, String since) {
    return row -> row.type.equals(type) && !row.day.isBefore(LocalDate.parse(since));
  }

  private static void assertUsers(Shop shop, Map<String, Set<String>> expected) {
    expected.forEach(
        (expression, users) ->
            assertThat(
                    new TreeSet<>(
                        shop.portrait("audience", expression).ok().out().lines().toList()))
                .as(expression)
                .isNotEmpty()
                .isEqualTo(new TreeSet<>(users)));
  }

  @Test
  void conditionsOnTaobaosLog() throws IOException {
    Path log = Logs.real("taobao-2017/UserBehavior.csv");
    ZoneId zone = ZoneId.of("Asia/Shanghai");
    List<Row> rows =
        Files.readAllLines(log).stream()
            .map(line -> line.split(","))
            .filter(cells -> cells.length == 5)
            .map(
                cells ->
                    new Row(
                        cells[0],
                        cells[3],
                        cells[1],
                        cells[2],
                        LocalDate.ofInstant(Instant.ofEpochSecond(Long.parseLong(cells[4])), zone),
                        String.join(",", cells)))
            .toList();
    Shop shop =
        Shop.quick(folder).set("portrait.time.zone", zone).set("portrait.audience.index-from", 1);
    shop.portrait("run", "--behavior", log).ok();
    String ever = "1970-01-01";

    assertUsers(
        shop,
        Map.of(
            "did(cart, days = 3) and not did(buy, days = 3)",
            Sets.difference(
                atLeast(1, rows, is("cart", "2017-12-01")),
                atLeast(1, rows, is("buy", "2017-12-01"))),
            "times(pv, cate = 4756105, days = 7) >= 3",
            atLeast(3, rows, is("pv", "2017-11-27").and(row -> row.cate.equals("4756105"))),
            "did(pv, product = 812879)",
            atLeast(1, rows, is("pv", ever).and(row -> row.product.equals("812879"))),
            "times(pv, days = 1) > 30",
            atLeast(31, rows, is("pv", "2017-12-03")),
            "did(fav, since = 2017-11-27, before = 2017-11-29)",
            atLeast(1, rows, is("fav", "2017-11-27").and(is("fav", "2017-11-29").negate())),
            "times(buy) >= 5 or did(cart, cate in (4145813, 982926))",
            Sets.union(
                atLeast(5, rows, is("buy", ever)),
                atLeast(
                    1, rows, is("cart", ever).and(row -> row.cate.matches("4145813|982926"))))));
    assertThat(shop.portrait("audience", "did(pv, days = 30)").failure(2)).contains("further back");
  }

  @Test
  void conditionsAndFalseAlarmsOnOnlineRetail() throws IOException {
    Path orders = Logs.real("online-retail/orders.csv.gz");
    List<Row> rows = new ArrayList<>();
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(orders)), UTF_8))) {
      for (String line : lines.lines().skip(1).toList()) {
        // Only the description can hold a comma.
        String[] cells = line.split(",", -1);
        int end = cells.length;
        if (!cells[end - 2].isEmpty()) {
          rows.add(
              new Row(
                  cells[end - 2].replace(".0", ""),
                  cells[end - 5].startsWith("-") ? "return" : "buy",
                  cells[1],
                  "",
                  LocalDate.parse(cells[end - 4].substring(0, 10)),
                  cells[0]));
        }
      }
    }
    Shop shop = Shop.quick(folder);
    shop.portrait("run", "--orders", orders).ok();
    String ever = "1970-01-01";
    Predicate<Row> clock = is("buy", ever).and(row -> row.product.equals("22727"));

    assertThat(
            shop.portrait("audience", "did(buy, product = 22727, before = 2011-11-01)", "--count")
                .ok()
                .out())
        .isEqualTo("341\n");
    assertUsers(
        shop,
        Map.of(
            "did(buy, product = 22727, before = 2011-11-01)",
            atLeast(1, rows, clock.and(is("buy", "2011-11-01").negate())),
            "times(buy, product = 22727) >= 3",
            atLeast(3, rows, clock),
            "times(buy, days = 30) >= 2",
            atLeast(2, rows, is("buy", "2011-11-10")),
            "did(return, days = 90) and not did(buy, days = 7)",
            Sets.difference(
                atLeast(1, rows, is("return", "2011-09-11")),
                atLeast(1, rows, is("buy", "2011-12-03"))),
            "did(buy, product in (85123A, POST), since = 2011-06-01)",
            atLeast(
                1, rows, is("buy", "2011-06-01").and(row -> row.product.matches("85123A|POST")))));
    assertFalseAlarms(shop);
  }

  /** In 1,000 splits without a treatment, over the last 30 days. */
  private static void assertFalseAlarms(Shop shop) throws IOException {
    Instant from = Instant.parse("2011-11-10T00:00:00Z");
    Map<String, ExperimentOrders.Bought> bought = new HashMap<>();
    ExperimentOrders orders = new ExperimentOrders(shop.schema(), Clock.systemUTC());
    new Histories(shop.schema())
        .forEach(
            shop.portrait("audience", "did(buy, before = 2011-11-10)").ok().out().lines().toList(),
            false,
            (user, history) -> bought.put(user, orders.between(history, from, Instant.MAX)));
    for (double share : List.of(0.5, 0.1)) {
      int[] alarms = new int[2];
      for (int seed = 1; seed <= 1000; seed++) {
        Holdout holdout = new Holdout(share, seed);
        ArmTotals control = new ArmTotals();
        ArmTotals treated = new ArmTotals();
        bought.forEach(
            (user, own) ->
                (holdout.holds(user) ? control : treated).add(own.orders(), own.revenue()));
        alarms[0] += treated.conversionOver(control).couldBeChance() ? 0 : 1;
        alarms[1] += treated.revenueOver(control).couldBeChance() ? 0 : 1;
      }
      System.out.printf(
          "%d customers, holdout %s: of 1,000 intervals, %d for buyers and %d for revenue leave out 0%n",
          bought.size(), share, alarms[0], alarms[1]);
      // Three standard deviations of a binomial count. A small arm misses revenue's heavy tail.
      assertThat(alarms[0]).isBetween(29, 71);
      assertThat(alarms[1]).isBetween(29, share == 0.5 ? 71 : 150);
    }
  }
}
