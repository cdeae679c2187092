package dev.portrait.bench;

import dev.portrait.hbase.Audiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.audience.internal.StoredFacts;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Tags and publishes generated orders, then counts audiences over them. */
@Command(
    name = "tags",
    description =
        "Tag and publish generated orders in a 4 GB heap, and count audiences with HBase up.")
final class Tags implements Callable<Integer> {
  private static final List<String> EXPRESSIONS =
      List.of(
          "psm in (very_high, high) and rfm = very_high",
          "not payment = cash and (psm_score > 0.8 or order_value >= 100)",
          "did(buy, days = 30) and not did(buy, days = 3)",
          "times(buy, since = 2023-06-01) >= 3");
  private static final List<String> PAYMENTS = List.of("card", "alipay", "wechat", "cash");
  private static final int REPEATS = 3;
  private static final long START = 1_672_531_200;

  @ParentCommand Bench bench;

  @Option(names = "--orders", description = "Default: 10 million.")
  long orders = 10_000_000;

  @Option(names = "--users", description = "Default: a million.")
  int users = 1_000_000;

  @Override
  public Integer call() throws IOException {
    Path file = bench.input("orders-" + orders + "-" + users + ".csv", this::write);
    Path home = bench.fresh("home");
    Bench.portrait(
            String.format(
                Locale.ROOT, "%,d orders of %,d users, tagged and published", orders, users),
            "4g",
            home,
            List.of("run", "--orders", file.toString()))
        .print();

    try (Services services = new Services(home, "4g")) {
      for (String expression : EXPRESSIONS) {
        count(home, services.schema(), expression);
      }
    }
    return 0;
  }

  private static void count(Path home, Schema schema, String expression) throws IOException {
    StringJoiner queries = new StringJoiner(", ");
    StringJoiner processes = new StringJoiner(", ");
    long count = 0;
    for (int i = 0; i < REPEATS; i++) {
      long started = System.nanoTime();
      Audiences audiences = Audiences.of(schema);
      count =
          audiences.count(
              StoredFacts.audiences(schema, Clock.systemUTC())
                  .parse(expression, audiences.attributes()));
      queries.add(String.format(Locale.ROOT, "%.3f", (System.nanoTime() - started) / 1e9));
    }
    for (int i = 0; i < REPEATS; i++) {
      Measurement process =
          Bench.portrait(
              "audience --count", "4g", home, List.of("audience", "--count", expression));
      if (!process.output().strip().equals(String.valueOf(count))) {
        throw new IOException(
            "the command counts " + process.output().strip() + ", and the query " + count);
      }
      processes.add(String.format(Locale.ROOT, "%.2f", process.seconds()));
    }
    System.out.printf(
        Locale.ROOT,
        "%n%s: %,d users%n  the query alone, with the catalogue: %s s%n  the whole `audience --count` process: %s s%n",
        expression,
        count,
        queries,
        processes);
  }

  /** Every user orders once; the other orders are skewed, and in no order of user or time. */
  private void write(Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    out.write("memberId,orderSn,orderAmount,couponCodeValue,finishTime,paymentCode\n");
    for (long order = 0; order < orders; order++) {
      long user = order < users ? order : (long) (users * Math.pow(random.nextDouble(), 1.5));
      long due = 100 + (long) (5000 * Math.exp(0.8 * random.nextGaussian()));
      long discount = random.nextInt(100) < user * 37 % 100 ? random.nextLong(1, due / 2) : 0;
      out.write(
          (1 + user * 7919 % 99_999_989)
              + ","
              + (31_000_000_000L + order)
              + ","
              + BigDecimal.valueOf(due - discount, 2)
              + ","
              + BigDecimal.valueOf(discount, 2)
              + ","
              + Instant.ofEpochSecond(START + random.nextInt(365 * 86_400))
              + ","
              + PAYMENTS.get(random.nextInt(PAYMENTS.size()))
              + "\n");
    }
  }
}
