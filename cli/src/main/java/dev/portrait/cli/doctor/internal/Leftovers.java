package dev.portrait.cli.doctor.internal;

import dev.portrait.hbase.Waiting;
import dev.portrait.jobs.engine.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.fs.Path;

/** A scratch folder. Closing removes it, and those above it that were made for it. */
final class Leftovers implements Closeable {
  private final Folders folders;
  private final Path scratch;
  private final List<Path> madeAbove = new CopyOnWriteArrayList<>();
  private volatile boolean made;

  Leftovers(Folders folders, Path scratch) {
    this.folders = folders;
    this.scratch = scratch;
  }

  void create() throws IOException {
    for (Path above = scratch.getParent();
        above != null && !folders.exists(above);
        above = above.getParent()) {
      madeAbove.add(above);
    }
    made = folders.fs(scratch).mkdirs(scratch);
    if (!made) {
      throw new IOException("cannot write to " + Folders.display(scratch.getParent()));
    }
  }

  @Override
  public void close() throws IOException {
    if (made) {
      Waiting.closeCalmly(this::remove);
    }
  }

  private void remove() throws IOException {
    folders.delete(scratch);
    for (Path above : madeAbove) {
      // Another command may have begun to use it.
      if (folders.list(above, "").isEmpty()) {
        folders.fs(above).delete(above, false);
      }
    }
  }
}
