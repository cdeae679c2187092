package dev.portrait.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/**
 * The API on a million profiles, with HBase, Kafka, the consumer and the load on the same machine.
 */
@Command(
    name = "api",
    description =
        "Profile reads, recommendations and ranking over HTTP, for users drawn evenly from a million.")
final class Serving implements Callable<Integer> {
  private static final int PRODUCTS = 20_000;
  private static final int CATEGORIES = 1_000;
  private static final int TASTES = 200;
  private static final int SHELVES = 50;
  private static final int RATE = 500;
  private static final int RANKED = 100;
  private static final String BY_RANKER = "\"from\":\"ranker:";

  private static final List<List<String>> RULES =
      List.of(
          List.of("--exclude=name contains '77'"),
          List.of("--exclude=category in (shelf1, shelf2)", "--audience=cate_fav has (0, 1, 2)"),
          List.of("--boost=price > 30", "--by=2"),
          List.of("--boost=tags = style5", "--by=0.5"),
          List.of("--pin=category = shelf3", "--place=2"));

  @ParentCommand Bench bench;
  @Mixin Release release;

  @Option(names = "--users", description = "Default: a million.")
  int users = 1_000_000;

  @Option(names = "--seconds", description = "Of each phase at the fixed rate. Default: 15.")
  int seconds = 15;

  @Option(
      names = "--reuse",
      description = "Serve the profiles that the last such benchmark published.")
  boolean reuse;

  @Override
  public Integer call() throws IOException {
    for (Program program : Program.compared(bench, release)) {
      serve(program);
    }
    return 0;
  }

  private void serve(Program program) throws IOException {
    Path home = bench.work.resolve(program.prefix() + "served-" + users).toAbsolutePath();
    if (!reuse) {
      publish(program, bench.fresh(home.getFileName().toString()));
    }
    System.out.println(program.title() + ":");
    try (Servers servers = new Servers(program, home)) {
      int port =
          Integer.parseInt(
              servers.start("4g", "console is at \\S+:(\\d+)/.*", "serve", "--port=0"));
      HttpLoad load = new HttpLoad(port, 16, new SplittableRandom(3));
      System.out.println("profiles, from a cold start: " + load.run(seconds, 0, this::profile));
      System.out.println("profiles: " + load.run(seconds / 2, 0, this::profile));
      for (String kind : List.of("products", "categories", "ads")) {
        measure(
            load,
            kind,
            random ->
                new HttpLoad.Request(
                    "users/" + user(random) + "/recommendations/" + kind,
                    "\"source\":\"offline\""));
      }
      // The release has neither call.
      if (program.equals(Program.today())) {
        measure(load, "products of a category", this::filtered);
        measure(load, "a ranking of " + RANKED, this::ranking);
        measure(load, "a visit's products", Serving::visit);
        measureUnderRules(program, home, load);
      }
    }
  }

  private void measureUnderRules(Program program, Path home, HttpLoad load) throws IOException {
    for (int rule = 0; rule < RULES.size(); rule++) {
      program.run(
          "a rule",
          home,
          Stream.concat(Stream.of("rules", "rule" + rule), RULES.get(rule).stream())
              .toArray(String[]::new));
    }
    measure(load, "products under five rules and a where", this::steered);
    for (int rule = 0; rule < RULES.size(); rule++) {
      program.run("a rule", home, "rules", "rule" + rule, "--delete");
    }
  }

  private HttpLoad.Request steered(SplittableRandom random) {
    String where = "price < " + (40 + 10 * random.nextInt(5)) + " and category != shelf9";
    return new HttpLoad.Request(
        "users/"
            + user(random)
            + "/recommendations/products?where="
            + URLEncoder.encode(where, UTF_8).replace("+", "%20"),
        "\"rule\":\"rule4\"");
  }

  private void measure(
      HttpLoad load, String name, Function<SplittableRandom, HttpLoad.Request> requests)
      throws IOException {
    System.out.println(
        name + ", flat out from their first call: " + load.run(seconds * 2 / 3, 0, requests));
    System.out.println(name + ", at " + RATE + " a second: " + load.run(seconds, RATE, requests));
  }

  /** One to ten views of a shopper who is not signed in. */
  private static HttpLoad.Request visit(SplittableRandom random) {
    int shopper = random.nextInt(TASTES);
    return new HttpLoad.Request(
        "recommendations/products",
        "\"from\":\"ranker:item\"",
        Stream.generate(() -> "{\"item\":\"" + choice(shopper, PRODUCTS, random) + "\"}")
            .limit(1 + random.nextInt(10))
            .collect(Collectors.joining(",", "{\"events\":[", "]}")));
  }

  private HttpLoad.Request filtered(SplittableRandom random) {
    return new HttpLoad.Request(
        "users/"
            + user(random)
            + "/recommendations/products?seen=exclude&category=shelf"
            + random.nextInt(SHELVES)
            + "&exclude="
            + products(random, 3),
        BY_RANKER);
  }

  private HttpLoad.Request ranking(SplittableRandom random) {
    return new HttpLoad.Request(
        "users/" + user(random) + "/rank",
        BY_RANKER,
        "{\"products\":[" + products(random, RANKED) + "]}");
  }

  private static String products(SplittableRandom random, int count) {
    return random
        .ints(0, PRODUCTS)
        .distinct()
        .limit(count)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(","));
  }

  private int user(SplittableRandom random) {
    return 1 + random.nextInt(users);
  }

  private HttpLoad.Request profile(SplittableRandom random) {
    return new HttpLoad.Request("users/" + user(random), "\"cate_top\"");
  }

  private void publish(Program program, Path home) throws IOException {
    program
        .run(
            String.format(Locale.ROOT, "%,d profiles", users),
            home,
            "run",
            "--behavior=" + bench.input("served-clicks-" + users + ".csv", this::writeLog),
            "--ratings=" + bench.input("served-ratings-" + users + ".csv", this::writeRatings),
            "--products=" + bench.input("served-catalogue.csv", Serving::writeProducts),
            "--ads=" + bench.input("served-ads.csv", Serving::writeAds),
            // The lists' quality makes no difference to reading them.
            "-Dportrait.als.rank=8",
            "-Dportrait.als.iterations=2",
            "-Dportrait.recall.ads=50")
        .print();
  }

  /** Most of a user's choices lie near the start of their taste's share of the ids. */
  private static int choice(int user, int ids, SplittableRandom random) {
    int taste = random.nextInt(4) == 0 ? 0 : user % TASTES;
    return (taste * (ids / TASTES) + (int) (ids * Math.pow(random.nextDouble(), 6))) % ids;
  }

  private void writeLog(Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    out.write("user,time_stamp,btag,cate,brand,item\n");
    for (int user = 1; user <= users; user++) {
      for (int event = 0; event < 10; event++) {
        int category = choice(user, CATEGORIES, random);
        out.write(
            user
                + ","
                + (LogGenerator.START + random.nextInt(86_400))
                + (event == 0 ? ",buy," : ",pv,")
                + category
                + ","
                + (3 * category + random.nextInt(3))
                + ","
                + choice(user, PRODUCTS, random)
                + "\n");
      }
    }
  }

  private void writeRatings(Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    out.write("userId,productId,score,timestamp\n");
    for (int user = 1; user <= users; user++) {
      for (int rating = 0; rating < 5; rating++) {
        out.write(
            user
                + ","
                + choice(user, PRODUCTS, random)
                + ","
                + (2 + random.nextInt(4))
                + ","
                + (LogGenerator.START + random.nextInt(86_400))
                + "\n");
      }
    }
  }

  private static void writeProducts(Writer out) throws IOException {
    out.write("product,name,categories,tags,price,stock\n");
    for (int product = 0; product < PRODUCTS; product++) {
      out.write(
          product
              + ",Product number "
              + product
              + ",shelf"
              + product % SHELVES
              + ",tag"
              + product / 40
              + "|style"
              + product % 97
              + ","
              + (1 + product % 101)
              + ","
              + product % 31
              + "\n");
    }
  }

  private static void writeAds(Writer out) throws IOException {
    out.write("adgroup_id,cate_id,brand\n");
    for (int ad = 0; ad < 30 * CATEGORIES; ad++) {
      out.write(100_000 + ad + "," + ad / 30 + "," + ad / 10 + "\n");
    }
  }
}
