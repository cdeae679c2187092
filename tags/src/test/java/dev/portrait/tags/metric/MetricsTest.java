package dev.portrait.tags.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.portrait.tags.rank.OwnScores;
import dev.portrait.tags.rank.TopList;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private static TopList list(int... items) {
    TopList list = new TopList(3);
    for (int place = 0; place < items.length; place++) {
      list.offer(items[place], (float) -place);
    }
    return list;
  }

  private static int[] items(TopList list) {
    return IntStream.range(0, list.size()).map(list::index).toArray();
  }

  @Test
  void rankingMetricsMatchACaseWorkedOutByHand() throws IOException {
    RankingMetrics first = new RankingMetrics(3);
    // Hits at 1 and 3, of 4: NDCG (1 + 1/2) / (1 + 0.63093 + 1/2), AP (1 + 2/3) / 3.
    first.add(list(0, 1, 2), Set.of(0, 2, 7, 8));
    first.add(list(9), Set.of());
    RankingMetrics both = new RankingMetrics(3);
    // A short list with its one hit at 2: NDCG 0.63093, AP 1/2.
    both.add(list(1, 5), Set.of(5));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    first.write(new DataOutputStream(bytes));
    both.merge(new DataInputStream(new java.io.ByteArrayInputStream(bytes.toByteArray())));

    RankingMetrics.Summary summary = both.summary(10);
    assertThat(summary.users()).isEqualTo(2);
    assertThat(
            new double[] {
              summary.precision(),
              summary.recall(),
              summary.ndcg(),
              summary.map(),
              summary.coverage()
            })
        .containsExactly(
            new double[] {0.5, 0.75, (0.70392 + 0.63093) / 2, (5 / 9.0 + 0.5) / 2, 0.4},
            within(1e-5));
  }

  @Test
  void errorMetricsMatchACaseWorkedOutByHand() {
    ErrorMetrics error = new ErrorMetrics();
    error.add(1, 2);
    error.add(3, 3);
    error.add(5, 4);
    assertThat(error.summary().rmse()).isCloseTo(Math.sqrt(2 / 3.0), within(1e-12));
    assertThat(error.summary().r2()).isEqualTo(1 - 2 / 8.0);
  }

  @Test
  void nothingToMeasureIsNeverNaN() {
    assertThat(new RankingMetrics(3).summary(0))
        .isEqualTo(new RankingMetrics.Summary(0, 0, 0, 0, 0, 0));
    ErrorMetrics constant = new ErrorMetrics();
    constant.add(4, 3);
    assertThat(constant.summary()).isEqualTo(new ErrorMetrics.Summary(1, null));
  }

  @Test
  void popularityBreaksTiesInOwnHistoryAndFillsIt() {
    Baselines baselines = new Baselines(new int[] {1, 5, 9, 5}, 3);
    TopList list = new TopList(3);
    baselines.popular(item -> item != 2, list);
    assertThat(items(list)).containsExactly(1, 3, 0);
    baselines.own(new OwnScores(new int[] {0, 3}, new float[] {1, 1}), item -> true, list);
    assertThat(items(list)).containsExactly(3, 0, 2);
  }
}
