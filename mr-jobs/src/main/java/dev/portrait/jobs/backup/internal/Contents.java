package dev.portrait.jobs.backup.internal;

import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.backup.internal.SourceCells;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.apache.hadoop.hbase.Cell;

/** What a backup holds, or what a restore took from one. */
public final class Contents implements BackupFile.Sink {
  private Instant made = Instant.EPOCH;
  private long shopCells;
  private long events;
  private long files;
  private final Set<String> forgotten = new HashSet<>();

  Contents() {}

  @Override
  public void time(Instant time) {
    made = time;
  }

  @Override
  public void accept(TableKind table, Cell cell) {
    shopCells += table == TableKind.SHOP ? 1 : 0;
    events += SourceCells.isEvent(table, cell) ? 1 : 0;
  }

  @Override
  public void file(String path, byte[] content) {
    files++;
  }

  @Override
  public void forgotten(String digest) {
    forgotten.add(digest);
  }

  /** Each had two cells. */
  void leaveOutAliases(long aliases) {
    shopCells -= 2 * aliases;
  }

  Instant exactTime() {
    return made;
  }

  Set<String> digests() {
    return forgotten;
  }

  public Instant made() {
    return made.truncatedTo(ChronoUnit.SECONDS);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,d cells of the shop table, %,d stored events, %,d forgotten users, %,d files of centres and evaluations",
        shopCells,
        events,
        forgotten.size(),
        files);
  }
}
