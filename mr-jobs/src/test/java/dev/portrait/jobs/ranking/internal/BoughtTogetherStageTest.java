package dev.portrait.jobs.ranking.internal;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Waiting;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.LocalJobs;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoughtTogetherStageTest {
  @TempDir Path folder;

  /** Each product's list, and the most that the stage has had in the scratch folder. */
  private record Result(Map<String, Map<String, String>> rows, long scratchBytes) {}

  private Result run(List<Set<Integer>> baskets, Map<String, String> options) throws IOException {
    StringBuilder orders = new StringBuilder("order_id,customer_id,order_date,sku,quantity\n");
    for (int order = 0; order < baskets.size(); order++) {
      for (int product : baskets.get(order)) {
        orders.append("%d,u%d,2024-03-01,p%05d,1\n".formatted(order, order, product));
      }
    }
    String file = Files.writeString(folder.resolve("orders.csv"), orders).toString();
    LocalJobs jobs = new LocalJobs(folder, options);
    Settings settings = jobs.engine.settings();
    InputFiles files = InputFiles.find(jobs.folders, settings, InputKind.ORDERS, List.of(file));
    Stage together = new BoughtTogetherStage(Model.PURCHASE, settings);
    List<Stage> plan =
        List.of(new BehaviorLog(files, Optional.empty()).purchases(settings, true), together);
    RunFolder run = jobs.chain.runFor(plan, Optional.empty());

    AtomicLong most = new AtomicLong();
    ScheduledExecutorService meter = Waiting.scheduler("meter", 1);
    meter.scheduleWithFixedDelay(
        () -> most.accumulateAndGet(bytesIn(folder.resolve("scratch").toFile()), Math::max),
        0,
        10,
        TimeUnit.MILLISECONDS);
    try {
      jobs.chain.execute(run, plan);
    } finally {
      Waiting.stop(meter);
    }
    Map<String, Map<String, String>> rows = new HashMap<>();
    jobs.folders.forEachRecord(
        CellFiles.folder(run.stage(together.name()), TableKind.ITEM),
        new Text(),
        new Packed(),
        (key, cells) ->
            CellFiles.read(cells, rows.computeIfAbsent(key.toString(), row -> new HashMap<>())));
    return new Result(rows, most.get());
  }

  private static long bytesIn(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(BoughtTogetherStageTest::bytesIn).sum();
  }

  @Test
  void largeBasketsTakeRoomInProportionToTheirSize() throws IOException {
    List<Set<Integer>> baskets =
        IntStream.range(0, 3)
            .mapToObj(
                order ->
                    IntStream.range(2000 * order, 2000 * order + 1999).boxed().collect(toSet()))
            .toList();
    Result result = run(baskets, Map.of());

    assertThat(result.rows).hasSize(3 * 1999);
    assertThat(result.scratchBytes).as("the pairs would take over 30 MB").isBetween(1L, 3_000_000L);
  }

  /** The buffer holds only some of the large baskets, so products get counts in both ways. */
  @Test
  void countsAreExactHoweverTheBasketsTravel() throws IOException {
    Random random = new Random(1);
    List<Set<Integer>> baskets =
        Stream.generate(
                () -> random.ints(random.nextBoolean() ? 5 : 150, 0, 300).boxed().collect(toSet()))
            .limit(40)
            .toList();
    Result result =
        run(
            baskets,
            Map.of(
                "portrait.dedup.buffer",
                "16k",
                "portrait.similar.n",
                "300",
                "portrait.reducers",
                "3"));

    for (int product = 0; product < 300; product++) {
      Map<String, Double> expected = new HashMap<>();
      for (Set<Integer> basket : baskets) {
        if (basket.contains(product)) {
          basket.forEach(other -> expected.merge("p%05d".formatted(other), 1.0, Double::sum));
        }
      }
      expected.remove("p%05d".formatted(product));
      Map<String, String> row = result.rows.get("product:p%05d".formatted(product));
      List<String> ids = ListCell.split(row.get("similar:bought_together"));
      List<String> scores = ListCell.split(row.get("similar:bought_together_scores"));
      assertThat(
              IntStream.range(0, ids.size())
                  .boxed()
                  .collect(toMap(ids::get, place -> Double.valueOf(scores.get(place)))))
          .isEqualTo(expected);
    }
  }
}
