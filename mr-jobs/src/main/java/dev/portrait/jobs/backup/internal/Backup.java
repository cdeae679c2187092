package dev.portrait.jobs.backup.internal;

import com.google.common.collect.Sets;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.backup.internal.SourceCells;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.internal.Draft;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.internal.BackupRegistry;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsPermission;

/** One backup's file, on any Hadoop file system. */
public record Backup(Folders folders, Path path) {
  private static final FsPermission OWNER_ONLY = new FsPermission("600");

  /** Refuses a path at which a backup would destroy something other than a backup. */
  public void requireReplaceable() throws IOException {
    if (!folders.exists(path)) {
      return;
    }
    if (folders.fs(path).getFileStatus(path).isDirectory()) {
      throw new UsageException(name() + " is a folder; name a file");
    }
    try (InputStream in = folders.open(path)) {
      if (folders.fs(path).getFileStatus(path).getLen() > 0 && !BackupFile.startsAsOne(in)) {
        throw new UsageException(name() + " exists and is not a backup; name another file");
      }
    }
  }

  /**
   * The file appears whole and on disk, after it has been read back; until then an older one stays.
   */
  public Contents write(Home home, Schema schema) throws IOException {
    FileSystem fs = folders.fs(path);
    Contents contents;
    try (Draft draft = new Draft(fs, path)) {
      try (FSDataOutputStream out = FileSystem.create(fs, draft.path(), OWNER_ONLY)) {
        BackupFile.write(out, sink -> collect(home, schema, sink));
        if (out.hasCapability(StreamCapabilities.HSYNC)) {
          out.hsync();
        }
      }
      contents = new Backup(folders, draft.path()).check();
      draft.commit();
    }
    BackupRegistry registry = new BackupRegistry(folders, home.path());
    registry.add(path);
    registry.prune();
    // Whoever was forgotten after the file's list was read, and before the registry knew the file.
    for (String digest : Sets.difference(forgottenIn(home, schema), contents.digests())) {
      folders.create(new Path(BackupRegistry.forgottenSince(path), digest)).close();
    }
    return contents;
  }

  private void collect(Home home, Schema schema, BackupFile.Sink sink) throws IOException {
    sink.time(Instant.now());
    SourceCells.forEach(schema, sink);
    for (String folder : List.of("centres", "quality")) {
      for (FileStatus file : folders.list(new Path(home.path(), folder), "")) {
        String name = folder + "/" + file.getPath().getName();
        if (BackupFile.HOME_FILE.matcher(name).matches()) {
          sink.file(name, folders.read(file.getPath()));
        }
      }
    }
    for (String digest : forgottenIn(home, schema)) {
      sink.forgotten(digest);
    }
  }

  static Set<String> forgottenIn(Home home, Schema schema) throws IOException {
    Set<String> digests = new ForgottenUsers(schema).digests();
    digests.addAll(BackupRegistry.digestsIn(home.folders(), Home.forgotten(home.path())));
    return digests;
  }

  /**
   * Reads all of it.
   *
   * @throws UsageException unless it is a whole backup that this release can restore
   */
  public Contents check() throws IOException {
    if (!folders.exists(path) || folders.fs(path).getFileStatus(path).isDirectory()) {
      throw new UsageException(name() + ": no such file");
    }
    Contents contents = new Contents();
    read(contents);
    return contents;
  }

  void read(BackupFile.Sink sink) throws IOException {
    try (InputStream in = folders.open(path)) {
      BackupFile.read(name(), in, sink);
    }
  }

  public String name() {
    return Folders.display(path);
  }
}
