package dev.portrait.cli.embedded;

import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.hbase.HConstants;
import org.apache.hadoop.hbase.LocalHBaseCluster;
import org.apache.hadoop.hbase.regionserver.HRegion;
import org.apache.hadoop.hbase.regionserver.HStore;
import org.apache.log4j.Logger;

/**
 * Does at each stop what HBase's periodic chores do on a cluster. The HBase of a command never
 * lives until their first turn, so replaced files and erased cells would stay for ever.
 */
final class Housekeeping {
  /** One compaction takes at most ten files, and none that one in the background has selected. */
  private static final int MOST_ROUNDS = 30;

  private Housekeeping() {}

  /**
   * Compacts the regions whose major compaction is due, and deletes the files that nothing uses.
   */
  static void beforeStop(LocalHBaseCluster cluster) {
    try {
      for (HRegion region : cluster.getRegionServer(0).getRegions()) {
        for (int round = 0; round < MOST_ROUNDS && isDue(region); round++) {
          region.flush(true);
          region.compact(true);
          region.waitForFlushesAndCompactions();
          Waiting.pause(Duration.ofMillis(10L * round));
        }
        for (HStore store : region.getStores()) {
          store.closeAndArchiveCompactedFiles();
        }
      }
      // HBase's own cleaner, since a snapshot may still need a file of the archive.
      Waiting.result(cluster.getMaster(0).getHFileCleaner().triggerCleanerNow());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      Logger.getLogger(Housekeeping.class).warn("left to the next command", e);
    }
  }

  private static boolean isDue(HRegion region) throws IOException {
    for (HStore store : region.getStores()) {
      if (store.shouldPerformMajorCompaction()) {
        return true;
      }
    }
    return false;
  }

  /** A log is moved to this folder once all of it is in HFiles, and only replication reads it. */
  static void afterStop(Path rootFolder) {
    FileUtil.fullyDeleteContents(rootFolder.resolve(HConstants.HREGION_OLDLOGDIR_NAME).toFile());
  }
}
