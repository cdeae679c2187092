package dev.portrait.jobs.engine;

import dev.portrait.jobs.engine.internal.LocalFileStream;
import dev.portrait.jobs.engine.internal.SyncedFolders;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/**
 * The local file system without Hadoop's costs: the stock one forks {@code chmod} or {@code ls} for
 * every permission unless its native library is installed, and leaves a .crc beside every file.
 */
public final class NioFileSystem extends LocalFileSystem {
  public NioFileSystem() {
    super(new Raw());
    setWriteChecksum(false);
    setVerifyChecksum(false);
  }

  /** Makes {@code file:} paths use this class. */
  public static void install(Configuration conf) {
    conf.setClass("fs.file.impl", NioFileSystem.class, FileSystem.class);
  }

  /** The stock method takes a colon in a file's name for a URI scheme. */
  @Override
  public Path getChecksumFile(Path file) {
    return new Path(file.getParent(), new Path(null, null, "./." + file.getName() + ".crc"));
  }

  private static final class Raw extends RawLocalFileSystem {
    /**
     * For every record, a task sums up all threads' statistics of its file's scheme; so they go by
     * another.
     */
    @Override
    public void initialize(URI uri, Configuration conf) throws IOException {
      super.initialize(URI.create("local:///"), conf);
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        Path path, boolean append, @Nullable FsPermission permission) throws IOException {
      OutputStream out = super.createOutputStreamWithMode(path, append, permission);
      File file = pathToFile(path);
      boolean synced = SyncedFolders.contain(file);
      if (synced) {
        SyncedFolders.sync(file.getParentFile());
      }
      return new LocalFileStream(file, out, synced);
    }

    @Override
    protected boolean mkOneDirWithMode(Path path, File folder, @Nullable FsPermission permission)
        throws IOException {
      boolean made = super.mkOneDirWithMode(path, folder, permission);
      if (made && SyncedFolders.contain(folder)) {
        SyncedFolders.sync(folder.getParentFile());
      }
      return made;
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      File target = pathToFile(to);
      if (!SyncedFolders.contain(target)) {
        return super.rename(from, to);
      }
      // A bulk load's file was written elsewhere.
      SyncedFolders.sync(pathToFile(from));
      boolean renamed = super.rename(from, to);
      SyncedFolders.sync(target.getParentFile());
      return renamed;
    }

    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
      String symbols =
          permission.getUserAction().SYMBOL
              + permission.getGroupAction().SYMBOL
              + permission.getOtherAction().SYMBOL;
      Files.setPosixFilePermissions(
          pathToFile(path).toPath(), PosixFilePermissions.fromString(symbols));
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      File file = pathToFile(path);
      if (!file.exists()) {
        throw new FileNotFoundException("File " + path + " does not exist");
      }
      PosixFileAttributes attributes;
      try {
        attributes = Files.readAttributes(file.toPath(), PosixFileAttributes.class);
      } catch (FileSystemException goneMeanwhile) {
        throw new FileNotFoundException("File " + path + " does not exist");
      }
      return new FileStatus(
          attributes.size(),
          attributes.isDirectory(),
          1,
          getDefaultBlockSize(path),
          attributes.lastModifiedTime().toMillis(),
          attributes.lastAccessTime().toMillis(),
          FsPermission.valueOf("-" + PosixFilePermissions.toString(attributes.permissions())),
          attributes.owner().getName(),
          attributes.group().getName(),
          new Path(file.getPath()).makeQualified(getUri(), getWorkingDirectory()));
    }
  }
}
