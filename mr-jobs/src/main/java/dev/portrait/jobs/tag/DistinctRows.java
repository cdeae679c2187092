package dev.portrait.jobs.tag;

import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.ingest.sort.RecordSink;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Sorts one user's rows and drops the repeated ones: a few in a list, and more by spilling. */
final class DistinctRows implements Closeable {
  private final List<byte[]> few = new ArrayList<>();
  private final ExternalSorter many;
  private final long listBytes;

  DistinctRows(Configuration conf) throws IOException {
    this.many = Scratch.sorter(conf);
    this.listBytes = new Settings(conf).sortBuffer(Engine.tasksPerJvm(conf)) / 64;
  }

  /** Passes on each distinct row in byte order, and returns how many others there were. */
  long dropDuplicates(Iterable<Packed> rows, RecordSink sink) throws IOException {
    few.clear();
    long total = 0;
    long bytes = 0;
    for (Packed row : rows) {
      total++;
      bytes += row.limit();
      if (bytes <= listBytes) {
        few.add(Arrays.copyOf(row.bytes(), row.limit()));
      } else {
        many.add(row.bytes(), 0, row.limit());
      }
    }
    if (bytes > listBytes) {
      for (byte[] row : few) {
        many.add(row, 0, row.length);
      }
      return total - many.drain(sink);
    }
    few.sort(Arrays::compareUnsigned);
    for (int i = 0; i < few.size(); i++) {
      if (i == 0 || !Arrays.equals(few.get(i), few.get(i - 1))) {
        sink.accept(few.get(i), 0, few.get(i).length);
        total--;
      }
    }
    return total;
  }

  @Override
  public void close() throws IOException {
    many.close();
  }
}
