package dev.portrait.jobs.warehouse.internal;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.USERS;
import static dev.portrait.jobs.warehouse.internal.WarehouseFilesTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.RowReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The files in {@code resources/warehouse} hold invented rows. */
class UnusualFilesTest {
  private static byte[] file(String name) throws IOException {
    return Files.readAllBytes(
        Path.of(System.getProperty("portrait.root"), "mr-jobs/src/test/resources/warehouse", name));
  }

  /** The first 1,024 of its 3,000 rows have a struct {@code user} with an id. */
  @Test
  void theFieldsOfANullStructInOrcAreMissing() throws IOException {
    List<String> rows = read(BEHAVIOR, file("null-struct.orc"), 1);
    assertThat(rows.size()).isEqualTo(1024);
    assertThat(read(BEHAVIOR, file("null-struct.orc"), 7)).isEqualTo(rows);
  }

  @Test
  void orcWithBloomFiltersIsSplit() throws IOException {
    List<String> rows = read(BEHAVIOR, file("bloom-filter.orc"), 3);
    assertThat(rows).hasSize(300_000).isEqualTo(read(BEHAVIOR, file("bloom-filter.orc"), 1));
  }

  /** Each of its 520 rows refers to the same 3 MB in a dictionary. */
  @Test
  void aLongValueInADictionaryTakesTheMemoryOfOneRow() throws IOException {
    ByteSource source = ByteSource.of("in", file("long-value.parquet"));
    FileFormat format = FileFormat.detect(source, ReadOptions.of(USERS, Map.of()));
    long characters = 0;
    try (RowReader reader = RowReader.open(source, format, 0, source.length(), reject -> {})) {
      while (reader.next()) {
        characters += reader.row().extras().get("note").length();
      }
    }
    assertThat(characters).isEqualTo(520 * 3_000_000L);
  }

  /** Its one row has a list that refers 5,000 times to the same 900 KB. */
  @Test
  void aRowThatOutgrowsTheHeapIsRefused() {
    assertThatThrownBy(() -> read(USERS, file("long-list.parquet"), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a row has more than");
  }

  @Test
  void parquetWithLz4NeedsNoFraming() throws IOException {
    assertThat(read(USERS, file("unframed-lz4.parquet"), 1))
        .containsExactly("u1 {city=Graz}", "u2 {city=Linz}");
  }
}
