package dev.portrait.jobs.engine;

import dev.portrait.jobs.engine.internal.Draft;
import dev.portrait.jobs.internal.compress.ZstdBlockCodec;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.SequenceFileInputFormat;

/** Everyday operations on paths of any Hadoop file system. */
public record Folders(Configuration conf) {
  private static final Pattern HAS_SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:/.*");

  /** Receives the records of sequence files. The key and value are reused. */
  public interface RecordSink<K, V> {
    void accept(K key, V value) throws IOException;
  }

  /** Produces a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The absolute path for what a user typed; without a scheme it is on the default file system. */
  public Path resolve(String typed) throws IOException {
    Path path =
        HAS_SCHEME.matcher(typed).matches()
            ? new Path(typed)
            : new Path(null, null, typed.startsWith("/") ? typed : "./" + typed);
    return fs(path).makeQualified(path);
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  /** A path as its user would write it. */
  public static String display(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  public FileSystem fs(Path path) throws IOException {
    return path.getFileSystem(conf);
  }

  public boolean exists(Path path) throws IOException {
    return fs(path).exists(path);
  }

  public void delete(Path path) throws IOException {
    if (!fs(path).delete(path, true) && exists(path)) {
      throw new IOException("cannot delete " + display(path));
    }
  }

  /** Moves a file or folder to a path that does not exist. */
  public void move(Path from, Path to) throws IOException {
    if (exists(to) || !fs(from).rename(from, to)) {
      throw new IOException("cannot move " + display(from) + " to " + display(to));
    }
  }

  public void copy(Path from, Path to) throws IOException {
    FileUtil.copy(fs(from), from, fs(to), to, false, conf);
  }

  /** A folder's entries whose names start with {@code prefix}, by name; none if it is absent. */
  public List<FileStatus> list(Path folder, String prefix) throws IOException {
    try {
      return Arrays.stream(fs(folder).listStatus(folder, path -> path.getName().startsWith(prefix)))
          .sorted()
          .toList();
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  /** The part files that a job wrote into a folder. */
  public List<FileStatus> parts(Path folder) throws IOException {
    return list(folder, "part-");
  }

  public long partBytes(Path folder) throws IOException {
    return parts(folder).stream().mapToLong(FileStatus::getLen).sum();
  }

  /** Makes these folders' part files the job's input. There may be none. */
  public void setInput(Job job, Path... inputs) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path input : inputs) {
      // Input paths are globs, so a home with [ or * in its name has to be escaped.
      parts(input).forEach(part -> files.add(withoutGlobs(part.getPath())));
    }
    if (files.isEmpty()) {
      job.setInputFormatClass(EmptyInputFormat.class);
      return;
    }
    job.setInputFormatClass(SequenceFileInputFormat.class);
    FileInputFormat.setInputPaths(job, files.toArray(Path[]::new));
  }

  public static Path withoutGlobs(Path path) {
    URI uri = path.toUri();
    return new Path(
        uri.getScheme(),
        uri.getAuthority(),
        uri.getPath().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0"));
  }

  public FSDataOutputStream create(Path file) throws IOException {
    return fs(file).create(file, true);
  }

  public FSDataInputStream open(Path file) throws IOException {
    return fs(file).open(file);
  }

  public byte[] read(Path file) throws IOException {
    try (InputStream in = open(file)) {
      return in.readAllBytes();
    }
  }

  /** Replaces a file so that a reader, or a crash, sees all of the old or all of the new. */
  public void replace(Path file, Content content) throws IOException {
    try (Draft draft = new Draft(fs(file), file)) {
      try (OutputStream out = create(draft.path())) {
        content.writeTo(out);
      }
      draft.commit();
    }
  }

  public SequenceFile.Writer writeSequence(
      Path file, Class<? extends Writable> key, Class<? extends Writable> value)
      throws IOException {
    return SequenceFile.createWriter(
        conf,
        SequenceFile.Writer.file(file),
        SequenceFile.Writer.keyClass(key),
        SequenceFile.Writer.valueClass(value),
        SequenceFile.Writer.compression(SequenceFile.CompressionType.NONE));
  }

  /** The same in compressed blocks, for large files that only Portrait reads. */
  public SequenceFile.Writer writeCompressed(
      Path file, Class<? extends Writable> key, Class<? extends Writable> value)
      throws IOException {
    Configuration blocks = new Configuration(conf);
    // A merge holds a block of each of hundreds of files.
    blocks.setInt(CommonConfigurationKeysPublic.IO_SEQFILE_COMPRESS_BLOCKSIZE_KEY, 128 << 10);
    return SequenceFile.createWriter(
        blocks,
        SequenceFile.Writer.file(file),
        SequenceFile.Writer.keyClass(key),
        SequenceFile.Writer.valueClass(value),
        SequenceFile.Writer.compression(SequenceFile.CompressionType.BLOCK, new ZstdBlockCodec()));
  }

  public SequenceFile.Reader readSequence(Path file) throws IOException {
    return new SequenceFile.Reader(conf, SequenceFile.Reader.file(file));
  }

  /** Reads every record of a folder's part files. */
  public <K extends Writable, V extends Writable> void forEachRecord(
      Path folder, K key, V value, RecordSink<K, V> sink) throws IOException {
    for (FileStatus part : parts(folder)) {
      try (SequenceFile.Reader reader = readSequence(part.getPath())) {
        while (reader.next(key, value)) {
          sink.accept(key, value);
        }
      }
    }
  }
}
