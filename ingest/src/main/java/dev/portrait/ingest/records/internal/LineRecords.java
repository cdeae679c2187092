package dev.portrait.ingest.records.internal;

import dev.portrait.ingest.Reject;
import dev.portrait.ingest.format.internal.BlankLines;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.text.RecordScanner;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Records that are the lines of a text. */
abstract class LineRecords implements Records {
  private static final int BUFFER_BYTES = 1 << 17;

  final Format format;
  final RecordScanner scanner;
  final long start;
  private final StoredFile file;
  private final InputStream text;
  private final boolean splittable;
  private final long end;
  private boolean entered;
  private long skippedLines;
  private long offset;
  private long linesBefore;

  LineRecords(StoredFile file, Format format, long start, long end) throws IOException {
    this.file = file;
    this.format = format;
    this.splittable = format.splittable();
    this.start = start;
    this.end = splittable ? end : Long.MAX_VALUE;
    // Only the byte before the range tells whether a line starts with it.
    long from = Math.max(0, start - 1);
    this.text =
        file.lines(
            format.container(),
            format.compression(),
            format.dialect().encoding(),
            format.decimalMark(),
            from);
    int buffer = splittable ? (int) Math.min(BUFFER_BYTES, end - from + 16) : BUFFER_BYTES;
    this.scanner = new RecordScanner(text, from, format.dialect(), buffer);
  }

  /** Moves the scanner to the next record of the range. */
  final boolean nextLine() throws IOException {
    if (!entered) {
      enter();
    }
    offset = scanner.offset();
    linesBefore = scanner.lines();
    return offset < end && scanner.next();
  }

  /** Passes what stands before the range's first record. */
  final void enter() throws IOException {
    entered = true;
    boolean more = start == 0 || scanner.skipLine();
    while (more && scanner.offset() < Math.min(end, format.layout().dataStart())) {
      more = scanner.skipLine();
      skippedLines++;
    }
  }

  /** Of the record's first byte. */
  final long offset() {
    return offset;
  }

  @Override
  public @Nullable String flaw() {
    RecordScanner.Flaw flaw = scanner.flaw();
    if (flaw == RecordScanner.Flaw.NONE) {
      return null;
    }
    return flaw == RecordScanner.Flaw.TOO_LONG
        ? "the line is longer than 1 MB"
        : "a quote is opened and not closed";
  }

  @Override
  public boolean holdsData() throws IOException {
    return scanner.flaw() == RecordScanner.Flaw.TOO_LONG
        || !BlankLines.matches(scanner.text(), format.dialect().separator());
  }

  @Override
  public final Reject reject(String reason) {
    long line = skippedLines + linesBefore + 1;
    return new Reject(offset, line, reason, Records.excerpt(scanner.text()), !scanner.terminated());
  }

  @Override
  public final long position() {
    return splittable ? Math.max(start, Math.min(end, scanner.offset())) : file.bytesRead();
  }

  @Override
  public final long lines() {
    return skippedLines + scanner.lines();
  }

  @Override
  public final boolean overran() {
    long lastBreak = scanner.lastQuotedBreak();
    return lastBreak >= 0 && lastBreak + 1 >= end;
  }

  @Override
  public final void close() throws IOException {
    text.close();
  }
}
