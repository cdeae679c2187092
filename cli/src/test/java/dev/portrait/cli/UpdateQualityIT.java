package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Comparators;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Shop;
import dev.portrait.jobs.day.internal.BrokenDays;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunReport;
import dev.portrait.jobs.run.internal.SourceDay;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Warm nights and broken days, on real data. */
@Tag("slow")
@Tag("records")
class UpdateQualityIT {
  @TempDir Path folder;

  private static List<String> lines(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Logs.real(name)))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }

  /** Exports all before the first night at once, and then a file for each night. */
  private static void nights(
      Shop shop,
      String input,
      List<String> lines,
      Function<String, LocalDate> dayOf,
      LocalDate last,
      int nights)
      throws IOException {
    LocalDate first = last.minusDays(nights);
    Map<LocalDate, String> files =
        lines.stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    line -> Comparators.max(dayOf.apply(line), first),
                    Collectors.joining("\n", lines.get(0) + "\n", "\n")));
    for (LocalDate day : first.datesUntil(last.plusDays(1)).toList()) {
      if (files.containsKey(day)) {
        Path file = shop.write("source/" + day + ".csv", files.get(day));
        if (day.equals(first)) {
          shop.portrait("add", "--" + input, file.getParent()).ok();
        }
      }
      shop.portrait("update", "--as-of", day).ok();
    }
  }

  private static void assertAsGoodAsCold(
      Shop shop, LocalDate day, Map<String, ListScores> byColumn) {
    Map<String, Map<String, String>> warm = shop.tags();
    shop.portrait("run", "--as-of", day).ok();
    Map<String, Map<String, String>> cold = shop.tags();
    SoftAssertions.assertSoftly(
        all ->
            byColumn.forEach(
                (column, scores) -> {
                  double ofWarm = scores.ndcg(ListScores.column(warm, column), 10, false);
                  double ofCold = scores.ndcg(ListScores.column(cold, column), 10, false);
                  System.out.printf(
                      Locale.ROOT, "%s: NDCG@10 %.4f warm, %.4f cold%n", column, ofWarm, ofCold);
                  all.assertThat(ofWarm).as(column).isGreaterThan(0.99 * ofCold);
                }));
  }

  private static ListScores split(
      List<String> lines,
      Function<String, LocalDate> dayOf,
      LocalDate last,
      Function<String[], ListScores.Pair> pair) {
    Map<Boolean, List<ListScores.Pair>> parts =
        lines.stream()
            .collect(
                Collectors.partitioningBy(
                    line -> dayOf.apply(line).isAfter(last),
                    Collectors.mapping(
                        line -> pair.apply(line.split(",", -1)), Collectors.toList())));
    return new ListScores(parts.get(false), parts.get(true));
  }

  private static LocalDate dayOfInvoice(String line) {
    String[] row = line.split(",", -1);
    return LocalDate.parse(row[row.length - 4].substring(0, 10));
  }

  @Test
  void fourteenNightsOfOnlineRetail() throws IOException {
    List<String> lines = lines("online-retail/orders.csv.gz");
    LocalDate last = LocalDate.parse("2011-10-31");
    Shop shop = new Shop(folder);
    nights(shop, "orders", lines, UpdateQualityIT::dayOfInvoice, last, 14);
    List<String> sales =
        lines.stream()
            .skip(1)
            .filter(line -> !line.startsWith("C") && !line.matches(".*,,[^,]*"))
            .toList();
    assertAsGoodAsCold(
        shop,
        last,
        Map.of(
            "purchase_next",
            split(
                sales,
                UpdateQualityIT::dayOfInvoice,
                last,
                row -> new ListScores.Pair(row[row.length - 2].replace(".0", ""), row[1]))));

    List<String> tuesday = lines.stream().filter(line -> line.contains(",2011-11-01 ")).toList();
    shop.write(
        "source/cut.csv",
        lines.get(0) + "\n" + String.join("\n", tuesday.subList(0, tuesday.size() / 20)));
    assertThat(shop.portrait("update").failure(1)).contains("looks broken on Tuesday 2011-11-01");
  }

  @Test
  void fourNightsOfSparseTaobao() throws IOException {
    List<String> lines = lines("taobao-sparse/log.csv.gz");
    List<String> header = List.of(lines.get(0).split(","));
    Function<String, LocalDate> dayOf =
        line ->
            LocalDate.ofInstant(
                Instant.ofEpochSecond(
                    Long.parseLong(line.split(",")[header.indexOf("time_stamp")])),
                ZoneId.of("Asia/Shanghai"));
    LocalDate last = LocalDate.parse("2017-12-01");
    Shop shop = new Shop(folder).set("portrait.time.zone", "Asia/Shanghai");
    nights(shop, "behavior", lines, dayOf, last, 4);
    assertAsGoodAsCold(
        shop,
        last,
        Stream.of("cate", "item")
            .collect(
                Collectors.toMap(
                    id -> id + "_next",
                    id ->
                        split(
                            lines.subList(1, lines.size()),
                            dayOf,
                            last,
                            row -> new ListScores.Pair(row[0], row[header.indexOf(id)])))));
  }

  @Test
  void noOrdinaryDayOfOnlineRetailLooksBroken() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.ranker", "off");
    List<SourceDay> days =
        Json.parse(
                shop.portrait("run", "--json", "--orders", Logs.real("online-retail/orders.csv.gz"))
                    .ok()
                    .out(),
                RunReport.class)
            .days()
            .get("orders");
    BrokenDays check = new BrokenDays("orders", days, new Settings(new Configuration(false)));

    assertThat(
            LocalDate.parse("2011-02-01")
                .datesUntil(LocalDate.parse("2011-12-10"))
                .flatMap(day -> check.since(LocalDate.MAX, Optional.of(day)).stream()))
        .map(fault -> fault.replaceFirst(".*2011-(..-..).*", "$1"))
        .containsExactly("04-22", "04-24", "04-25", "04-29", "05-02", "05-30", "08-29");
  }
}
