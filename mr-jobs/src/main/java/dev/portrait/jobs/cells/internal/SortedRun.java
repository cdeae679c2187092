package dev.portrait.jobs.cells.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/**
 * A stretch of a file of cells whose keys do not fall.
 *
 * @param marks some of its rows, from its first on
 */
record SortedRun(Path file, long end, List<Mark> marks) {
  /** Where a row starts, and its key. */
  record Mark(long position, Text key) {
    static Mark read(DataInput in) throws IOException {
      Mark mark = new Mark(in.readLong(), new Text());
      mark.key.readFields(in);
      return mark;
    }
  }

  /** The last marked position before which no row has {@code key} or a later one. */
  long seek(Text key) {
    long position = marks.get(0).position;
    for (int at = 1; at < marks.size() && marks.get(at).key.compareTo(key) < 0; at++) {
      position = marks.get(at).position;
    }
    return position;
  }

  void write(DataOutput out) throws IOException {
    Text.writeString(out, file.toUri().toASCIIString());
    out.writeLong(end);
    out.writeInt(marks.size());
    for (Mark mark : marks) {
      out.writeLong(mark.position);
      mark.key.write(out);
    }
  }

  static SortedRun read(DataInput in) throws IOException {
    SortedRun run =
        new SortedRun(new Path(URI.create(Text.readString(in))), in.readLong(), new ArrayList<>());
    for (int left = in.readInt(); left > 0; left--) {
      run.marks.add(Mark.read(in));
    }
    return run;
  }
}
