package dev.portrait.ingest.records.internal;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.CsvLine;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.format.internal.UncalculatedCells;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.text.RecordScanner;
import dev.portrait.ingest.value.Texts;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines of cells between separators, and after them the values of the file's folders. */
final class DelimitedRecords extends LineRecords {
  private final ByteSource source;
  private final RepeatedHeaders headers;
  private final List<String> folderValues;
  private final boolean extended;
  private final boolean sheet;
  private final Cells cells;

  DelimitedRecords(ByteSource source, StoredFile file, Format format, long start, long end)
      throws IOException {
    super(file, format, start, end);
    this.source = source;
    this.headers = new RepeatedHeaders(format);
    this.folderValues = format.container().folderValues();
    this.extended = !folderValues.isEmpty();
    this.sheet = format.container().kind() == Container.Kind.WORKBOOK;
    this.cells = extended ? scanner.cells().extendedBy(folderValues) : scanner.cells();
  }

  @Override
  public boolean next() throws IOException {
    if (!nextLine()) {
      return false;
    }
    if (extended) {
      cells.copy(scanner.cells());
    }
    return true;
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public @Nullable String flaw() {
    String flaw = super.flaw();
    return flaw == null && sheet && cells.count() == format.layout().width()
        ? UncalculatedCells.flaw(format.layout(), cells::text)
        : flaw;
  }

  @Override
  public String text() {
    return scanner.text() + CsvLine.tail(folderValues, format.dialect().separator().text());
  }

  @Override
  public boolean suspects(Row row) {
    return headers.suspects(row);
  }

  @Override
  public boolean holdsData() throws IOException {
    if (scanner.flaw() == RecordScanner.Flaw.TOO_LONG) {
      return true;
    }
    if (!super.holdsData()) {
      return false;
    }
    RepeatedHeaders.Verdict verdict = headers.judge(scanner.cells());
    if (verdict == RepeatedHeaders.Verdict.OTHER_HEADER) {
      // A reader that began inside a quoted field sees lines that are no records.
      long offset = offset();
      if (start > 0 && Records.safeOffsets(source, format, new long[] {offset})[0] != offset) {
        return true;
      }
      throw new InputException(
          format.nameIn(source)
              + ": a second header at byte "
              + offset
              + ", "
              + Texts.quote(scanner.text())
              + ", has other columns than the rows before it; give the parts as separate files");
    }
    return verdict == RepeatedHeaders.Verdict.DATA;
  }
}
