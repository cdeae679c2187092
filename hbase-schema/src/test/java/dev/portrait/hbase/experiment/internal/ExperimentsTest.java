package dev.portrait.hbase.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.StoreException;
import dev.portrait.tags.experiment.internal.Experiment;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExperimentsTest {
  private static final String CELL =
      "1,a1,audience,psm = high,0.2,7,2024-03-01T00:00:00Z,,control,treatment";

  @Test
  void anExperimentsCellDoesNotChange() throws StoreException {
    Experiment experiment =
        new Experiment(
            "mail",
            "a1",
            Experiment.AUDIENCE,
            "psm = high",
            List.of("control", "treatment"),
            0.2,
            7,
            Instant.parse("2024-03-01T00:00:00Z"),
            null);
    assertThat(Experiments.encode(experiment)).isEqualTo(CELL);
    assertThat(Experiments.decode("mail", CELL)).isEqualTo(experiment);
    assertThatThrownBy(() -> Experiments.decode("mail", "2,other"))
        .hasMessageContaining("upgrade Portrait");
  }
}
