package dev.portrait.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The commands of the guide to a cluster work, and print what it shows. */
class GuideIT {
  @Test
  void itsCommandsPrintWhatItShows() throws Exception {
    String transcript = String.join("\n", Release.blocks("docs/guides/on-a-cluster.md", "console"));
    List<String> steps = List.of(transcript.split("(?m)^\\$ bin/portrait "));
    assertThat(steps).hasSizeGreaterThan(3).first().isEqualTo("");
    Site site = Site.shared();
    SecureKafka.start();

    for (String step : steps.subList(1, steps.size())) {
      List<String> lines = step.lines().toList();
      String printed =
          site.portrait(lines.get(0), "-Dportrait.hbase.namespace=guide", Site.SETTINGS, Site.UBER)
              .finish()
              .output();
      for (String line : lines.subList(1, lines.size())) {
        assertThat(printed.replaceAll(" +", " "))
            .as(lines.get(0))
            .containsSubsequence(line.replaceFirst("^…", "").split("…"));
      }
    }
  }
}
