package dev.portrait.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The three kinds of similar items, for a large catalogue. */
@Command(
    name = "similar",
    description =
        "A whole run on ratings and a catalogue, with all three kinds of similar items, in a 4 GB heap.")
final class SimilarItems implements Callable<Integer> {
  private static final int RATINGS_PER_USER = 20;
  private static final int TASTES = 200;

  @ParentCommand Bench bench;

  @Option(names = "--items", description = "Products, and as many users (default: 100000).")
  int items = 100_000;

  @Override
  public Integer call() throws IOException {
    Path ratings = bench.input("ratings-" + items + ".csv", this::writeRatings);
    Path products = bench.input("products-" + items + ".csv", this::writeProducts);
    Bench.portrait(
            "Similar items for " + items + " items",
            "4g",
            bench.fresh("home"),
            List.of("run", "--ratings", ratings.toString(), "--products", products.toString()))
        .print();
    return 0;
  }

  /** Every product is rated. The other ratings have a heavy tail, and half follow a taste. */
  private void writeRatings(Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    Zipf popular = new Zipf(items, 20, 1.05);
    out.write("userId,productId,score,timestamp\n");
    for (int user = 0; user < items; user++) {
      for (int rating = 0; rating < RATINGS_PER_USER; rating++) {
        long shift = random.nextBoolean() ? 0 : (long) (user % TASTES) * items / TASTES;
        long product = rating == 0 ? user : (popular.at(random.nextDouble()) + shift) % items;
        out.write(
            user
                + ","
                + product
                + ","
                + (1 + random.nextInt(5))
                + ","
                + (LogGenerator.START + random.nextInt(365 * 86_400))
                + "\n");
      }
    }
  }

  private void writeProducts(Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    Zipf tags = new Zipf(20_000, 5, 1.05);
    out.write("product,name,categories,tags\n");
    for (int product = 0; product < items; product++) {
      String terms =
          random
              .doubles(6)
              .mapToObj(draw -> "tag" + tags.at(draw))
              .collect(Collectors.joining("|"));
      out.write(product + ",Product " + product + ",shelf" + product % TASTES + "," + terms + "\n");
    }
  }
}
