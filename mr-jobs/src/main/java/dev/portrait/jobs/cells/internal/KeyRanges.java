package dev.portrait.jobs.cells.internal;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;

/**
 * Cuts a table's regions into the key ranges of a job's tasks. A table has few regions for its size
 * until HBase has split it, as when a consumer or a small trial created it.
 */
final class KeyRanges {
  /** Each task adds a file to its region's stores, and HBase delays flushes above 16 of them. */
  private static final int MOST_PER_REGION = 12;

  private KeyRanges() {}

  /**
   * The first key of each range. No range spans two regions.
   *
   * @param tasks how many tasks suit so many bytes of cells
   */
  static List<byte[]> starts(
      List<SortedRun> runs, List<byte[]> regionStarts, LongToIntFunction tasks) {
    NavigableMap<byte[], Long> bytesFrom = new TreeMap<>(Arrays::compareUnsigned);
    for (SortedRun run : runs) {
      long end = run.end();
      for (SortedRun.Mark mark : Lists.reverse(run.marks())) {
        bytesFrom.merge(mark.key().copyBytes(), end - mark.position(), Long::sum);
        end = mark.position();
      }
    }
    long total = sum(bytesFrom);
    double share = Math.max(1, (double) total / tasks.applyAsInt(total));
    List<byte[]> starts = new ArrayList<>();
    for (int region = 0; region < regionStarts.size(); region++) {
      byte[] start = regionStarts.get(region);
      SortedMap<byte[], Long> within =
          region + 1 < regionStarts.size()
              ? bytesFrom.subMap(start, regionStarts.get(region + 1))
              : bytesFrom.tailMap(start);
      long bytes = sum(within);
      long pieces = Math.min(MOST_PER_REGION, Math.round((double) bytes / share));
      starts.add(start);
      long before = 0;
      long piece = 1;
      for (Map.Entry<byte[], Long> mark : within.entrySet()) {
        if (piece < pieces && before * pieces >= bytes * piece) {
          starts.add(mark.getKey());
          piece++;
        }
        before += mark.getValue();
      }
    }
    return starts;
  }

  private static long sum(Map<byte[], Long> bytes) {
    return bytes.values().stream().mapToLong(Long::longValue).sum();
  }
}
