package dev.portrait.cli.session;

import dev.portrait.hbase.ThisMachine;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileUtil;

/** This command's local folder for spills and job files. Those of dead processes are swept away. */
final class ScratchFolder implements Closeable {
  private static final Pattern NAME = Pattern.compile("portrait-(.+)-(\\d+)-\\d+");

  private final Path path;

  ScratchFolder(Path parent) throws IOException {
    String machine = Integer.toHexString(ThisMachine.name().hashCode());
    Files.createDirectories(parent);
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(parent, "portrait-" + machine + "-*")) {
      for (Path other : others) {
        Matcher name = NAME.matcher(other.getFileName().toString());
        if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty()) {
          FileUtil.fullyDelete(other.toFile());
        }
      }
    }
    path =
        Files.createTempDirectory(
            parent, "portrait-" + machine + "-" + ProcessHandle.current().pid() + "-");
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(path.toFile());
  }
}
