package dev.portrait.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.ingest.InputException;
import dev.portrait.jobs.engine.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManagedTablesTest {
  @TempDir Path folder;
  private final Configuration conf = new Configuration();

  private void write(String name, String... lines) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), List.of(lines));
  }

  private void touch(String names) throws IOException {
    for (String name : names.split(" ")) {
      write(name);
    }
  }

  private void commit(int version, String... actions) throws IOException {
    write("t/_delta_log/%020d.json".formatted(version), actions);
  }

  private static String action(String kind, String path) {
    return "{\"%s\":{\"path\":\"%s\"}}".formatted(kind, path);
  }

  private List<String> found(String argument) throws IOException {
    return InputPaths.expand(new Folders(conf), List.of(folder + "/" + argument)).stream()
        .map(found -> found.file().getPath().getName())
        .toList();
  }

  private void assertRefused(String argument, String words) {
    assertThatThrownBy(() -> found(argument))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t", "t/city=Bad Ems", "t/*/*.parquet", "*"})
  void aDeltaTableGivesItsCurrentFilesHoweverItIsNamed(String argument) throws IOException {
    for (String name : List.of("a", "b", "c")) {
      write("t/city=Bad Ems/" + name + ".parquet");
    }
    String at = "city=Bad%20Ems/";
    commit(
        0, "{\"commitInfo\":{}}", action("add", at + "a.parquet"), action("add", at + "c.parquet"));
    commit(1, action("add", at + "b.parquet"), action("remove", at + "a.parquet"));
    commit(2, action("add", at + "c.parquet"), action("remove", at + "c.parquet"));
    assertThat(found(argument)).containsExactly("b.parquet", "c.parquet");
  }

  @Test
  void aDeltaTableIsRefusedWhereItsCommitsDoNotSettleAFile() throws IOException {
    touch("t/a.parquet");
    commit(20, action("add", "b.parquet"));
    assertRefused("t", "no commit of this Delta table");
    commit(21, "{\"add\":{\"path\":\"a.parquet\",\"deletionVector\":{\"cardinality\":3}}}");
    assertRefused("t", "deletion vector");
    commit(22, action("remove", "a.parquet"));
    assertRefused("t", "no data files");
    commit(23, "{\"add\":");
    assertRefused("t", "Delta table's commit is damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "t/delta_0000001_0000001_0000/bucket_00000 t/delete_delta_0000002_0000002_0000/bucket_00000, t, Hive's transactions",
    "t/dt=1/delta_0000001_0000001_0000/000000_0, t/dt=1/delta_*, Hive's transactions",
    "t/base_0000002/bucket_00000 t/base_0000005_v0000019/bucket_00000, t, Hive's transactions",
    "t/delta_12345678_12345678/bucket_00000, t, Hive's transactions",
    "t/data/dt=1/a.parquet t/metadata/00001-f.metadata.json, t, Iceberg",
    "t/data/dt=1/a.orc t/metadata/v2.metadata.json, t/data/dt=1, Iceberg",
    "t/2024/01/a.parquet t/.hoodie/hoodie.properties, t/2024/*, Hudi"
  })
  void tablesWhoseFilesMayHoldOutdatedRowsAreRefused(String files, String argument, String named)
      throws IOException {
    touch(files);
    assertRefused(argument, named);
  }

  @ParameterizedTest
  @CsvSource({
    "t/dt=1/base_0000005/bucket_00000, t, bucket_00000",
    "t/delta_20240101_20240102/a.csv, t, a.csv",
    "t/data/a.parquet t/metadata/columns.json, t/data, a.parquet",
    "t/exports/a.csv t/_delta_log/00000000000000000000.json, t/exports, a.csv"
  })
  void aCompactedHiveTableAndMereLikenessesAreRead(String files, String argument, String name)
      throws IOException {
    touch(files);
    assertThat(found(argument)).containsExactly(name);
  }

  @Test
  void aTableThatWasOnlyAddedToCanBeReadAsPlainFiles() throws IOException {
    touch("t/.hoodie/hoodie.properties t/a.parquet");
    assertRefused("t", "portrait.table-logs=false");
    conf.set("portrait.table-logs", "false");
    assertThat(found("t")).containsExactly("a.parquet");
  }
}
