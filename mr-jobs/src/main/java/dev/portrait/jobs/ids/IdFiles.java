package dev.portrait.jobs.ids;

import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.ingest.sort.RecordSink;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.Scratch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Files of one id a line. An id holds no control character, so none holds a line break. */
public final class IdFiles {
  private IdFiles() {}

  public static void write(OutputStream out, byte[] id, int from, int length) throws IOException {
    out.write(id, from, length);
    out.write('\n');
  }

  /** Reads a dictionary: an id's index is its line, counted from 0. */
  public static IdTable read(Folders folders, Path file) throws IOException {
    IdTable table = new IdTable();
    forEach(folders, file, table::add);
    return table;
  }

  /** Passes on the distinct ids of some files in text order, and returns their number. */
  public static long merge(Folders folders, List<FileStatus> files, RecordSink sink)
      throws IOException {
    try (ExternalSorter sorter = Scratch.sorter(folders.conf())) {
      for (FileStatus file : files) {
        forEach(folders, file.getPath(), sorter::add);
      }
      return sorter.drain(sink);
    }
  }

  /** Replaces the tasks' id files, whose names start with {@code prefix}, by one dictionary. */
  public static long mergeInto(Folders folders, Path dictionary, String prefix) throws IOException {
    List<FileStatus> files = folders.list(dictionary.getParent(), prefix);
    long count;
    try (OutputStream out = new BufferedOutputStream(folders.create(dictionary), 1 << 16)) {
      count = merge(folders, files, (id, from, length) -> write(out, id, from, length));
    }
    for (FileStatus file : files) {
      folders.delete(file.getPath());
    }
    return count;
  }

  public static void forEach(Folders folders, Path file, RecordSink sink) throws IOException {
    byte[] bytes = folders.read(file);
    for (int start = 0, end = 0; end < bytes.length; end++) {
      if (bytes[end] == '\n') {
        sink.accept(bytes, start, end - start);
        start = end + 1;
      }
    }
  }
}
