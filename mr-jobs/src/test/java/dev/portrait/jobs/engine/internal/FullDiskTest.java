package dev.portrait.jobs.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.ThisMachine;
import dev.portrait.jobs.LocalJobs;
import dev.portrait.jobs.engine.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.LocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FullDiskTest {
  /** Another test of this JVM may have left Hadoop's own local file system in the cache. */
  private static Folders folders(Path folder) throws IOException {
    return new LocalJobs(folder, Map.of("fs.file.impl.disable.cache", "true")).folders;
  }

  @Test
  void aFailedWriteIsAnIoExceptionAndSoIsEveryCallAfterIt(@TempDir Path folder) throws IOException {
    Folders folders = folders(folder);
    org.apache.hadoop.fs.Path full = folders.resolve("/dev/full");
    FSDataOutputStream out = ((LocalFileSystem) folders.fs(full)).getRawFileSystem().append(full);

    // Larger than the buffer, so that nothing is left for the later calls to write.
    assertThatIOException()
        .isThrownBy(() -> out.write(new byte[1 << 20]))
        .withMessageContaining("/dev/full: No space left");
    assertThatIOException().isThrownBy(out::hflush);
    assertThatIOException().isThrownBy(out::close);
  }

  @Test
  void aFailedReplaceLeavesTheOldFileAndNoDraft(@TempDir Path folder) throws IOException {
    Folders folders = folders(folder);
    Path file =
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("export"), "old");

    assertThatThrownBy(
            () ->
                folders.replace(
                    folders.resolve(file.toString()),
                    out -> {
                      throw new OutOfMemoryError();
                    }))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(file.getParent().toFile().list()).containsExactly("export");
    assertThat(file).hasContent("old");
  }

  @Test
  void theNextWriteRemovesTheDraftOfAKilledProcessAndNoOther(@TempDir Path folder)
      throws Exception {
    Folders folders = folders(folder);
    Path out = Files.createDirectory(folder.resolve("out"));
    long ended = new ProcessBuilder("true").start().onExit().get().pid();
    String machine = Integer.toHexString(ThisMachine.name().hashCode());
    String alive = ".portrait-" + machine + "-" + ProcessHandle.current().pid() + "-1.tmp";
    String elsewhere = ".portrait-0-" + ended + "-1.tmp";
    for (String name :
        List.of(".portrait-" + machine + "-" + ended + "-1.tmp", alive, elsewhere, ".theirs.tmp")) {
      Files.createFile(out.resolve(name));
    }
    Files.setLastModifiedTime(
        Files.createFile(out.resolve(".portrait-0-1-2.tmp")), FileTime.fromMillis(0));

    folders.replace(folders.resolve(out.resolve("backup").toString()), bytes -> bytes.write(1));
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("backup", alive, elsewhere, ".theirs.tmp");
  }
}
