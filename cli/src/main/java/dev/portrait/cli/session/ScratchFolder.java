package dev.portrait.cli.session;

import dev.portrait.jobs.engine.internal.ProcessFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.fs.FileUtil;

/** This command's local folder for spills and job files. Those of dead processes are swept away. */
final class ScratchFolder implements Closeable {

  private final Path path;

  ScratchFolder(Path parent) throws IOException {
    Files.createDirectories(parent);
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, "portrait-*")) {
      for (Path other : others) {
        if (ProcessFiles.isOrphan(other.getFileName().toString())) {
          FileUtil.fullyDelete(other.toFile());
        }
      }
    }
    path =
        Files.createDirectory(
            parent.resolve(ProcessFiles.newName()),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(path.toFile());
  }
}
