package dev.portrait.jobs.engine.internal;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * Local folders whose files must outlast a power cut. HBase takes a file that it has closed or
 * renamed to be safe, as it is on HDFS, and then drops the log that could rebuild it. So in these
 * folders the local file system syncs at those points.
 */
public final class SyncedFolders {
  private static final Set<Path> ROOTS = new CopyOnWriteArraySet<>();

  private SyncedFolders() {}

  /** For the rest of this process. */
  public static void add(Path folder) {
    ROOTS.add(folder.toAbsolutePath().normalize());
  }

  public static boolean contain(File file) {
    return !ROOTS.isEmpty()
        && ROOTS.stream().anyMatch(file.toPath().toAbsolutePath().normalize()::startsWith);
  }

  /** Syncs a file's content, or a folder's entries. One that is gone meanwhile needs nothing. */
  public static boolean sync(File file) throws IOException {
    // An interrupt would close the channel, and fail a write that has succeeded.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(file.toPath(), StandardOpenOption.READ)) {
      channel.force(true);
      return true;
    } catch (NoSuchFileException gone) {
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
