package dev.portrait.jobs.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.jobs.run.Json;
import dev.portrait.settings.Model;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class NothingToMeasureTest {
  private static Quality quality(int usersWithNewIds, int coldPairs) throws IOException {
    return Json.parse(
        "{\"coldPairs\": %d, \"all\": {\"als\": {\"users\": 3}}, \"new\": {\"als\": {\"users\": %d}}}"
            .formatted(coldPairs, usersWithNewIds),
        Quality.class);
  }

  @Test
  void saysWhenNoTestPairIsNew() throws IOException {
    assertThat(NothingToMeasure.caveat(quality(0, 0), true).orElseThrow())
        .contains("every test pair is in training", "can find none")
        .doesNotContain("cold");
    assertThat(NothingToMeasure.caveat(quality(0, 2), false).orElseThrow())
        .contains("or is cold", "known pairs");
    assertThat(NothingToMeasure.caveat(quality(1, 0), true)).isEmpty();
  }

  @Test
  void tellsColdTestPairsFromNone() {
    assertThat(NothingToMeasure.noTestPairs(Model.BRAND, 0))
        .hasMessageStartingWith("no row to test on has a brand");
    assertThat(NothingToMeasure.noTestPairs(Model.BRAND, 1200))
        .hasMessageStartingWith("none of the 1,200 test pairs");
  }
}
