package dev.portrait.jobs.engine.internal;

import dev.portrait.hbase.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/**
 * A hidden file that takes its target's place in one rename, once it is whole and on disk. Closing
 * removes a draft that was not committed, and the next draft in a folder removes those of killed
 * processes.
 */
public final class Draft implements Closeable {
  /** After so long without a write, a draft from another machine or boot counts as abandoned. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  private final FileSystem fs;
  private final Path target;
  private final Path path;

  public Draft(FileSystem fs, Path target) {
    this.fs = fs;
    this.target = target;
    this.path = new Path(target.getParent(), "." + ProcessFiles.newName() + ".tmp");
    removeAbandoned();
  }

  private void removeAbandoned() {
    long oldest = System.currentTimeMillis() - ABANDONED.toMillis();
    try {
      for (FileStatus other : fs.listStatus(target.getParent())) {
        String name = other.getPath().getName();
        if (other.isFile()
            && ProcessFiles.isOurs(name)
            && (ProcessFiles.isOrphan(name) || other.getModificationTime() < oldest)) {
          fs.delete(other.getPath(), false);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      // The folder is new, or may be written to but not listed.
      System.getLogger(Draft.class.getName())
          .log(System.Logger.Level.DEBUG, "did not look for abandoned drafts", e);
    }
  }

  /** Where the content is to be written. */
  public Path path() {
    return path;
  }

  public void commit() throws IOException {
    if (fs instanceof LocalFileSystem local) {
      // Or a power cut could leave the new name with no content.
      SyncedFolders.sync(local.pathToFile(path));
    }
    // A local rename overwrites; HDFS has to be asked to.
    if (!fs.rename(path, target)) {
      FileContext.getFileContext(target.toUri(), fs.getConf())
          .rename(path, target, Options.Rename.OVERWRITE);
    }
  }

  @Override
  public void close() throws IOException {
    Waiting.closeCalmly(() -> fs.delete(path, false));
  }
}
