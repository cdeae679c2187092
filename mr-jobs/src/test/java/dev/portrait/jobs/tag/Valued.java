package dev.portrait.jobs.tag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import dev.portrait.ingest.orders.internal.MoneyReading;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.tags.measure.Aggregate;
import dev.portrait.tags.measure.Fact;
import dev.portrait.tags.measure.Measure;
import dev.portrait.tags.measure.Tally;
import dev.portrait.tags.time.LastDay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** An export of orders, valued as the stage does: each user's measures, and what was said. */
record Valued(
    Map<String, List<String>> users, Map<String, Long> statuses, String notes, long today) {
  private static final long DAY_MILLIS = 86_400_000;
  private static final List<Measure> MEASURES =
      List.of(
          Measure.of(Aggregate.COUNT),
          Measure.of(Aggregate.MEAN, "amount"),
          Measure.of(Aggregate.DAYS_SINCE),
          Measure.of(Aggregate.SUM, "amount"),
          Measure.of(Aggregate.SUM, "discount"),
          Measure.of(Aggregate.PSM));

  /** Orders, their mean value and the last one's day. */
  String of(String user) {
    List<String> measured = users.get(user);
    return measured.get(0).equals("0")
        ? "no order"
        : measured.get(0) + " of " + measured.get(1) + day(measured.get(2));
  }

  private static String day(String millis) {
    return millis.isEmpty()
        ? ""
        : " until " + Instant.ofEpochMilli(Long.parseLong(millis)).toString().substring(0, 10);
  }

  /** Since the last order, counted from the day on which the rows end. */
  long days(String user) {
    return today - Math.floorDiv(Long.parseLong(users.get(user).get(2)), DAY_MILLIS);
  }

  String sum(String user) {
    return users.get(user).get(3);
  }

  String discount(String user) {
    return users.get(user).get(4);
  }

  String psm(String user) {
    return users.get(user).get(5);
  }

  /** Checks too that the rows give the same in another order. */
  static Valued value(String csv, String... settings) {
    Map<String, String> given = new HashMap<>();
    for (String setting : settings) {
      String[] sides = setting.split("=", 2);
      given.put("portrait.orders." + sides[0], sides[1]);
    }
    List<String> lines = new ArrayList<>(csv.lines().toList());
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    try {
      Valued valued = read(csv, given);
      assertThat(read(String.join("\n", lines), given)).isEqualTo(valued);
      return valued;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Valued read(String csv, Map<String, String> settings) throws IOException {
    ByteSource source = ByteSource.of("orders.csv", csv.getBytes(UTF_8));
    FileFormat format = FileFormat.detect(source, ReadOptions.of(InputKind.ORDERS, settings));
    Map<String, SortedSet<byte[]>> rows = new TreeMap<>();
    NavigableMap<Long, Long> days = new TreeMap<>();
    List<String> rejected = new ArrayList<>();
    try (RowReader reader =
        RowReader.open(source, format, 0, source.length(), row -> rejected.add(row.reason()))) {
      while (reader.next()) {
        Row row = reader.row();
        if (row.has(Field.TIME)) {
          days.merge(row.timeMillis() / DAY_MILLIS, 1L, Long::sum);
        }
        Packed packed = new Packed();
        OrderLine.of(row).texts().forEach(packed::putString);
        packed.putLong(row.has(Field.TIME) ? row.timeMillis() : Fact.NO_TIME);
        packed.putString(row.raw());
        rows.computeIfAbsent(row.text(Field.USER), first -> new TreeSet<>(Arrays::compareUnsigned))
            .add(Arrays.copyOf(packed.bytes(), packed.limit()));
      }
    }
    assertThat(rejected).isEmpty();
    Map<String, List<String>> users = new TreeMap<>();
    boolean hasMoney = format.has(Field.AMOUNT) || format.has(Field.PRICE);
    MoneyRule guess = new MoneyReading(List.of(format), settings, new OrderCounts()).rule();
    OrderCounts counts = pass(rows, guess, hasMoney, users);
    MoneyReading reading = new MoneyReading(List.of(format), settings, counts);
    assertThat(pass(rows, reading.rule(), hasMoney, users).byStatus()).isEqualTo(counts.byStatus());
    return new Valued(
        users,
        counts.byStatus(),
        format.notes() + " " + reading.notes(),
        LastDay.of(days).orElse(0));
  }

  private static OrderCounts pass(
      Map<String, SortedSet<byte[]>> rows,
      MoneyRule rule,
      boolean hasMoney,
      Map<String, List<String>> users) {
    Tally tally = new Tally(MEASURES, Set.of("amount", "discount", "time"), true, ZoneOffset.UTC);
    OrderFacts facts = new OrderFacts(rule, hasMoney, tally, ZoneOffset.UTC);
    Packed packed = new Packed();
    rows.forEach(
        (user, lines) -> {
          for (byte[] line : lines) {
            packed.wrap(line, 0, line.length);
            facts.add(packed);
          }
          facts.endUser();
          users.put(user, tally.endUser());
        });
    return facts.counts();
  }
}
