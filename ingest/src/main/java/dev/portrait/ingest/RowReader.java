package dev.portrait.ingest;

import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.records.internal.Records;
import java.io.Closeable;
import java.io.IOException;

/**
 * Reads the records that begin in a byte range of a file. Each one that holds data is returned,
 * ignored, anonymous or rejected.
 *
 * <p>A bad record never throws. {@link #next} throws {@link InputException} only when the rest of
 * the file cannot be trusted: it is damaged, or a second header reorders the columns.
 */
public final class RowReader implements Closeable {
  private final StoredFile file;
  private final Records records;
  private final RejectSink rejects;
  private final RowParser parser;
  private final Row row;
  private final boolean keepsExtras;
  private final boolean keepsAnonymous;
  private long ignored;
  private long anonymous;
  private long absurdTimes;

  private RowReader(ByteSource source, Format format, long start, long end, RejectSink rejects)
      throws IOException {
    this.file = new StoredFile(source, format.container().member(), format.options());
    try {
      this.records = Records.open(source, file, format, start, end);
    } catch (IOException e) {
      throw file.explain(e);
    }
    this.rejects = rejects;
    this.keepsExtras = format.kind().keepsExtras();
    this.keepsAnonymous = format.options().keepsAnonymous();
    this.parser = new RowParser(format, records.cells(), records::text);
    this.row = parser.row();
  }

  /** Opens {@code [start, end)}; a file that is not splittable only from 0, and to its end. */
  public static RowReader open(
      ByteSource source, FileFormat format, long start, long end, RejectSink rejects)
      throws IOException {
    if (start < 0 || end < start || (start > 0 && !format.splittable())) {
      throw new IllegalArgumentException(
          source.name() + " cannot be read from " + start + " to " + end);
    }
    return new RowReader(
        source, format.format, start, Math.min(end, Math.max(start, source.length())), rejects);
  }

  /**
   * Moves each offset forward to where a record truly starts, or to the file's length, in one pass.
   * Ranges between such offsets never overrun.
   */
  public static long[] safeOffsets(ByteSource source, FileFormat format, long[] wanted)
      throws IOException {
    return Records.safeOffsets(source, format.format, wanted);
  }

  /** Moves to the next accepted row; false at the end of the range. */
  public boolean next() throws IOException {
    boolean found = false;
    while (!found && nextRecord()) {
      found = accept();
    }
    absurdTimes += found && row.absurdTime() ? 1 : 0;
    return found;
  }

  private boolean nextRecord() throws IOException {
    try {
      return records.next();
    } catch (IOException e) {
      throw file.explain(e);
    }
  }

  /** The current row: always the same object. */
  public Row row() {
    return row;
  }

  /** How far the raw file has been read, as an offset in it. */
  public long position() {
    return records.position();
  }

  /**
   * The rows so far that an ignored btag or a filter left out, hidden products, rows of totals, and
   * requests that are no visit.
   */
  public long ignored() {
    return ignored;
  }

  /** The rows so far that name no user, whether they were returned or skipped. */
  public long anonymous() {
    return anonymous;
  }

  /** Whether {@link #next} stops at anonymous rows too; see {@link FileFormat#withAnonymous}. */
  public boolean returnsAnonymous() {
    return keepsAnonymous;
  }

  /** The rows returned so far whose time is absurd. */
  public long absurdTimes() {
    return absurdTimes;
  }

  /** The physical lines so far that belong to this range, header and blank ones too. */
  public long lines() {
    return records.lines();
  }

  /**
   * Whether the next range, which takes its first line start for the start of a record, begins
   * inside a quoted field. Then all that it read is void; see {@link #safeOffsets}.
   */
  public boolean overran() {
    return records.overran();
  }

  @Override
  public void close() throws IOException {
    records.close();
  }

  private boolean accept() throws IOException {
    String flaw = records.flaw();
    if (flaw != null) {
      return refuse(flaw);
    }
    if (keepsExtras) {
      parser.setUnlisted(records.unlisted());
    }
    int verdict = records.ignored() ? RowParser.IGNORED : parser.parse();
    if (verdict == RowParser.ACCEPTED) {
      return !records.suspects(row) || records.holdsData();
    }
    if (verdict == RowParser.ANONYMOUS) {
      // An empty row or a rule has no other fault where little is required.
      boolean data = !keepsExtras || records.holdsData();
      anonymous += data ? 1 : 0;
      return data && keepsAnonymous;
    }
    if (verdict == RowParser.IGNORED) {
      // A filter can leave out an empty row or a repeated header too.
      ignored += parser.filters() && !records.holdsData() ? 0 : 1;
      return false;
    }
    return refuse(parser.reason());
  }

  private boolean refuse(String reason) throws IOException {
    if (records.holdsData()) {
      rejects.reject(records.reject(reason));
    }
    return false;
  }
}
