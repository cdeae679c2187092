package dev.portrait.bench;

import static java.util.Objects.requireNonNull;

import dev.portrait.jobs.evaluate.Quality;
import dev.portrait.jobs.run.Json;
import dev.portrait.tags.metric.RankingMetrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/**
 * The table of docs/recommendations.md: {@code evaluate} with the defaults on each public data set.
 */
@Command(
    name = "quality",
    description = "The _next lists beside the baselines on public data sets, as a Markdown table.")
final class QualityTable implements Callable<Integer> {
  private static final List<String> METHODS = List.of("next", "als", "knn", "popular", "own");
  private static final String SATURDAY = "--split-time=1512144000";

  @ParentCommand Bench bench;

  @Parameters(
      paramLabel = "DIR",
      description = "Holds a folder for each data set; those that it lacks are left out.")
  Path data = Path.of("");

  @Override
  public Integer call() throws IOException {
    System.out.println(
        "| data | metric | `_next` | `_top` | item-kNN | most popular | own history |");
    System.out.println("|---|---|---|---|---|---|---|");
    Path gowalla = data.resolve("gowalla/train.csv.gz");
    if (Files.exists(gowalla)) {
      Quality quality =
          evaluate(
              "product",
              "--ratings=" + gowalla,
              "--test=" + gowalla.resolveSibling("test.csv.gz"),
              "--top=20");
      row("Gowalla", "Recall@20", quality.all(), RankingMetrics.Summary::recall);
      row("", "NDCG@20", quality.all(), RankingMetrics.Summary::ndcg);
    }
    for (String log : List.of("taobao-sparse/log.csv.gz", "taobao-2017/UserBehavior.csv")) {
      if (Files.exists(data.resolve(log))) {
        String name = log.substring(0, log.indexOf('/'));
        rows(name + ", categories", evaluate("cate", "--behavior=" + data.resolve(log), SATURDAY));
        row(
            name + ", items",
            "NDCG@10",
            evaluate("item", "--behavior=" + data.resolve(log), SATURDAY).all(),
            RankingMetrics.Summary::ndcg);
      }
    }
    Path orders = data.resolve("online-retail/orders.csv.gz");
    if (Files.exists(orders)) {
      rows("online-retail", evaluate("purchase", "--orders=" + orders, "--split-time=2011-11-01"));
    }
    everyFifth("movielens-small", 1);
    everyFifth("amazon-cn", 0);
    return 0;
  }

  private void everyFifth(String name, int header) throws IOException {
    Path file = data.resolve(name + "/ratings.csv");
    if (!Files.exists(file)) {
      return;
    }
    List<String> lines = Files.readAllLines(file);
    Map<Boolean, String> parts =
        IntStream.range(header, lines.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    line -> (line - header) % 5 == 4,
                    Collectors.mapping(lines::get, Collectors.joining("\n", "", "\n"))));
    Path training =
        bench.input(name + "-train.csv", out -> out.write(requireNonNull(parts.get(false))));
    Path test = bench.input(name + "-test.csv", out -> out.write(requireNonNull(parts.get(true))));
    Quality quality = evaluate("product", "--ratings=" + training, "--test=" + test);
    row(name, "NDCG@10", quality.all(), RankingMetrics.Summary::ndcg);
    row("", "of liked ones", requireNonNull(quality.liked()), RankingMetrics.Summary::ndcg);
  }

  private Quality evaluate(String... arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of("evaluate", "--json"), Stream.of(arguments)).toList();
    return Json.parse(
        Bench.portrait(String.join(" ", command), "4g", bench.fresh("home"), command).output(),
        Quality.class);
  }

  private static void rows(String name, Quality quality) {
    row(name, "NDCG@10", quality.all(), RankingMetrics.Summary::ndcg);
    row("", "of new ids", quality.fresh(), RankingMetrics.Summary::ndcg);
  }

  private static void row(
      String name,
      String metric,
      Map<String, RankingMetrics.Summary> lists,
      ToDoubleFunction<RankingMetrics.Summary> figure) {
    System.out.println(
        METHODS.stream()
            .map(
                method ->
                    String.format(
                        Locale.ROOT,
                        "%.3f",
                        figure.applyAsDouble(requireNonNull(lists.get(method)))))
            .collect(Collectors.joining(" | ", "| " + name + " | " + metric + " | ", " |")));
  }
}
