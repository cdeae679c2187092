package dev.portrait.ingest.archive.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.archive.internal.SheetRows.Cell;
import dev.portrait.ingest.archive.internal.SheetRows.Row;
import dev.portrait.ingest.source.internal.ChunkStream;
import dev.portrait.ingest.text.RecordScanner;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sheet's rows as CSV. A sheet leaves out empty cells, so the first rows set the width.
 */
final class SheetText extends ChunkStream {
  private static final int ROWS_AHEAD = 1000;

  /** More empty columns than this become one, or a stray cell would make every line huge. */
  private static final int MAX_GAP = 100;

  private final SheetRows rows;
  private final boolean recalculates;
  private final Deque<Row> ahead = new ArrayDeque<>();

  /** For each column of the first rows, how many commas stand before it. */
  private int[] places = new int[0];

  private int cellsAbove;

  /**
   * Starts at the first row.
   *
   * @param recalculates whether the workbook asks to be calculated when it is opened
   */
  SheetText(SheetRows rows, boolean recalculates) {
    this.rows = rows;
    this.recalculates = recalculates;
  }

  @Override
  protected @Nullable ByteBuffer nextChunk() throws IOException {
    if (places.length == 0) {
      placeColumns();
    }
    Row row = ahead.poll();
    if (row == null) {
      return null;
    }
    boolean last = ahead.isEmpty() && !readRow();
    List<Cell> cells = row.cells();
    // Sums below the table, and no record.
    if (last && cells.size() < cellsAbove && cells.stream().allMatch(this::isUncalculated)) {
      return null;
    }
    cellsAbove = cells.size();
    return ByteBuffer.wrap(("\n".repeat(row.emptyBefore()) + line(cells) + "\n").getBytes(UTF_8));
  }

  private void placeColumns() throws IOException {
    BitSet used = new BitSet();
    long chars = 0;
    while (ahead.size() < ROWS_AHEAD && chars < RecordScanner.MAX_RECORD_BYTES && readRow()) {
      ahead.getLast().cells().forEach(cell -> used.set(cell.column()));
      chars += ahead.getLast().chars();
    }
    places = new int[used.length()];
    int lastUsed = 0;
    int nextUsed = 0;
    for (int column = 1; column < places.length; column++) {
      if (column > nextUsed) {
        lastUsed = nextUsed;
        nextUsed = used.nextSetBit(column);
      }
      boolean wideGap = lastUsed > 0 && nextUsed - lastUsed - 1 > MAX_GAP;
      boolean joined = wideGap && column > lastUsed + 1 && column < nextUsed;
      places[column] = places[column - 1] + (joined || column == 1 ? 0 : 1);
    }
  }

  private boolean readRow() throws IOException {
    Row row = rows.next();
    return row != null && ahead.add(row);
  }

  private String line(List<Cell> cells) {
    int lastColumn = places.length - 1;
    List<String> texts = new ArrayList<>(Collections.nCopies(places[lastColumn] + 1, ""));
    for (Cell cell : cells) {
      String text = isUncalculated(cell) ? Workbook.UNCALCULATED : cell.text();
      if (cell.column() > lastColumn) {
        texts.addAll(
            Collections.nCopies(
                places[lastColumn] + cell.column() - lastColumn - texts.size(), ""));
        texts.add(text);
      } else {
        int place = places[cell.column()];
        texts.set(place, texts.get(place).isEmpty() ? text : texts.get(place) + " " + text);
      }
    }
    texts.replaceAll(SheetText::quoted);
    return String.join(",", texts);
  }

  // A program that cannot calculate saves 0 for every formula, and asks the spreadsheet to do it.
  private boolean isUncalculated(Cell cell) {
    return (cell.zeroResult() && recalculates && !rows.calculated())
        || cell.text().equals(Workbook.UNCALCULATED);
  }

  private static String quoted(String value) {
    boolean plain = value.chars().noneMatch(c -> c == ',' || c == '"' || c < ' ');
    return plain ? value : '"' + value.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
