package dev.portrait.ingest.archive.internal;

import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.text.RecordScanner;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a sheet that have values. */
final class SheetRows implements Closeable {
  private static final int MAX_COLUMNS = 16_384;
  private static final int MAX_ROWS = 1 << 20;

  /**
   * A cell that is not empty.
   *
   * @param column from 1
   * @param zeroResult whether it is a formula that was saved with the result 0
   */
  record Cell(int column, String text, boolean zeroResult) {}

  record Row(int emptyBefore, List<Cell> cells, int chars) {}

  private final XmlPart xml;
  private final SharedStrings strings;
  private final List<CellFormat> formats;
  private final boolean from1904;
  private final char decimalMark;
  private int lastRow;
  private boolean ended;
  private boolean calculated;

  SheetRows(
      XmlPart xml, SharedStrings strings, List<CellFormat> formats, boolean from1904, char mark) {
    this.xml = xml;
    this.strings = strings;
    this.formats = formats;
    this.from1904 = from1904;
    this.decimalMark = mark;
  }

  /** The number in an attribute or a value; -1 if there is none. */
  static int index(String digits) {
    try {
      return digits.isEmpty() ? -1 : Integer.parseInt(digits.strip());
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /** Whether any formula so far had a result other than 0. */
  boolean calculated() {
    return calculated;
  }

  /** Null after the last. */
  @Nullable Row next() throws IOException {
    while (!ended && xml.nextWithin(0)) {
      if (xml.is("row")) {
        int number = Math.min(MAX_ROWS, index(xml.attribute("r")));
        Row row = readRow(Math.max(0, number - lastRow - 1));
        if (!row.cells().isEmpty()) {
          lastRow = Math.max(number, lastRow + 1);
          return row;
        }
      }
    }
    ended = true;
    return null;
  }

  private Row readRow(int emptyBefore) throws IOException {
    List<Cell> cells = new ArrayList<>();
    int chars = 0;
    int filled = 0;
    int column = 0;
    for (int row = xml.depth(); xml.nextWithin(row); ) {
      if (!xml.is("c")) {
        continue;
      }
      int named = column(xml.attribute("r"));
      column = named > 0 ? named : column + 1;
      if (column <= filled || column > MAX_COLUMNS) {
        throw UnreadableException.damaged("workbook", null);
      }
      Cell cell = readCell(column);
      // Past the limit the line is rejected anyway, and only has to stay that long.
      if (!cell.text().isEmpty() && chars <= RecordScanner.MAX_RECORD_BYTES) {
        cells.add(cell);
        chars += cell.text().length();
        filled = column;
      }
    }
    return new Row(emptyBefore, cells, chars);
  }

  private Cell readCell(int column) throws IOException {
    String type = xml.attribute("t");
    int style = index(xml.attribute("s"));
    String value = null;
    boolean formula = false;
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      formula |= xml.is("f");
      if (xml.is("is")) {
        value = xml.richText();
        type = "inlineStr";
      } else if (xml.is("v")) {
        value = xml.text();
      }
    }
    if (value == null || value.isEmpty()) {
      boolean emptyText = value != null && (type.equals("str") || type.equals("inlineStr"));
      return new Cell(column, formula && !emptyText ? Workbook.UNCALCULATED : "", false);
    }
    boolean zero = value.equals("0");
    calculated |= formula && !zero;
    CellFormat format =
        style >= 0 && style < formats.size() ? formats.get(style) : CellFormat.GENERAL;
    String text =
        switch (type) {
          case "s" -> strings.get(index(value));
          case "b" -> zero ? "FALSE" : "TRUE";
          case "", "n" -> format.text(value.strip(), from1904, decimalMark);
          default -> value;
        };
    return new Cell(column, text, formula && zero);
  }

  private static int column(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + (reference.charAt(i) & 31);
    }
    return column;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
