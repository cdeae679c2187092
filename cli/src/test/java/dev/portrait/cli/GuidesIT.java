package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.cli.harness.Guide;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every guide works as it is written. The cluster's tests follow the one that needs a cluster. */
class GuidesIT {
  private static final Path GUIDES = Path.of(System.getProperty("portrait.root"), "docs/guides");

  @TempDir Path folder;

  static List<String> guides() throws IOException {
    try (Stream<Path> pages = Files.list(GUIDES)) {
      return pages
          .map(page -> page.getFileName().toString())
          .filter(name -> name.startsWith(System.getProperty("guide", "")))
          .filter(name -> !name.equals("on-a-cluster.md"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("guides")
  @Tag("slow")
  void itsCommandsPrintWhatItShows(String name) throws IOException {
    try (Guide guide = new Guide(folder)) {
      assertThat(guide.follow(Files.readString(GUIDES.resolve(name)))).isPositive();
    }
  }

  @Test
  void aGuideThatIsWrongFails() throws IOException {
    try (Guide guide = new Guide(folder)) {
      String page = "```csv a.csv\none,two\nthree\n```\n```console\n$ %s\n```\n";
      assertThat(guide.follow(page.formatted("cat a.csv\no…two\nthree"))).isOne();
      for (String wrong : List.of("cat a.csv\nthree\none", "cat a.csv\nfour", "cat b.csv | cat")) {
        assertThatThrownBy(() -> guide.follow(page.formatted(wrong)))
            .isInstanceOf(AssertionError.class);
      }
    }
  }
}
