package dev.portrait.jobs.cells.internal;

import dev.portrait.jobs.engine.Folders;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;

/**
 * Where the sorted runs of a file of cells start, with a key every so often to seek by. It stands
 * beside {@code part-X} as {@code index-X}: a version byte, and for each entry whether it starts a
 * run, its position and its key. A file with too many runs has none.
 */
public final class RunIndex {
  private static final int VERSION = 1;
  private static final int MOST_RUNS = 16;
  private static final int BYTES_PER_ENTRY = 256 << 10;

  private final DataOutputBuffer entries = new DataOutputBuffer();
  private final Text last = new Text();
  private int runs;
  private long sinceEntry;

  static Path beside(Path part) {
    return new Path(part.getParent(), part.getName().replaceFirst("part", "index"));
  }

  /** Notes a row that is about to be appended. */
  public void add(Text key, int bytes, SequenceFile.Writer file) throws IOException {
    if (runs > MOST_RUNS) {
      return;
    }
    boolean startsRun = runs == 0 || key.compareTo(last) < 0;
    if (startsRun || sinceEntry >= BYTES_PER_ENTRY) {
      // A compressed file can only be entered at the start of a block.
      file.sync();
      entries.writeBoolean(startsRun);
      entries.writeLong(file.getLength());
      key.write(entries);
      runs += startsRun ? 1 : 0;
      sinceEntry = 0;
    }
    sinceEntry += bytes;
    last.set(key);
  }

  public void write(Folders folders, Path part) throws IOException {
    if (runs <= MOST_RUNS) {
      try (OutputStream out = folders.create(beside(part))) {
        out.write(VERSION);
        out.write(entries.getData(), 0, entries.getLength());
      }
    }
  }

  /** A file's runs; empty if it has no index that this release can read. */
  static Optional<List<SortedRun>> read(Folders folders, FileStatus part) throws IOException {
    Path index = beside(part.getPath());
    byte[] bytes = folders.exists(index) ? folders.read(index) : new byte[0];
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    if (in.read() != VERSION) {
      return Optional.empty();
    }
    List<List<SortedRun.Mark>> marks = new ArrayList<>();
    while (in.available() > 0) {
      if (in.readBoolean()) {
        marks.add(new ArrayList<>());
      }
      marks.get(marks.size() - 1).add(SortedRun.Mark.read(in));
    }
    List<SortedRun> runs = new ArrayList<>();
    for (int run = 0; run < marks.size(); run++) {
      long end = run + 1 < marks.size() ? marks.get(run + 1).get(0).position() : part.getLen();
      runs.add(new SortedRun(part.getPath(), end, marks.get(run)));
    }
    return Optional.of(runs);
  }
}
