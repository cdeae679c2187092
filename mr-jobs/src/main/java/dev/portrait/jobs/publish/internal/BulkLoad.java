package dev.portrait.jobs.publish.internal;

import dev.portrait.hbase.StoreException;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.internal.compress.ZstdBlockCodec;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.HConstants;
import org.apache.hadoop.hbase.TableName;
import org.apache.hadoop.hbase.client.Admin;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.RegionLocator;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.tool.BulkLoadHFilesTool;

/**
 * Hands HFiles to HBase. Region servers rename them into place, which HDFS refuses into, out of and
 * between encryption zones. So they are told to copy, unless both ends are known to be in none.
 */
public final class BulkLoad {
  private BulkLoad() {}

  /** Loads a folder that has a folder of HFiles for each family. */
  public static void into(Connection connection, TableName name, Path hfiles) throws IOException {
    Configuration conf = connection.getConfiguration();
    // The tool reads each file's index, which is compressed.
    ZstdBlockCodec.applyToHBase(conf);
    try (Admin admin = connection.getAdmin();
        Table table = connection.getTable(name);
        RegionLocator regions = connection.getRegionLocator(name)) {
      new BulkLoadHFilesTool(conf)
          .doBulkLoad(hfiles, admin, table, regions, false, mustCopy(conf, hfiles));
    } catch (IOException e) {
      // The servers tell the client nothing but that they did not load a file.
      if (!String.valueOf(e.getMessage()).startsWith("Retry attempted")) {
        throw e;
      }
      StoreException refusal =
          new StoreException(
              "the region servers of "
                  + name
                  + " did not take the HFiles in "
                  + Folders.display(hfiles)
                  + "; they must be able to read and write there, and their logs say why they"
                  + " could not, after \"Failed to complete bulk load\"");
      refusal.initCause(e);
      throw refusal;
    }
  }

  private static boolean mustCopy(Configuration conf, Path hfiles) {
    if (Folders.isLocal(hfiles)) {
      return false;
    }
    // HBase's default is a local folder, which means that this client was not told.
    Path root = new Path(conf.get(HConstants.HBASE_DIR, "/"));
    return root.toUri().getScheme() == null
        || mayBeEncrypted(conf, hfiles)
        || mayBeEncrypted(conf, root);
  }

  private static boolean mayBeEncrypted(Configuration conf, Path folder) {
    try {
      return folder.getFileSystem(conf).getFileStatus(folder).isEncrypted();
    } catch (IOException | IllegalArgumentException hiddenFromThisUser) {
      return true;
    }
  }
}
