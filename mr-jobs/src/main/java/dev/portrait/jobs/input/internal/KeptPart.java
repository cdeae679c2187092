package dev.portrait.jobs.input.internal;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ids.Packed;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Walks over one part of a segment. It is a sequence file of blocks, in the order of their users. A
 * block has, in turn, a user's id and some of their rows, each after its length. A row is its
 * file's number, its length, and the bytes of {@link KeptRows}.
 */
public final class KeptPart implements Closeable {
  /** Leads the key under which guests' rows are kept. No id has it. */
  public static final byte GUEST = 1;

  private final SequenceFile.Reader reader;
  private final Text first = new Text();
  private final Packed block = new Packed();
  private final long[] @Nullable [] files;
  private final long earliest;
  private final long latest;
  private int user;
  private int userLength;
  private int userEnd;
  private int file;
  private int row;
  private long millis;

  public KeptPart(Configuration conf, KeptPlan plan, ReadOptions options, Path part)
      throws IOException {
    reader = new Folders(conf).readSequence(part);
    files = new long[Collections.max(plan.files().keySet()) + 1][];
    plan.files().forEach((number, span) -> files[number] = span);
    earliest = options.earliest();
    latest = options.latest();
  }

  /** Moves to the next run of one user's rows. A user with many has several. */
  public boolean nextUser() throws IOException {
    block.skip(userEnd - block.position());
    if (!block.hasMore() && !reader.next(first, block)) {
      return false;
    }
    userLength = block.getSize();
    user = block.skip(userLength);
    int length = block.getSize();
    userEnd = block.position() + length;
    return true;
  }

  /** Moves to the run's next row that still counts. */
  public boolean nextRow() {
    while (block.position() < userEnd) {
      file = block.getSize();
      row = block.skip(block.getSize());
      millis = EventCodec.time(block.bytes(), row);
      long[] span = file < files.length ? files[file] : null;
      if (span != null && ((millis >= span[0] && millis < span[1]) || !isPlausible())) {
        return true;
      }
    }
    return false;
  }

  /** Holds the user's id and the row. */
  public byte[] bytes() {
    return block.bytes();
  }

  public int user() {
    return user;
  }

  public int userLength() {
    return userLength;
  }

  public boolean isGuest() {
    return block.bytes()[user] == GUEST;
  }

  public int file() {
    return file;
  }

  public int row() {
    return row;
  }

  public int rowEnd() {
    return block.position();
  }

  public long millis() {
    return millis;
  }

  boolean isPlausible() {
    return millis >= earliest && millis <= latest;
  }

  public long position() throws IOException {
    return reader.getPosition();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
