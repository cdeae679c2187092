package dev.portrait.jobs.demo.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.LocalJobs;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoRunsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "demo-20240101-120000, demo/users.csv, demo-001, true",
    "demo-20240101-120000-2, moved/users.csv, demo-900, true",
    "experiment, demo/users.csv, demo-001, true",
    "demo-20240101-120000, users.csv, u1, false",
    "demo-1, users.csv, demo-001, false",
    "night, demo/users.csv, demo-901, false",
    "night, demolition/users.csv, demo-001, false"
  })
  void aRunIsTheDemosByItsOriginAndItsUsers(String id, String file, String user, boolean demo)
      throws IOException {
    LocalJobs jobs = new LocalJobs(folder);
    List<Stage> plan =
        List.of(
            new LocalJobs.Step(
                "tag-users",
                List.of(),
                new TreeMap<>(Map.of("users " + Folders.display(jobs.path(file)), "9 bytes")),
                stage -> {
                  try (CellFiles cells = new CellFiles(stage, TableKind.PROFILE)) {
                    cells.put(Column.tag("gender"), "male");
                    cells.endRow(user);
                  }
                }));
    jobs.chain.execute(jobs.chain.runFor(plan, Optional.of(id)), plan);
    assertThat(new DemoRuns(jobs.home).contains(id)).isEqualTo(demo);
  }

  @Test
  void aRunOfAnotherHomeIsJudgedByItsId() throws IOException {
    DemoRuns demo = new DemoRuns(new LocalJobs(folder).home);
    assertThat(demo.contains("demo-20240101-120000")).isTrue();
    assertThat(demo.contains("demo-day")).isFalse();
  }
}
