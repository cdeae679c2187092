package dev.portrait.ingest.mapping.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MappingFilesTest {
  @Test
  void everyFileOfTheFolderIsBuiltIn() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../conf/mappings"))) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString().replace(".yaml", ""))
                  .filter(name -> !name.equals("usual-words")))
          .containsExactlyInAnyOrderElementsOf(MappingFiles.BUILT_IN);
    }
  }
}
