package dev.portrait.tags.items.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasketChunkTest {
  private static final int ITEMS = 40;

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 1_000_000})
  void theChunksAddUpToEveryPairsCount(int capacity) throws IOException, InterruptedException {
    Random random = new Random(5);
    int[][] expected = new int[ITEMS][ITEMS];
    int[][] counted = new int[ITEMS][ITEMS];
    BasketChunk chunk = new BasketChunk(ITEMS, capacity);
    for (int left = 600; left > 0; left--) {
      int[] basket = random.ints(random.nextInt(9), 0, ITEMS).distinct().toArray();
      for (int item : basket) {
        chunk.add(item);
        for (int other : basket) {
          expected[item][other] += item == other ? 0 : 1;
        }
      }
      chunk.endBasket();
      if (chunk.isFull() || left == 1) {
        chunk.drain(
            (item, others) -> {
              for (int place = 0; place < others.size(); place++) {
                counted[item][others.item(place)] += others.count(place);
              }
            });
      }
    }

    assertThat(counted).isDeepEqualTo(expected);
  }
}
