package dev.portrait.bench;

import dev.portrait.tags.als.FixedSide;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.als.RowSolver;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.ItemIndex;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One row's solve and one user's search, at rank 32 against 160,000 items. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class KernelBenchmarks {
  private static final int RANK = 32;
  private static final int ITEMS = 160_000;
  private static final int POOL = 1 << 16;

  @Param({"vector", "scalar"})
  public String kernels;

  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] columns = random.ints(POOL, 0, ITEMS).toArray();
  private final float[] scores = new float[POOL];
  private final float[] solution = new float[RANK];
  private final TopList best = new TopList(10);
  private Factors items;
  private RowSolver solver;
  private TopSearch search;

  @Setup
  public void prepare() {
    Kernels chosen = kernels.equals("vector") ? Kernels.fastest() : Kernels.scalar();
    items = new Factors(ITEMS, RANK);
    for (int item = 0; item < ITEMS; item++) {
      double scale = 0.01 * Math.exp(random.nextGaussian());
      for (int feature = 0; feature < RANK; feature++) {
        items.set(item, feature, (float) (scale * random.nextGaussian()));
      }
    }
    Arrays.fill(scores, 1);
    solver = new RowSolver(new FixedSide(items, new Objective(true, 30, 5), chosen));
    search = new TopSearch(new ItemIndex(items), chosen);
  }

  private float solve(int count) {
    int from = random.nextInt(POOL - count);
    solver.solve(columns, scores, from, from + count, solution, 0);
    return solution[0];
  }

  @Benchmark
  public float solveRowOf2() {
    return solve(2);
  }

  @Benchmark
  public float solveRowOf16() {
    return solve(16);
  }

  @Benchmark
  public float solveRowOf17() {
    return solve(17);
  }

  @Benchmark
  public float solveRowOf128() {
    return solve(128);
  }

  @Benchmark
  public int topTen() {
    search.search(items, random.nextInt(ITEMS), item -> true, best);
    return best.index(0);
  }
}
