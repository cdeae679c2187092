package dev.portrait.ingest.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Finds the records of a text, in bounded memory. What it finds from a record's start on depends on
 * neither the buffer nor on where the scan began, which is what makes splits safe.
 */
public final class RecordScanner {
  /** The longest record, without its line end. */
  public static final int MAX_RECORD_BYTES = 1 << 20;

  private static final int EXCERPT_BYTES = 4096;
  private static final long QUOTES = Words.repeat('"');

  /** Why a line is no record. */
  public enum Flaw {
    NONE,
    TOO_LONG,
    UNCLOSED_QUOTE
  }

  private final InputStream in;
  private final Encoding encoding;
  private final Cells cells;
  private final CellSplitter splitter;
  private final boolean json;
  private final boolean plain;
  private final byte lineEnd;
  private final long lineEnds;
  private final long separators;
  private final long unusual;
  private byte[] buffer;
  private long base;
  private int position;
  private int limit;
  private boolean exhausted;

  private Flaw flaw = Flaw.NONE;
  private int from;
  private int to;
  private String excerpt = "";
  private boolean terminated = true;
  private long lines;
  private long lastBreak = -1;

  /** Scans {@code in}, whose first byte has this offset in the text. */
  public RecordScanner(InputStream in, long offset, Dialect dialect, int bufferBytes) {
    String separator = dialect.separator().text();
    this.in = in;
    this.base = offset;
    this.encoding = dialect.encoding().ofScanned();
    this.cells = new Cells(encoding);
    this.splitter = new CellSplitter(dialect, cells);
    this.json = dialect.separator().isJson();
    this.plain = separator.length() == 1 && !dialect.separator().isSpaces();
    this.lineEnd = dialect.lineEnd();
    this.lineEnds = Words.repeat(lineEnd);
    this.separators = plain ? Words.repeat(separator.charAt(0)) : 0;
    this.unusual =
        plain && encoding.paired() && separator.charAt(0) >= 0x40 ? Words.repeat(128) : 0;
    this.buffer = new byte[bufferBytes + Words.PADDING];
    cells.bytes = buffer;
  }

  /** The offset at which the next record starts. */
  public long offset() {
    return base + position;
  }

  /** The physical lines of all records so far. */
  public long lines() {
    return lines;
  }

  /** The offset of the latest line end inside a quoted cell, or -1. */
  public long lastQuotedBreak() {
    return lastBreak;
  }

  public Flaw flaw() {
    return flaw;
  }

  /** The record's cells; none if it has a flaw or is JSON. */
  public Cells cells() {
    return cells;
  }

  /** False if the text ended before the record's line did. */
  public boolean terminated() {
    return terminated;
  }

  /** The record without its line end; only the start of one that is too long. */
  public String text() {
    if (flaw == Flaw.TOO_LONG) {
      return excerpt;
    }
    int stop = to > from && buffer[to - 1] == '\r' ? to - 1 : to;
    return encoding.decode(buffer, Utf8.skipMark(buffer, from, stop), stop);
  }

  /** Whether the record's bytes are all in the file's encoding. */
  public boolean decodable() {
    return encoding.decodeStrictly(buffer, from, to) != null;
  }

  /** Moves to the next record; false at the end of the text. */
  public boolean next() throws IOException {
    return (plain && scanPlain()) || scanAny();
  }

  /** Passes the next line end without counting it; false if the text ends first. */
  public boolean skipLine() throws IOException {
    while (true) {
      int end = find(position);
      if (end < limit) {
        position = end + 1;
        return true;
      }
      position = limit;
      if (exhausted) {
        return false;
      }
      fill();
    }
  }

  // The fast path: a line with no quote that lies wholly in the buffer, eight bytes at a time.
  private boolean scanPlain() {
    byte[] b = buffer;
    int[] starts = cells.starts;
    int[] ends = cells.ends;
    int room = starts.length - Long.BYTES;
    int start = position;
    int n = 0;
    int last = Math.min(limit, start + MAX_RECORD_BYTES) - Long.BYTES;
    for (int i = start; i <= last && n < room; i += Long.BYTES) {
      long word = Words.at(b, i);
      long stops = Words.matches(word, lineEnds);
      long inLine = (stops - 1) & ~stops;
      if (((Words.matches(word, QUOTES) | (word & unusual)) & inLine) != 0) {
        return false;
      }
      for (long m = Words.matches(word, separators) & inLine; m != 0; m &= m - 1) {
        int at = i + (Long.numberOfTrailingZeros(m) >>> 3);
        starts[n] = start;
        ends[n++] = at;
        start = at + 1;
      }
      if (stops != 0) {
        int at = i + (Long.numberOfTrailingZeros(stops) >>> 3);
        starts[n] = start;
        ends[n] = at > start && b[at - 1] == '\r' ? at - 1 : at;
        cells.count = n + 1;
        cells.anyEscapes = false;
        if (flaw != Flaw.NONE) {
          flaw = Flaw.NONE;
        }
        take(at);
        return true;
      }
    }
    return false;
  }

  private boolean scanAny() throws IOException {
    flaw = Flaw.NONE;
    while (true) {
      cells.clear();
      int end = find(position);
      if (end - position > MAX_RECORD_BYTES) {
        skipLongLine();
        return true;
      }
      if (end == limit && !exhausted) {
        fill();
      } else if (position == limit) {
        return false;
      } else if (json) {
        take(end);
        return true;
      } else if (split(end)) {
        return true;
      } else {
        fill();
      }
    }
  }

  private boolean split(int firstEnd) {
    boolean capped = limit - position > MAX_RECORD_BYTES;
    int view = capped ? position + MAX_RECORD_BYTES + 1 : limit;
    CellSplitter.Outcome outcome = splitter.split(position, firstEnd, view, exhausted && !capped);
    if (outcome == CellSplitter.Outcome.WHOLE) {
      if (splitter.breaks() > 0) {
        lines += splitter.breaks();
        lastBreak = base + splitter.lastBreak();
      }
      take(splitter.end());
    } else if (outcome == CellSplitter.Outcome.UNCLOSED_QUOTE || capped) {
      flaw = Flaw.UNCLOSED_QUOTE;
      cells.clear();
      take(firstEnd);
    } else {
      return false;
    }
    return true;
  }

  private void take(int end) {
    from = position;
    to = end;
    terminated = end < limit;
    position = terminated ? end + 1 : end;
    lines++;
  }

  private void skipLongLine() throws IOException {
    flaw = Flaw.TOO_LONG;
    excerpt = encoding.decode(buffer, position, position + EXCERPT_BYTES);
    terminated = skipLine();
    lines++;
  }

  private int find(int start) {
    int i = start;
    while (i < limit && buffer[i] != lineEnd) {
      i++;
    }
    return i;
  }

  private void fill() throws IOException {
    int kept = limit - position;
    int capacity = buffer.length - Words.PADDING;
    if (kept > capacity / 2) {
      capacity *= 2;
      buffer = Arrays.copyOf(buffer, capacity + Words.PADDING);
      cells.bytes = buffer;
    }
    System.arraycopy(buffer, position, buffer, 0, kept);
    base += position;
    position = 0;
    limit = kept + in.readNBytes(buffer, kept, capacity - kept);
    exhausted = limit < capacity;
  }
}
