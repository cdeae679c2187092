package dev.portrait.hbase;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.filter.FirstKeyOnlyFilter;
import org.apache.hadoop.hbase.util.Bytes;

/** Erases users, and remembers a digest of each id so that no writer brings them back. */
public final class ForgottenUsers {
  private static final String PREFIX = "forgotten:";

  private final Schema schema;

  public ForgottenUsers(Schema schema) {
    this.schema = schema;
  }

  /** The SHA-256 of a user id, in hex. */
  public static String digest(byte[] id, int length) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update(id, 0, length);
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /**
   * Records the user as forgotten, then deletes their rows and takes them out of the audiences.
   *
   * @return whether they had a profile
   */
  public boolean forget(String user, PublishLock lock) throws IOException {
    byte[] id = Bytes.toBytes(user);
    lock.confirm();
    new MetaRows(schema)
        .write(PREFIX + digest(id, id.length), Map.of("time", Instant.now().toString()));
    if (!schema.exists(TableKind.PROFILE)) {
      return false;
    }
    try (Table table = schema.open(TableKind.PROFILE)) {
      Result row = table.get(new Get(id));
      // A marker hides only older cells, and their writers' clocks may be ahead of ours.
      long newest = lock.timestamp();
      for (Cell cell : row.isEmpty() ? new Cell[0] : row.rawCells()) {
        newest = Math.max(newest, cell.getTimestamp());
      }
      table.delete(new Delete(id, newest));
      new AudienceIndex(schema).renewBlockOf(user);
      new TagCatalogue(schema).recount(tag -> true);
      return !row.isEmpty();
    }
  }

  /** The digests of all forgotten users. */
  public SortedSet<String> digests() throws IOException {
    SortedSet<String> digests = new TreeSet<>();
    if (!schema.exists(TableKind.META)) {
      return digests;
    }
    Scan scan =
        new Scan()
            .setStartStopRowForPrefixScan(Bytes.toBytes(PREFIX))
            .setFilter(new FirstKeyOnlyFilter());
    try (Table table = schema.open(TableKind.META);
        ResultScanner scanner = table.getScanner(scan)) {
      for (Result row = scanner.next(); row != null; row = scanner.next()) {
        digests.add(Bytes.toString(row.getRow()).substring(PREFIX.length()));
      }
    }
    return digests;
  }
}
