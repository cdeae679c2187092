package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A home as a power cut or a kill can leave it. */
class DamagedHomeIT {
  @TempDir Path folder;

  @Test
  void emptyFilesAreNamedAndStopNothingElse() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.ranker", "off").set("portrait.models", "cate");
    Path log = shop.write("log.csv", Logs.of("1,pv,a,x"));
    for (String run : List.of("empty", "zeros", "stage")) {
      shop.portrait("score", "--behavior", log, "--run", run).ok();
    }
    shop.write("home/runs/empty/run.json", "");
    shop.write("home/runs/zeros/run.json", "\0".repeat(300));
    shop.write("home/runs/stage/score/stage.json", "{\"format\":2,\"na");
    shop.write("home/quality/cate.json", "");

    assertThat(shop.portrait("runs").ok().err())
        .contains(
            "run empty cannot be used",
            "run.json is damaged: it is empty",
            "run zeros",
            "run stage");
    SharedKafka.connect(shop);
    Outcome doctor = shop.portrait("doctor", "--timeout", 600);
    assertThat(doctor.failure(1)).endsWith("these checks failed: saved files");
    assertThat(doctor.out()).contains("empty/run.json", "score/stage.json", "quality/cate.json");

    shop.set("portrait.runs.keep", 1).portrait("run", "--behavior", log).ok();
    assertThat(shop.home().resolve("runs").toFile().list())
        .as("one of them, and the published one")
        .hasSize(2);
    try (Served api = new Served(shop, "--no-consume")) {
      assertThat(api.get("runs").json().findValuesAsText("state")).containsExactly("published");
      api.get("quality").is(200);
    }
  }
}
